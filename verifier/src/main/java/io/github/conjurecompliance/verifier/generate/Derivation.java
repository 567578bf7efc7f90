package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.CaseGroup;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives a suite for the real endpoints of an IR. */
public final class Derivation {
    private static final int PLACES_PER_CASE = 4;
    private static final int EXTERNALS_NAMED = 3;
    // The characters around a case and around its group in the file. The size decides the budget, and so the ids.
    private static final int CASE_FRAME = 10;
    private static final int GROUP_FRAME = 18;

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

    private final Source irSource;
    private final Ir ir;
    private final DeriveOptions options;
    private final TypeChoices choices;
    private final Boundaries boundaries;
    private final Examples examples;
    private final Set<String> raised = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> cuts = new ArrayList<>();
    private final Map<Section, List<CaseDefinition>> sections = new LinkedHashMap<>();
    private long size;

    private Derivation(Source irSource, Ir ir, DeriveOptions options) {
        this.irSource = irSource;
        this.ir = ir;
        this.options = options;
        this.choices = new TypeChoices(ir, options);
        this.boundaries = new Boundaries(ir);
        this.examples = new Examples(ir, choices, boundaries, options.seed());
        Stream.of(Section.REQUESTS, Section.RESPONSES, Section.ERRORS)
                .forEach(section -> sections.put(section, new ArrayList<>()));
    }

    /** Throws {@link InputException} if the IR or an option is wrong, or no endpoint is left to test. */
    public static Suite derive(Source ir, DeriveOptions options) {
        try {
            Ir definition = Documents.read(ir, Ir::read);
            // A very large IR gets fewer cases for each endpoint rather than none. The notes say what that cut.
            for (DeriveOptions tried = options; ; tried = tried.withBudget(tried.budget() * 2 / 3)) {
                Suite suite = new Derivation(ir, definition, tried).suite();
                if (suite != null) {
                    return suite;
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
    private @Nullable Suite suite() {
        for (Endpoint endpoint : selected()) {
            derive(endpoint);
            if (size > Limits.DERIVED_BYTES) {
                return null;
            }
        }
        List<CaseDefinition> cases =
                sections.values().stream().flatMap(List::stream).toList();
        if (cases.isEmpty()) {
            throw new InputException(
                    "no endpoint is left to derive cases for" + (notes.isEmpty() ? "" : " (" + notes.get(0) + ")"),
                    "Give an IR that has services, and check what is included and excluded");
        }
        for (ErrorType error : ir.errors()) {
            if (!raised.contains(ClientCases.raises(error))) {
                notes.add("The error " + error.wireName() + " has no case. To get one, declare it on an endpoint.");
            }
        }
        // A summary shows only the first note, and what has no case at all matters more than what has fewer.
        notes.addAll(cuts);
        Suite.Header header = new Suite.Header(
                "cases derived from " + irSource.name(), null, options.narrows(), notes, Suite.Origin.DERIVED);
        return new Suite(header, ir, irSource, cases, SuiteWriter::write);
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
                        Texts.quote(glob) + " matches no service and no endpoint",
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
        } else if (endpoint.path().startsWith(Limits.CONTROL_PATH)) {
            notes.add(endpoint.qualifiedName() + " has no cases: its path belongs to the control API.");
            return;
        }
        for (Type type : TypeChoices.typesOf(endpoint)) {
            if (examples.smallest(type) == null) {
                notes.add(endpoint.qualifiedName() + " has no cases: every " + type.spelling()
                        + " holds a type that is left out, never ends, or has more than " + Smallest.MAX_VALUES
                        + " values or " + Smallest.MAX_DEPTH + " levels.");
                return;
            }
        }
        ClientCases cases = new ClientCases(
                ir,
                endpoint,
                examples,
                root -> new Variations(
                        ir, examples, boundaries, choices, root, (long) PLACES_PER_CASE * options.budget()));
        Set<Candidate> kept = withinBudget(endpoint, cases.all());
        if (kept.size() < cases.all().size() || !cases.isWhole()) {
            cuts.add(endpoint.qualifiedName() + ": the budget of " + options.budget() + " cut "
                    + (cases.isWhole() ? "" : "more than ") + (cases.all().size() - kept.size())
                    + " cases, the least telling first.");
        }
        kept.stream()
                .filter(candidate -> candidate.section().equals(Section.ERRORS))
                .forEach(candidate -> raised.add(candidate.title()));
        String hint = hint(endpoint);
        Map<Section, CaseGroup> groups = new HashMap<>();
        for (Candidate candidate : cases.all()) {
            if (kept.contains(candidate)) {
                CaseGroup group = groups.computeIfAbsent(
                        candidate.section(),
                        section -> new CaseGroup(Side.CLIENT, section, endpoint.qualifiedName(), endpoint));
                CaseDefinition definition = candidate.define(group, hint, irSource.name());
                requireNonNull(sections.get(candidate.section())).add(definition);
                size += SuiteWriter.entry(definition).toString().length() + CASE_FRAME;
            }
        }
        size += (long) groups.size() * (endpoint.qualifiedName().length() + GROUP_FRAME);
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
                .filter(type ->
                        choices.firstSample(type) == null && !choices.omitted().contains(type.name()))
                .map(type -> type.name().toString())
                .distinct()
                .toList();
        if (guessed.isEmpty()) {
            return null;
        }
        return "Values of " + String.join(", ", guessed.subList(0, Math.min(guessed.size(), EXTERNALS_NAMED)))
                + (guessed.size() > EXTERNALS_NAMED ? " and others" : "")
                + " are of the fallback type. If the real class is narrower, give samples (--samples, or the samples setting) or leave the type out (--exclude-type, or excludeTypes).";
    }
}
