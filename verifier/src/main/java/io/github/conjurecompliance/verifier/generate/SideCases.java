package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.CaseGroup;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.setup.ValueSources;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cases of one side, for each chosen endpoint of an IR and within the budget. */
final class SideCases {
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
    private final @Nullable Examples withUnknowns;
    private final Set<String> raised = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> cuts = new ArrayList<>();
    private final Map<Section, List<CaseDefinition>> sections = new LinkedHashMap<>();
    private final Side side;
    private final Set<TypeName> realValues = new LinkedHashSet<>();

    private long size;

    private SideCases(Source irSource, Ir ir, DeriveOptions options, Side side) {
        this.irSource = irSource;
        this.ir = ir;
        this.options = options;
        this.side = side;
        this.choices = new TypeChoices(ir, options);
        this.boundaries = new Boundaries(ir);
        this.examples = new Examples(ir, choices, boundaries, options.seed(), false);
        this.withUnknowns = ir.types().stream().anyMatch(type -> Smallest.unknown(type) != null)
                ? new Examples(ir, choices, boundaries, options.seed(), true)
                : null;
        Stream.of(Section.REQUESTS, Section.RESPONSES, Section.ERRORS, Section.APPLICATION)
                .forEach(section -> sections.put(section, new ArrayList<>()));
        if (side == Side.SERVER) {
            new ValueSources(ir)
                    .types().stream()
                            .filter(name -> examples.opaque(new Type.Reference(name)) == null)
                            .forEach(realValues::add);
        }
    }

    /** A very large IR gets fewer cases for each endpoint rather than none. Null if even the fewest take more room. */
    static @Nullable SideCases within(long room, Source irSource, Ir ir, DeriveOptions options, Side side) {
        for (DeriveOptions tried = options; ; tried = tried.withBudget(tried.budget() * 2 / 3)) {
            SideCases cases = new SideCases(irSource, ir, tried, side);
            if (cases.fit(room)) {
                return cases;
            } else if (tried.budget() < 2 * DeriveOptions.LEAST_BUDGET) {
                return null;
            }
        }
    }

    List<CaseDefinition> cases() {
        return sections.values().stream().flatMap(List::stream).toList();
    }

    /** A summary shows only the first note, and what has no case at all matters more than what has fewer. */
    List<String> notes() {
        return Stream.concat(notes.stream(), cuts.stream()).toList();
    }

    List<TypeName> realValues() {
        return List.copyOf(realValues);
    }

    /** The characters that the cases take in a file. */
    long size() {
        return size;
    }

    private boolean fit(long room) {
        List<Endpoint> endpoints = new EndpointChoice(ir, options).selected();
        // A sample may name a thing that the other endpoints need too.
        endpoints.sort(Comparator.comparing(
                endpoint -> side == Side.SERVER && endpoint.method().equals("DELETE")));
        for (Endpoint endpoint : endpoints) {
            derive(endpoint);
            if (size > room) {
                return false;
            }
        }
        for (ErrorType error : side == Side.CLIENT && size > 0 ? ir.errors() : List.<ErrorType>of()) {
            if (!raised.contains(ClientCases.raises(error))) {
                notes.add("The error " + error.wireName() + " has no case. To get one, declare it on an endpoint.");
            }
        }
        return true;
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
        } else if (side == Side.SERVER
                && endpoint.body().isPresent()
                && endpoint.method().equals("GET")) {
            notes.add(endpoint.qualifiedName() + " has no cases for a server: the kit cannot send a GET with a body.");
            return;
        } else if (side == Side.CLIENT && endpoint.path().startsWith(Limits.CONTROL_PATH)) {
            notes.add(endpoint.qualifiedName() + " has no cases: its path belongs to the control API.");
            return;
        }

