package io.github.conjurecompliance.verifier.setup;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.setup.ValueSources.Producer;
import io.github.conjurecompliance.verifier.setup.ValueSources.Way;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts values that the server knows into a run's requests, and makes the set-up calls that get them. */
public final class RealValues {
    private static final int SOURCES_TRIED = 4;
    private static final int REQUESTS_TRIED = 2;
    private static final int LONGEST_CHAIN = 8;
    private static final int CONFLICT = ErrorCode.CONFLICT.status();

    /** A set-up call, and what came of it. */
    public record SetUp(Case testCase, Attempt attempt) {}

    /** {@code wrong} is the first set-up call on the way whose answer broke a must. */
    private record Known(
            @Nullable Value value,
            @Nullable Producer source,
            @Nullable Case call,
            @Nullable SetUp wrong) {}

    private final Suite suite;
    private final Ir ir;
    private final Set<TypeName> aliases;
    private final ValueSources sources;
    private final Predicate<Case> allowed;
    private final BiFunction<Case, Request, Attempt> server;
    private final Map<String, List<Case>> byEndpoint;
    private final NewNames names = new NewNames();

    private final Map<TypeName, Known> known = new HashMap<>();
    private final Map<List<Object>, Boolean> creates = new HashMap<>();

    /** The endpoints that have answered with a conflict, and whether new text got past it. */
    private final Map<String, Boolean> conflicts = new HashMap<>();

    private final Set<TypeName> pending = new HashSet<>();
    private final Set<TypeName> missing = new LinkedHashSet<>();
    private @Nullable SetUp wrong;
    private boolean used;

    /** Set-up calls are cases of the suite, so an endpoint that the suite leaves out is never called. */
    public RealValues(Suite suite, Predicate<Case> allowed, BiFunction<Case, Request, Attempt> server) {
        this.suite = suite;
        this.ir = suite.ir();
        this.aliases = Set.copyOf(suite.header().application().realValues());
        this.sources = new ValueSources(ir);
        this.allowed = allowed;
        this.server = server;
        this.byEndpoint = suite.cases(Side.SERVER).stream()
                .collect(Collectors.groupingBy(testCase -> testCase.endpoint().qualifiedName()));
    }

    /** From here on a case and its controls get the same values, unless one of them changes the server. */
    public void begin(Case testCase) {
        names.begin(testCase.id());
        wrong = null;
        missing.clear();
    }

    public Attempt call(Case testCase) {
        used = false;
        Attempt attempt = send(testCase, new HashMap<>());
        if (testCase.request().isWrite() && attempt.status() / 100 != 4) {
            // It may have used a thing up, or have made one where there was none.
            known.values().removeIf(each -> used || each.value() == null);
        }
        return attempt;
    }

    /** The first set-up call of this case whose answer broke a must. */
    public @Nullable SetUp wrongSetUp() {
        return wrong;
    }

    /** The aliases for which this case got no real value. */
    public Set<TypeName> missing() {
        return missing;
    }

    /** A conflict is mostly over a name that an earlier request has taken, so the request goes again with new text. */
    private Attempt send(Case testCase, Map<TypeName, Value> chosen) {
        String endpoint = testCase.endpoint().qualifiedName();
        Request request = fill(testCase, chosen, conflicts.getOrDefault(endpoint, false));
        Attempt attempt = server.apply(testCase, request);
        if (attempt.status() != CONFLICT || !request.isWrite() || !conflicts.getOrDefault(endpoint, true)) {
            return attempt;
        }
        Attempt again = attempt;
        for (int tries = 0; tries < 2 && again.status() == CONFLICT; tries++) {
            if (tries > 0) {
                names.avoidEarlierRuns();
            }
            chosen.clear();
            Request renamed = fill(testCase, chosen, true);
            if (renamed.equals(request)) {
                return attempt;
            }
            again = server.apply(testCase, renamed);
        }
        conflicts.putIfAbsent(endpoint, again.status() != CONFLICT);
        // An error that is written wrongly is the case's finding, whatever comes of the new request.
        boolean badError = testCase.kind() == Kind.POSITIVE && attempt.finding() != null && again.finding() == null;
        return badError ? again.then(attempt) : again;
    }

