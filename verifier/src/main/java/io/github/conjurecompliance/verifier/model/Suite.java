package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cases, with the IR that they belong to. */
public final class Suite {
    /**
     * What a suite says about itself.
     *
     * @param name what messages call it
     * @param version its own SemVer version
     * @param partial whether it is part of a larger suite, so that an ignore list may rightly name cases that it lacks
     * @param notes what it leaves out
     */
    public record Header(String name, @Nullable String version, boolean partial, List<String> notes) {}

    private static final String MADE_UP = "#control";

    private final Header header;
    private final Ir ir;
    private final Source irSource;
    private final Function<Suite, Source> file;
    private final Map<String, Case> byId = new LinkedHashMap<>();
    private final List<Case> cases;
    private volatile @Nullable Smallest smallest;
    private volatile @Nullable String digest;

    /** {@code file} gives the suite as a file, for when another process needs it. A repeated name gets a number. */
    public Suite(
            Header header, Ir ir, Source irSource, List<CaseDefinition> definitions, Function<Suite, Source> file) {
        this.header = header;
        this.ir = ir;
        this.irSource = irSource;
        this.file = file;
        Map<String, Integer> positions = new HashMap<>();
        for (CaseDefinition definition : definitions) {
            String prefix = definition.group().idPrefix();
            String id = prefix + definition.label().name();
            for (int repeat = 2; byId.containsKey(id); repeat++) {
                id = prefix + definition.label().name() + "-" + repeat;
            }
            int position = positions.getOrDefault(prefix, 0);
            positions.put(prefix, position + 1);
            byId.put(id, new Case(id, position, definition, this));
        }
        this.cases = List.copyOf(byId.values());
    }

    /** Throws {@link InputException} at the first case that cannot be played. */
    public Suite checked() {
        cases.forEach(Case::resolve);
        return this;
    }

    public Ir ir() {
        return ir;
    }

    public String name() {
        return header.name();
    }

    public @Nullable String version() {
        return header.version();
    }

    public boolean isPartial() {
        return header.partial();
    }

    public List<String> notes() {
        return header.notes();
    }

    public Source casesSource() {
        return file.apply(this);
    }

    public Source irSource() {
        return irSource;
    }

    /** Tells whether two processes hold the same files. */
    public String digest() {
        String known = digest;
        if (known == null) {
            known = CaseIds.hash(casesSource().content()) + CaseIds.hash(irSource.content());
            digest = known;
        }
        return known;
    }

    /** By side, then section, then in the order of the file. */
    public List<Case> cases() {
        return cases;
    }

    public List<Case> cases(Side side) {
        return cases.stream().filter(testCase -> testCase.side() == side).toList();
    }

    public Optional<Case> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** Finds a case of the suite, or a made-up control. */
    public Optional<Case> findPlayable(String id) {
        return id.endsWith(MADE_UP)
                ? find(id.substring(0, id.length() - MADE_UP.length())).flatMap(this::madeUpControl)
                : find(id);
    }

    /** A valid case for the endpoint of this one, to be its control where the suite has none. */
    public Optional<Case> madeUpControl(Case testCase) {
        Endpoint endpoint = testCase.endpoint();
        Map<String, String> args = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = smallest(argument.type());
            if (value == null) {
                return Optional.empty();
            }
            args.put(argument.name(), Json.write(value));
        }
        Value result = endpoint.returns() == null ? Value.ABSENT : smallest(endpoint.returns());
        if (result == null) {
            return Optional.empty();
        }
        CaseDefinition control = new CaseDefinition(
                new CaseGroup(testCase.side(), Section.RESPONSES, testCase.endpointKey(), endpoint),
                Kind.POSITIVE,
                new Label("control", "control", null, null, null, Set.of(), null),
                new CaseCall(args, endpoint.auth() == null ? null : CaseCall.TOKEN, Json.write(result), null),
                null,
                name(),
                0);
        return Optional.of(new Case(testCase.id() + MADE_UP, 0, control, this));
    }

    @Nullable
    Value smallest(Type type) {
        Smallest known = smallest;
        if (known == null) {
            known = new Smallest(ir);
            smallest = known;
        }
        return known.of(type);
    }
}
