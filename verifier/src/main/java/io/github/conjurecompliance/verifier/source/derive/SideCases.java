package io.github.conjurecompliance.verifier.source.derive;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.scope.EndpointFilter;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cases of one side, for each chosen endpoint of an IR and within the budget. */
final class SideCases {
    private static final int PLACES_PER_CASE = 4;
    private static final int EXTERNALS_NAMED = 3;
    private static final List<String> SERVER_ORDER = List.of("POST", "PUT", "GET", "DELETE");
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
    private final Side side;
    private final TypeOptions types;
    private final CaseValues values;
    /** Null unless the IR has an enum or a union that declares nothing. */
    private final @Nullable CaseValues withUnknowns;

    private final boolean guessesExternals;
    private final @Nullable Links links;
    private final Set<String> testedErrors = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> cuts = new ArrayList<>();
    private final Map<Section, List<CaseDefinition>> sections = new LinkedHashMap<>();
    private long size;

    private SideCases(Source irSource, Ir ir, DeriveOptions options, TypeOptions types, Side side) {
        this.irSource = irSource;
        this.ir = ir;
        this.options = options;
        this.side = side;
        this.types = types;
        this.values = CaseValues.of(types, options.seed(), false);
        this.withUnknowns = ir.types().stream().anyMatch(type -> Smallest.unknown(type) != null)
                ? CaseValues.of(types, options.seed(), true)
                : null;
        this.guessesExternals = guessedExternals(ir.endpoints().stream()
                        .flatMap(endpoint -> generatedTypes(endpoint).stream())
                        .toList())
                .findAny()
                .isPresent();
        Stream.of(Section.REQUESTS, Section.RESPONSES, Section.ERRORS, Section.APPLICATION)
                .forEach(section -> sections.put(section, new ArrayList<>()));
        this.links = side == Side.SERVER ? application(types, List.of()).links(ir) : null;
    }

    /** Lowers the budget until the cases take at most {@code room} characters. Null if even the lowest takes more. */
    static @Nullable SideCases within(
            long room, Source irSource, Ir ir, DeriveOptions options, TypeOptions types, Side side) {
        for (DeriveOptions tried = options; ; tried = tried.withBudget(tried.budget() * 2 / 3)) {
            SideCases cases = new SideCases(irSource, ir, tried, types, side);
            if (cases.deriveWithin(room)) {
                return cases;
            } else if (tried.budget() < 2 * DeriveOptions.LEAST_BUDGET) {
                return null;
            }
        }
    }

    List<CaseDefinition> cases() {
        return sections.values().stream().flatMap(List::stream).toList();
    }

    /** A summary shows only the first note, so what has no case comes before what has fewer cases. */
    List<String> notes() {
        return Stream.concat(notes.stream(), cuts.stream()).toList();
    }

    Suite.Application application() {
        return application(types, notes());
    }

    private static Suite.Application application(TypeOptions types, List<String> notes) {
        return new Suite.Application(List.of(), types.sampledTypes(), types.given(), true, true, notes);
    }

    /** The characters that the cases take in a file. */
    long size() {
        return size;
    }

    private boolean deriveWithin(long room) {
        List<Endpoint> endpoints = EndpointFilter.select(ir, options);
        // A read tests more once there is data, and a sample may name a resource that a DELETE removes.
        endpoints.sort(
                Comparator.comparing(endpoint -> side == Side.CLIENT ? 0 : SERVER_ORDER.indexOf(endpoint.method())));
        for (Endpoint endpoint : endpoints) {
            String reason = whyNoCases(endpoint);
            if (reason != null) {
                notes.add(endpoint.qualifiedName() + " has no cases" + reason);
            } else {
                define(endpoint, choose(endpoint));
            }
            if (size > room) {
                return false;
            }
        }
        for (ErrorType error : side == Side.CLIENT && size > 0 ? ir.errors() : List.<ErrorType>of()) {
            if (!testedErrors.contains(error.wireName())) {
                notes.add("The error " + error.wireName() + " has no case. To get one, declare it on an endpoint.");
            }
        }
        return true;
    }

