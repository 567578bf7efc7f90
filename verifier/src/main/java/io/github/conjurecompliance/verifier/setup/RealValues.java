package io.github.conjurecompliance.verifier.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Suite;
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
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts values that the server knows into a run's requests, and makes the set-up calls that get them. */
public final class RealValues {
    private static final int SOURCES_TRIED = 4;
    private static final int REQUESTS_TRIED = 2;
    private static final int LONGEST_CHAIN = 8;

    /** A set-up call, and what came of it. */
    public record SetUp(Case testCase, Attempt attempt) {}

    /** {@code wrong} is the first set-up call on the way whose answer broke a must. */
    private record Known(
            @Nullable Value value,
            boolean created,
            @Nullable SetUp wrong) {}

    private final Suite suite;
    private final Ir ir;
    private final Set<TypeName> aliases;
    private final ValueSources sources;
    private final Predicate<Case> allowed;
    private final BiFunction<Case, Request, Attempt> server;
    private final Map<String, List<Case>> byEndpoint;

    private final Map<TypeName, Known> known = new HashMap<>();
    private final Set<TypeName> pending = new HashSet<>();
    private final Map<TypeName, Value> newNames = new HashMap<>();
    private final Set<TypeName> missing = new LinkedHashSet<>();
    private @Nullable SetUp wrong;
    private boolean used;
    private String owner = "";
    private int names;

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
        owner = testCase.id();
        wrong = null;
        missing.clear();
        newNames.clear();
    }

    public Attempt call(Case testCase) {
        used = false;
        Request request = fill(testCase, newNames);
        Attempt attempt = server.apply(testCase, request);
        if (request.isWrite() && attempt.status() / 100 != 4) {
            // It may have used a thing up, or have made one where there was none.
            known.values().removeIf(each -> used || each.value() == null);
            newNames.clear();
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

    private Request fill(Case testCase, Map<TypeName, Value> chosen) {
        Endpoint endpoint = testCase.endpoint();
        Request request = testCase.request();
        return aliases.isEmpty() || request.method().equals("OPTIONS")
                ? request
                : new Placeholders(
                                ir,
                                aliases,
                                suite.madeUp().smallest(),
                                alias -> sources.of(alias)
                                                .contains(
                                                        new ValueSources.Producer(endpoint, ValueSources.Way.TAKES_NEW))
                                        ? chosen.computeIfAbsent(alias, this::newName)
                                        : real(alias, request))
                        .replace(endpoint, request);
    }

    private @Nullable Value real(TypeName alias, Request request) {
        Known found = known.get(alias);
        if (found == null && pending.size() < LONGEST_CHAIN && pending.add(alias)) {
            try {
                found = obtain(alias);
            } finally {
                pending.remove(alias);
            }
            known.put(alias, found);
        }
        if (found == null) {
            return null;
        }
        wrong = wrong != null ? wrong : found.wrong();
        // What was there before the run is never deleted, and is written to only where the API cannot make such a
        // thing.
        boolean usable = found.value() != null
                && (found.created()
                        || !request.isWrite()
                        || (!request.method().equals("DELETE")
                                && sources.of(alias).stream()
                                        .allMatch(source -> source.way() == ValueSources.Way.FINDS)));
        used |= usable;
        if (!usable) {
            missing.add(alias);
        }
        return usable ? found.value() : null;
    }

    private Known obtain(TypeName alias) {
        SetUp first = null;
        int tried = 0;
        for (ValueSources.Producer source : sources.of(alias)) {
            List<Case> calls = byEndpoint.getOrDefault(source.endpoint().qualifiedName(), List.of()).stream()
                    .filter(each -> Controls.isControl(each) && allowed.test(each))
                    .limit(REQUESTS_TRIED)
                    .toList();
            if (!calls.isEmpty() && tried++ == SOURCES_TRIED) {
                break;
            }
            for (Case call : calls) {
                Map<TypeName, Value> chosen = new HashMap<>();
                Attempt attempt = server.apply(call, fill(call, chosen));
                Finding finding = attempt.finding();
                first = first == null && finding != null && finding.level() == Level.MUST
                        ? new SetUp(call, attempt)
                        : first;
                // A conflict over a name of the kit's own means that an earlier run has made the thing.
                Value value = source.way() != ValueSources.Way.TAKES_NEW
                        ? returned(source.endpoint(), attempt, alias)
                        : attempt.status() / 100 == 2 || attempt.status() == ErrorCode.CONFLICT.status()
                                ? chosen.get(alias)
                                : null;
                if (value != null) {
                    return new Known(value, source.way() != ValueSources.Way.FINDS, first);
                }
            }
        }
        return new Known(null, false, first);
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

    /** A name that no one else would choose, and that is the same in each run of these cases. */
    private Value newName(TypeName alias) {
        String hash = CaseIds.hash(owner + "/" + names++);
        long number = Long.parseLong(hash, 16);
        return switch ((Type.Primitive) ir.resolve(new Type.Reference(alias))) {
            case STRING -> new Value.Text("test" + hash);
            case RID -> new Value.Text("ri.a.b.c.test" + hash);
            case UUID -> new Value.Uuid(UUID.nameUUIDFromBytes(hash.getBytes(UTF_8)));
            default -> new Value.Whole((1 << 30) + (number >> 2));
        };
    }
}
