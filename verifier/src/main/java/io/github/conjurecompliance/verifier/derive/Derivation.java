package io.github.conjurecompliance.verifier.derive;

import io.github.conjurecompliance.verifier.input.Documents;
import io.github.conjurecompliance.verifier.input.Limits;
import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.server.EmbeddedServer;
import io.github.conjurecompliance.verifier.suite.CaseIds;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.JsonText;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Spelling;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives a test-cases.json for the real endpoints of an IR. */
public final class Derivation {
    private static final int SITES_PER_CASE = 4;
    private static final int EXTERNALS_NAMED = 3;

    private static final Set<String> HTTP_HEADERS = Set.of(
            "accept",
            "accept-encoding",
            "connection",
            "content-encoding",
            "content-length",
            "content-type",
            "cookie",
            "expect",
            "host",
            "te",
            "transfer-encoding",
            "upgrade",
            "user-agent");

    private final Ir ir;
    private final DeriveOptions options;
    private final TypeChoices choices;
    private final Boundaries boundaries;
    private final Examples examples;
    private final Set<String> raised = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    // Each case becomes text at once: as a tree, a large suite takes several times the memory.
    private final Map<Section, StringJoiner> sections = new EnumMap<>(Section.class);
    private long size;

    private Derivation(Ir ir, DeriveOptions options) {
        this.ir = ir;
        this.options = options;
        this.choices = new TypeChoices(ir, options);
        this.boundaries = new Boundaries(ir);
        this.examples = new Examples(ir, choices, boundaries, options.seed());
    }

    /** Throws {@link InputException} if the IR or an option is wrong, or no endpoint is left to test. */
    public static Source derive(Source ir, DeriveOptions options) {
        try {
            Ir definition = Documents.read(ir, Ir::read);
            // A very large IR gets fewer cases for each endpoint rather than none. The notes say what that cut.
            for (DeriveOptions tried = options; ; tried = tried.withBudget(tried.budget() * 2 / 3)) {
                String text = new Derivation(definition, tried).write();
                if (text != null) {
                    return Source.of("cases derived from " + ir.name(), text);
                } else if (tried.budget() < 2 * DeriveOptions.LEAST_BUDGET) {
                    throw new InputException(
                            "the derived suite is larger than the limit of " + Limits.mebibytes(Limits.DERIVED_BYTES),
                            "Include fewer services at a time");
                }
            }
        } catch (InputException e) {
            throw e.in(ir.name());
        }
    }

    /** Null if the suite is too large. */
    private @Nullable String write() {
        for (Endpoint endpoint : selected()) {
            derive(endpoint);
            if (size > Limits.DERIVED_BYTES) {
                return null;
            }
        }
        if (sections.isEmpty()) {
            throw new InputException(
                    "no endpoint is left to derive cases for" + (notes.isEmpty() ? "" : " (" + notes.get(0) + ")"),
                    "Give an IR that has services, and check what is included and excluded");
        }
        for (ErrorType error : ir.errors()) {
            if (!raised.contains(EndpointCases.raises(error))) {
                notes.add("The error " + error.wireName() + " has no case. To get one, declare it on an endpoint.");
            }
        }
        StringJoiner out = new StringJoiner(
                ",\n",
                "{\n  \"formatVersion\": " + Suite.FORMAT_VERSION + (options.narrows() ? ",\n  \"partial\": true" : "")
                        + ",\n  \"notes\": "
                        + JsonText.print(Node.of(notes), 1).strip().replace("\n", "\n  ") + ",\n  \"client\": {\n",
                "\n  }\n}\n");
        sections.values().forEach(section -> out.add(section.toString()));
        return out.toString();
    }

    private List<Endpoint> selected() {
        List<Endpoint> endpoints = new ArrayList<>(ir.endpoints());
        // The compiler's order of services depends on its files, which is no part of the API.
        endpoints.sort(Comparator.comparing(Endpoint::qualifiedName));
        if (!options.include().isEmpty()) {
            endpoints.removeIf(matching(options.include()).negate());
        }
        endpoints.removeIf(matching(options.exclude()));
        return endpoints;
    }

    private Predicate<Endpoint> matching(List<String> globs) {
        Set<String> matched = new HashSet<>();
        for (String glob : globs) {
            Predicate<String> test = CaseIds.glob(glob.replace('/', '.'));
            List<String> names = ir.endpoints().stream()
                    .filter(endpoint -> names(endpoint).anyMatch(test))
                    .map(Endpoint::qualifiedName)
                    .toList();
            if (names.isEmpty()) {
                throw new InputException(
                        Paths.quote(glob) + " matches no service and no endpoint",
                        Spelling.suggest(
                                glob,
                                ir.endpoints().stream()
                                        .flatMap(Derivation::names)
                                        .toList()));
            }
            matched.addAll(names);
        }
        return endpoint -> matched.contains(endpoint.qualifiedName());
    }