    private Request fill(Case testCase, Map<TypeName, Value> chosen, boolean newText) {
        Endpoint endpoint = testCase.endpoint();
        Request request = testCase.request();
        if ((aliases.isEmpty() && !newText) || request.method().equals("OPTIONS")) {
            return request;
        }
        Function<TypeName, @Nullable Value> values =
                alias -> sources.of(alias).contains(new Producer(endpoint, Way.TAKES_NEW))
                        ? chosen.computeIfAbsent(
                                alias, unused -> names.next((Type.Primitive) ir.resolve(new Type.Reference(alias))))
                        : real(alias, request);
        return new Placeholders(
                        ir,
                        aliases,
                        suite.madeUp().smallest(),
                        values,
                        newText ? names.next(Type.Primitive.STRING) : null)
                .replace(endpoint, request);
    }

    private @Nullable Value real(TypeName alias, Request request) {
        if (pending.size() >= LONGEST_CHAIN || !pending.add(alias)) {
            return null;
        }
        try {
            Known found = known.get(alias);
            found = found != null ? found : obtain(alias);
            while (request.isWrite() && isRefuted(alias, found)) {
                found = obtain(alias);
            }
            known.put(alias, found);
            wrong = wrong != null ? wrong : found.wrong();
            // What was there before the run is never deleted, and is written to only where the API cannot make such a
            // thing.
            Producer source = found.source();
            boolean usable = source != null
                    && (!request.isWrite()
                            || mayCreate(alias, source)
                            || (!request.method().equals("DELETE")
                                    && sources.of(alias).stream().noneMatch(each -> mayCreate(alias, each))));
            used |= usable;
            if (!usable) {
                missing.add(alias);
            }
            return usable ? found.value() : null;
        } finally {
            pending.remove(alias);
        }
    }

    private boolean mayCreate(TypeName alias, Producer source) {
        return source.way() != Way.FINDS && creates.getOrDefault(List.of(alias, source), true);
    }

    /** The IR cannot tell a new id from that of the caller, say. A call that makes a thing gives another id each time. */
    private boolean isRefuted(TypeName alias, Known found) {
        Producer source = found.source();
        if (source == null
                || source.way() == Way.FINDS
                || source.way() == Way.TAKES_NEW
                || creates.containsKey(List.of(alias, source))) {
            return false;
        }
        Value second = returned(source.endpoint(), send(requireNonNull(found.call()), new HashMap<>()), alias);
        boolean differs = second != null && !second.equals(found.value());
        creates.put(List.of(alias, source), differs);
        return !differs;
    }

    private Known obtain(TypeName alias) {
        SetUp first = null;
        int tried = 0;
        for (Producer source : sources.of(alias).stream()
                .sorted(Comparator.comparing(each -> !mayCreate(alias, each)))
                .toList()) {
            List<Case> calls = byEndpoint.getOrDefault(source.endpoint().qualifiedName(), List.of()).stream()
                    .filter(each -> Controls.isControl(each) && allowed.test(each))
                    .limit(REQUESTS_TRIED)
                    .toList();
            if (!calls.isEmpty() && tried++ == SOURCES_TRIED) {
                break;
            }
            for (Case call : calls) {
                Map<TypeName, Value> chosen = new HashMap<>();
                Attempt attempt = send(call, chosen);
                Finding finding = attempt.finding();
                first = first == null && finding != null && finding.level() == Level.MUST
                        ? new SetUp(call, attempt)
                        : first;
                Value value = source.way() != Way.TAKES_NEW
                        ? returned(source.endpoint(), attempt, alias)
                        : attempt.status() / 100 == 2 ? chosen.get(alias) : null;
                if (value != null) {
                    return new Known(value, source, call, first);
                }
            }
        }
        return new Known(null, null, null, first);
    }

    /** The value that stands nearest to the top of the result. A result that is wrong elsewhere will do. */
    private @Nullable Value returned(Endpoint endpoint, Attempt attempt, TypeName alias) {
        record Place(Type type, Value value) {}
        Type returns = requireNonNull(endpoint.returns());
        Response response = attempt.exchanges().get(0).response();
        Value result = response == null || !response.isSuccess()
                ? null
                : Json.readableParts(ir, returns, Json.parse(response.body(), new Violations()));
        Deque<Place> places = new ArrayDeque<>(result == null ? List.of() : List.of(new Place(returns, result)));
        while (!places.isEmpty()) {
            Place place = places.remove();
            // A name that is empty or all dots would lead a path to another endpoint.
            if (ValueSources.aliasIn(ir, place.type(), Set.of(alias)) != null
                    && !place.value().equals(Value.ABSENT)
                    && !Plain.write(place.value()).matches("\\.*")) {
                return place.value();
            }
            for (Places.Part part : Places.parts(place.value())) {
                Stream.ofNullable(Places.type(ir, place.type(), part.step()))
                        .forEach(type -> places.add(new Place(type, part.value())));
            }
        }
        return null;
    }
}