        Type lacking = lacking(endpoint, examples);
        boolean hasUnknowns = withUnknowns != null && lacking(endpoint, withUnknowns) == null;
        if (lacking != null && !(hasUnknowns && side == Side.CLIENT)) {
            notes.add(endpoint.qualifiedName()
                    + (hasUnknowns
                            ? " has no cases for a server: every " + lacking.spelling()
                                    + " holds an enum or a union that declares nothing, and the spec lets a server accept or reject what it does not know."
                            : " has no cases: every " + lacking.spelling()
                                    + " holds a type that is left out, never ends, or has more than "
                                    + Smallest.MAX_VALUES + " values or " + Smallest.MAX_DEPTH + " levels."));
            return;
        }
        List<Candidate> kept = new ArrayList<>();
        if (lacking == null) {
            EndpointCases cases = cases(endpoint, examples);
            kept.addAll(withinBudget(endpoint, cases.all(), options.budget()));
            if (kept.size() < cases.all().size() || !cases.isWhole()) {
                cuts.add(endpoint.qualifiedName() + ": the budget of " + options.budget() + " cut "
                        + (cases.isWhole() ? "" : "more than ") + (cases.all().size() - kept.size())
                        + (side == Side.CLIENT ? " cases" : " cases for a server") + ", the least telling first.");
            }
        }
        if (withUnknowns != null && side == Side.CLIENT) {
            // These get what is left of the budget, so that they push out no id that is in someone's list.
            Set<String> titles = kept.stream().map(Candidate::title).collect(Collectors.toSet());
            List<Candidate> more = cases(endpoint, withUnknowns).all().stream()
                    .filter(candidate -> !titles.contains(candidate.title()))
                    .map(Candidate::atMostAsTheSpec)
                    .toList();
            kept.addAll(withinBudget(endpoint, more, options.budget() - kept.size()));
        }
        kept.stream()
                .filter(candidate -> candidate.section().equals(Section.ERRORS))
                .forEach(candidate -> raised.add(candidate.title()));
        String hint = hint(endpoint);
        Map<Section, CaseGroup> groups = new HashMap<>();
        for (Candidate candidate : kept) {
            CaseGroup group = groups.computeIfAbsent(
                    candidate.section(), section -> new CaseGroup(side, section, endpoint.qualifiedName(), endpoint));
            CaseDefinition definition = candidate.define(group, hint, irSource.name());
            requireNonNull(sections.get(candidate.section())).add(definition);
            size += SuiteWriter.entry(definition).toString().length() + CASE_FRAME;
        }
        size += (long) groups.size() * (endpoint.qualifiedName().length() + GROUP_FRAME);
    }

    /** A type of the endpoint that has no value, if there is one. */
    private @Nullable Type lacking(Endpoint endpoint, Examples values) {
        return typesToMake(endpoint).stream()
                .filter(type -> values.smallest(type) == null)
                .findFirst()
                .orElse(null);
    }

    private EndpointCases cases(Endpoint endpoint, Examples values) {
        Function<ValuePosition, Variations> walk = root ->
                new Variations(ir, values, boundaries, choices, root, (long) PLACES_PER_CASE * options.budget());
        return side == Side.CLIENT
                ? new ClientCases(ir, endpoint, values, walk)
                : new ServerCases(
                        ir, endpoint, values, walk, type -> ValueSources.aliasIn(ir, type, realValues) != null);
    }

    private List<Candidate> withinBudget(Endpoint endpoint, List<Candidate> candidates, int budget) {
        record Ranked(Candidate candidate, long draw) {}
        Set<Candidate> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        candidates.stream()
                .map(candidate -> new Ranked(candidate, examples.draw(endpoint.qualifiedName() + candidate.title())))
                .sorted(Comparator.<Ranked>comparingInt(
                                ranked -> ranked.candidate().rank())
                        .thenComparingLong(Ranked::draw))
                .limit(budget)
                .forEach(ranked -> kept.add(ranked.candidate()));
        return candidates.stream().filter(kept::contains).toList();
    }

    private @Nullable String hint(Endpoint endpoint) {
        List<String> guessed = ir.externals(typesToMake(endpoint)).stream()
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

    /** The kit makes up no result for a server. */
    private List<Type> typesToMake(Endpoint endpoint) {
        return side == Side.CLIENT
                ? TypeChoices.typesOf(endpoint)
                : endpoint.arguments().stream().map(Endpoint.Argument::type).toList();
    }
}