    /** The end of the note about an endpoint that cannot have cases, or null if it can. */
    private @Nullable String whyNoCases(Endpoint endpoint) {
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (argument.place() == Endpoint.Place.HEADER
                    && HTTP_HEADERS.contains(argument.wireName().toLowerCase(Locale.ROOT))) {
                return ": it takes the header " + argument.wireName() + ", which HTTP libraries also set.";
            }
        }
        if (side == Side.SERVER
                && endpoint.body().isPresent()
                && endpoint.method().equals("GET")) {
            return " for a server: the kit cannot send a GET with a body.";
        } else if (side == Side.CLIENT && endpoint.path().startsWith(Limits.CONTROL_PATH)) {
            return ": its path belongs to the control API.";
        }
        Type type = typeWithoutValue(endpoint, values);
        if (type == null) {
            return null;
        } else if (withUnknowns == null || typeWithoutValue(endpoint, withUnknowns) != null) {
            return ": every " + type.spelling() + " contains a type that is left out, is infinite, or has more than "
                    + Smallest.MAX_VALUES + " values or " + Smallest.MAX_DEPTH + " levels.";
        }
        return side == Side.CLIENT
                ? null
                : " for a server: every " + type.spelling()
                        + " contains an enum or a union that declares nothing, and the spec lets a server accept or reject what it does not know.";
    }

    private List<Candidate> choose(Endpoint endpoint) {
        String name = endpoint.qualifiedName();
        Budget budget = new Budget(options.budget(), title -> values.hash(name + title));
        EndpointCases cases = typeWithoutValue(endpoint, values) == null ? cases(endpoint, values) : null;
        List<Candidate> all = cases == null ? List.of() : cases.candidates;
        List<Candidate> kept = new ArrayList<>(
                budget.take(all.stream().filter(each -> !each.ranksLast()).toList()));
        int cut = all.size() - kept.size();
        if (withUnknowns != null && side == Side.CLIENT && kept.size() < options.budget()) {
            // Cases with unknown values get only what is left of the budget, so that they displace no released id.
            Set<String> taken = kept.stream().map(each -> each.title().get()).collect(Collectors.toSet());
            kept.addAll(budget.take(cases(endpoint, withUnknowns).candidates.stream()
                    .filter(each ->
                            !each.ranksLast() && !taken.contains(each.title().get()))
                    .map(Candidate::withOracleLevel)
                    .toList()));
        }
        List<Candidate> last =
                budget.take(all.stream().filter(Candidate::ranksLast).toList());
        kept.addAll(last);
        cut -= last.size();
        if (cases != null && (cut > 0 || !cases.isComplete())) {
            cuts.add(name + ": the budget of " + options.budget() + " cut " + (cases.isComplete() ? "" : "more than ")
                    + cut + (side == Side.CLIENT ? " cases" : " cases for a server")
                    + ", the least informative first.");
        }
        return kept;
    }

    private void define(Endpoint endpoint, List<Candidate> kept) {
        String hint = hint(endpoint);
        Map<Section, CaseGroup> groups = new HashMap<>();
        for (Candidate candidate : kept) {
            CaseGroup group = groups.computeIfAbsent(
                    candidate.section(), section -> new CaseGroup(side, section, endpoint.qualifiedName(), endpoint));
            CaseDefinition definition = candidate.define(group, hint, irSource.lineOf(group.endpoint()));
            requireNonNull(sections.get(candidate.section())).add(definition);
            size += SuiteWriter.entry(definition).toString().length() + CASE_FRAME;
            ErrorType error = candidate.raises();
            if (error != null) {
                testedErrors.add(error.wireName());
            }
        }
        size += (long) groups.size() * (endpoint.qualifiedName().length() + GROUP_FRAME);
    }

    private EndpointCases cases(Endpoint endpoint, CaseValues from) {
        long maxPlaces = (long) PLACES_PER_CASE * options.budget();
        return side == Side.CLIENT
                ? new ClientCases(endpoint, from, maxPlaces)
                : new ServerCases(endpoint, from, maxPlaces, requireNonNull(links));
    }

    private @Nullable Type typeWithoutValue(Endpoint endpoint, CaseValues from) {
        return generatedTypes(endpoint).stream()
                .filter(type -> from.smallest(type) == null)
                .findFirst()
                .orElse(null);
    }

    /** Every valid case contains this text, so its length affects the size of the suite, and so the ids. */
    private @Nullable String hint(Endpoint endpoint) {
        // Searching an endpoint's types can mean searching the whole IR, so it is skipped if there is nothing to find.
        List<String> guessed =
                guessesExternals ? guessedExternals(generatedTypes(endpoint)).toList() : List.of();
        if (guessed.isEmpty()) {
            return null;
        }
        return "Values of " + String.join(", ", guessed.subList(0, Math.min(guessed.size(), EXTERNALS_NAMED)))
                + (guessed.size() > EXTERNALS_NAMED ? " and others" : "")
                + " are of the fallback type. If the real class is narrower, give samples (--samples, or the samples setting) or leave the type out (--exclude-type, or excludeTypes).";
    }

    /** The external types in these types that have no sample. */
    private Stream<String> guessedExternals(List<Type> roots) {
        return ir.externals(roots).stream()
                .filter(type ->
                        types.firstSample(type) == null && !types.excluded().contains(type.name()))
                .map(type -> type.name().toString())
                .distinct();
    }

    /** The kit generates no result for a server. */
    private List<Type> generatedTypes(Endpoint endpoint) {
        return side == Side.CLIENT
                ? TypeOptions.typesOf(endpoint)
                : endpoint.arguments().stream().map(Endpoint.Argument::type).toList();
    }
}
