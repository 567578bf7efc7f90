package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.verifier.generate.Boundaries;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.http.Routes;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.JdkClasses;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of the two IRs, with the values that its clients and servers may write. */
final class Version {
    /** A value that would be past the limits of {@link Smallest}, so that no message can hold it. */
    static final class TooLargeException extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLargeException() {
            super(null, null, false, false);
        }
    }

    private static final Pattern SAFE_ANYWHERE = Pattern.compile("[\\w-][\\w.-]*");

    private final Ir ir;
    private final boolean old;
    private final Routes routes;
    private final Smallest smallest;
    private final Set<TypeName> types = new HashSet<>();
    private final Map<String, Set<TypeName>> bySimpleName = new HashMap<>();
    private @Nullable Boundaries boundaries;

    Version(Ir ir, boolean old) {
        this.ir = ir;
        this.old = old;
        this.routes = new Routes(ir);
        this.smallest = new Smallest(
                ir, type -> type instanceof Type.External external ? Samples.ofJdkClass(ir, external) : null, Set.of());
        ir.types().forEach(type -> types.add(type.name()));
        Stream.of(
                        types.stream(),
                        ir.errors().stream().map(ErrorType::name),
                        ir.endpoints().stream().map(Endpoint::service))
                .flatMap(names -> names)
                .forEach(name -> bySimpleName
                        .computeIfAbsent(name.name(), unused -> new HashSet<>())
                        .add(name));
    }

    Ir ir() {
        return ir;
    }

    boolean isOld() {
        return old;
    }

    Routes routes() {
        return routes;
    }

    boolean defines(TypeName type) {
        return types.contains(type);
    }

    /** With its package only where two have the same name. */
    String name(TypeName name) {
        return bySimpleName.getOrDefault(name.name(), Set.of()).size() > 1 ? name.toString() : name.name();
    }

    String name(Endpoint endpoint) {
        return name(endpoint.service()) + "." + endpoint.name();
    }

    /** An optional's item or the type itself, with its aliases still in place. */
    Type present(Type type) {
        return ir.resolve(type) instanceof Type.OptionalOf optional ? optional.item() : type;
    }

    /** False where no message can hold one, as of an empty enum. */
    boolean hasValue(Type type) {
        return type instanceof Type.ObjectType object
                ? object.fields().stream().allMatch(field -> hasValue(field.type()))
                : smallest.of(type) != null;
    }

    Value smallestValue(Type type) {
        // An error's parameters are an object that the IR does not define.
        if (type instanceof Type.ObjectType object) {
            Map<String, Value> fields = new LinkedHashMap<>();
            object.fields().forEach(field -> fields.put(field.name(), smallestValue(field.type())));
            return new Value.Fields(fields);
        }
        Value value = smallest.sensible(type);
        if (value == null) {
            throw new TooLargeException();
        }
        return value;
    }

    Node smallest(Type type) {
        return Json.tree(smallestValue(type));
    }

    /** Values that tell this type from any that takes less, the plainest first. */
    Stream<Node> values(Type declared) {
        Type type = ir.resolve(declared);
        if (!hasValue(declared)) {
            return Stream.empty();
        } else if (type instanceof Type.EnumType names) {
            return names.values().stream().map(Node::string);
        }
        // Each part is made only when it is reached, since most changes show on the first value.
        return Stream.<Supplier<Stream<Node>>>of(
                        () -> Stream.of(smallest(declared)),
                        () -> Stream.ofNullable(ownForm(declared)),
                        () -> type instanceof Type.Primitive primitive ? boundaries(primitive) : Stream.empty())
                .flatMap(Supplier::get);
    }

    /** How the JDK class behind an external type writes itself, if it is a known one. */
    @Nullable
    Node ownForm(Type declared) {
        for (Type type = declared; type != null; type = ir.unwrap(type)) {
            if (type instanceof Type.External external) {
                return JdkClasses.sample(external);
            }
        }
        return null;
    }

    private Stream<Node> boundaries(Type.Primitive type) {
        if (boundaries == null) {
            boundaries = new Boundaries(ir);
        }
        return boundaries
                .firm(type)
                .sorted(Comparator.comparing((Node value) ->
                                !SAFE_ANYWHERE.matcher(value.text()).matches())
                        .thenComparing(value -> value.toString().length()));
    }
}