    private static Stream<String> names(Endpoint endpoint) {
        String service = endpoint.service().name();
        return Stream.of(
                service,
                endpoint.service().toString(),
                endpoint.name(),
                service + "." + endpoint.name(),
                endpoint.qualifiedName());
    }

    private void derive(Endpoint endpoint) {
        Optional<String> reserved = endpoint.arguments().stream()
                .filter(argument -> argument.place() == Endpoint.Place.HEADER)
                .map(Endpoint.Argument::wireName)
                .filter(name -> HTTP_HEADERS.contains(name.toLowerCase(Locale.ROOT)))
                .findFirst();
        if (reserved.isPresent()) {
            notes.add(endpoint.qualifiedName() + " has no cases: it takes the header " + reserved.get()
                    + ", which HTTP libraries also set.");
            return;
        } else if (endpoint.path().startsWith(EmbeddedServer.CONTROL_PATH)) {
            notes.add(endpoint.qualifiedName() + " has no cases: its path belongs to the control API.");
            return;
        }
        for (Type type : TypeChoices.typesOf(endpoint)) {
            if (examples.smallest(type) == null) {
                notes.add(endpoint.qualifiedName() + " has no cases: every " + type.spelling()
                        + " holds a type that is left out, never ends, or has more than " + Examples.MAX_VALUES
                        + " values or " + Examples.MAX_DEPTH + " levels.");
                return;
            }
        }
        EndpointCases cases = new EndpointCases(
                ir,
                endpoint,
                examples,
                root -> new Variations(
                        ir, examples, boundaries, choices, root, (long) SITES_PER_CASE * options.budget()));
        Set<Candidate> kept = withinBudget(endpoint, cases.all());
        if (kept.size() < cases.all().size() || !cases.isWhole()) {
            notes.add(endpoint.qualifiedName() + ": the budget of " + options.budget() + " cut "
                    + (cases.isWhole() ? "" : "more than ") + (cases.all().size() - kept.size())
                    + " cases, the least telling first.");
        }
        kept.stream()
                .filter(candidate -> candidate.section() == Section.ERRORS)
                .forEach(candidate -> raised.add(candidate.title()));
        String hint = hint(endpoint);
        for (Section section : Section.values()) {
            StringJoiner lines = new StringJoiner(
                            ",\n        ",
                            "      " + JsonText.quote(endpoint.qualifiedName()) + ": [\n        ",
                            "\n      ]")
                    .setEmptyValue("");
            cases.all().stream()
                    .filter(candidate -> candidate.section() == section && kept.contains(candidate))
                    .forEach(candidate -> lines.add(candidate
                            .write(candidate.kind() == Kind.POSITIVE ? hint : null)
                            .toString()));
            size += lines.length();
            if (lines.length() > 0) {
                sections.computeIfAbsent(
                                section,
                                unused -> new StringJoiner(",\n", "    \"" + section.key() + "\": {\n", "\n    }"))
                        .add(lines.toString());
            }
        }
    }

    private Set<Candidate> withinBudget(Endpoint endpoint, List<Candidate> candidates) {
        record Ranked(Candidate candidate, long draw) {}
        Set<Candidate> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        candidates.stream()
                .map(candidate -> new Ranked(candidate, examples.draw(endpoint.qualifiedName() + candidate.title())))
                .sorted(Comparator.<Ranked>comparingInt(
                                ranked -> ranked.candidate().rank())
                        .thenComparingLong(Ranked::draw))
                .limit(options.budget())
                .forEach(ranked -> kept.add(ranked.candidate()));
        return kept;
    }

    private @Nullable String hint(Endpoint endpoint) {
        List<String> guessed = ir.externals(TypeChoices.typesOf(endpoint)).stream()
                .map(Type.External::name)
                .filter(name ->
                        choices.samples(name).isEmpty() && !choices.omitted().contains(name))
                .map(TypeName::toString)
                .toList();
        if (guessed.isEmpty()) {
            return null;
        }
        return "Values of " + String.join(", ", guessed.subList(0, Math.min(guessed.size(), EXTERNALS_NAMED)))
                + (guessed.size() > EXTERNALS_NAMED ? " and others" : "")
                + " are of the fallback type. If the real class is narrower, give samples (--samples, or the samples setting) or leave the type out (--exclude-type, or excludeTypes).";
    }
}
