package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The values that a suite's controls are made of. Each table is made on first use. */
final class SuiteValues {
    private final Suite suite;
    private final Map<Boolean, Smallest> sampled = new ConcurrentHashMap<>();
    private @Nullable Smallest plain;

    SuiteValues(Suite suite) {
        this.suite = suite;
    }

    synchronized Smallest plain() {
        if (plain == null) {
            plain = new Smallest(
                    suite.ir(),
                    type -> type instanceof Type.External external
                            ? Samples.ofJdkClass(suite.ir(), external)
                            : Smallest.unknown(type),
                    Set.of());
        }
        return plain;
    }

    /** Each named type has the value of the first valid case that contains it. An application's cases are kept apart from the others. */
    Smallest sampled(boolean application) {
        return sampled.computeIfAbsent(application, unused -> {
            Map<Type, Value> seen = new HashMap<>();
            suite.cases().stream()
                    .filter(testCase -> testCase.section().isForApplication() == application
                            && testCase.kind() == Kind.POSITIVE
                            && testCase.level() == Level.MUST)
                    .flatMap(testCase -> testCase.runnableStep().stream())
                    .forEach(step -> step.values().forEach((place, value) -> collect(step.typeAt(place), value, seen)));
            return new Smallest(
                    suite.ir(),
                    type -> seen.get(type instanceof Type.External ? type : new Type.Reference(type.name())),
                    Set.of());
        });
    }

    private void collect(@Nullable Type declared, Value value, Map<Type, Value> seen) {
        if (declared == null || value.equals(Value.ABSENT)) {
            return;
        }
        for (Type type = declared;
                type != null;
                type = type instanceof Type.OptionalOf optional
                        ? optional.item()
                        : suite.ir().unwrap(type)) {
            if ((type instanceof Type.Reference || type instanceof Type.External) && !Value.hasUnknownVariant(value)) {
                seen.putIfAbsent(type, value);
            }
        }
        for (Places.Part part : Places.parts(value)) {
            collect(Places.type(suite.ir(), declared, part.step()), part.value(), seen);
        }
    }
}
