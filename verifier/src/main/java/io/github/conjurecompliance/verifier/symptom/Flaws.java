package io.github.conjurecompliance.verifier.symptom;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with one message, from the oracle's rule and the type at that place. */
public final class Flaws {
    private static final Term TEXT_AFTER_JSON = new Term("text-after-json", "more text after a JSON value");
    private static final Term NULL_ELEMENT = new Term("null-element", "null as an element of a list or a set");
    private static final Term NULL_MAP_VALUE = new Term("null-map-value", "null as a value of a map");
    private static final Term NULL_BODY = new Term("null-body", "null where a body is required");
    private static final Term UNION_TYPE = new Term("non-string-union-type", "a union whose type is no string");
    private static final Term BARE_TOKEN =
            new Term("token-without-scheme", "an Authorization header that is one word, with no scheme");
    private static final List<Term> UNTYPED =
            List.of(TEXT_AFTER_JSON, NULL_ELEMENT, NULL_MAP_VALUE, NULL_BODY, UNION_TYPE, BARE_TOKEN);
    private static final Term VOID_ACCEPT =
            new Term("wrong-accept-header-for-void", "no Accept header for JSON, where the endpoint returns nothing");
    private static final Term SCALAR = Term.named("scalar");
    private static final List<String> SCALAR_KINDS = List.of("string", "number", "boolean");

    private final Ir ir;
    private final Endpoint endpoint;
    private final Function<Location, @Nullable Type> types;
    private final Bytes body;
    private final Headers headers;

    private Flaws(Ir ir, Endpoint endpoint, Function<Location, @Nullable Type> types, Headers headers, Bytes body) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.types = types;
        this.body = body;
        this.headers = headers;
    }

    public static Flaws in(Ir ir, Endpoint endpoint, Request request) {
        return new Flaws(
                ir, endpoint, place -> Places.typeInRequest(ir, endpoint, place), request.headers(), request.body());
    }

    public static Flaws in(Ir ir, Endpoint endpoint, Response response) {
        return new Flaws(
                ir, endpoint, place -> Places.typeInResponse(ir, endpoint, place), response.headers(), response.body());
    }

    /** For the JSON that an adapter handed over. */
    public static Flaws in(Ir ir, Endpoint endpoint, String result) {
        return new Flaws(
                ir, endpoint, place -> Places.typeInResponse(ir, endpoint, place), Headers.NONE, Bytes.utf8(result));
    }

    public Symptom accepted(Violation reason) {
        return Family.ACCEPTS.of(term(reason));
    }

    /** A server that lets a parser's exception through does so for all that is wrong with that type. */
    public Symptom serverError(Violation reason) {
        Term type = typeAt(reason.location());
        boolean ofTheType = Set.of(Rule.WRONG_TYPE, Rule.MALFORMED_VALUE, Rule.OUT_OF_RANGE, Rule.FRACTION)
                .contains(reason.rule());
        return Family.SERVER_ERROR.of(ofTheType && type != null ? invalid(type) : term(reason));
    }

    /** For any violation that was found in what the implementation wrote, but a changed value. */
    public Symptom written(Violation found) {
        return RuleTerms.find(found.rule()) == null ? Symptoms.of(found.rule()) : Family.WRITES.of(term(found));
    }

    static List<Term> all(Predicate<Rule> wanted) {
        List<Term> terms = new ArrayList<>(RuleTerms.all(wanted).toList());
        terms.addAll(UNTYPED);
        if (wanted.test(Rule.NOT_ACCEPTING)) {
            terms.add(VOID_ACCEPT);
        }
        for (Term type : Term.TYPES) {
            if (Term.isScalar(type) && !Set.of("string", "any", "enum").contains(type.id())) {
                terms.add(malformed(type));
            }
            Stream.of("string", "number", "boolean", "array", "object")
                    .filter(kind -> !type.id().equals("any") && !kind.equals(kindOf(type)))
                    .forEach(kind -> terms.add(mistyped(kind, type)));
        }
        Stream.of("integer", "safelong").forEach(type -> terms.add(outOfRange(Term.named(type))));
        return terms.stream().distinct().toList();
    }

    static List<Term> allByType(Predicate<Rule> wanted) {
        return Stream.of(
                        RuleTerms.all(wanted),
                        UNTYPED.stream(),
                        Term.TYPES.stream().map(Flaws::invalid))
                .flatMap(Function.identity())
                .toList();
    }

    private Term term(Violation found) {
        Location place = found.location();
        Term type = typeAt(place);
        Term precise =
                switch (found.rule()) {
                    case MALFORMED_JSON -> JsonText.startsWithValue(body.decode(UTF_8)) ? TEXT_AFTER_JSON : null;
                    case NOT_ACCEPTING -> endpoint.returns() == null ? VOID_ACCEPT : null;
                    case MISSING_TOKEN -> hasBareToken() ? BARE_TOKEN : null;
                    case NULL_VALUE -> nullAt(place);
                    case WRONG_TYPE -> wrongType(place, type);
                    case MALFORMED_VALUE -> type == null ? null : malformed(type);
                    case OUT_OF_RANGE -> type == null ? null : outOfRange(type);
                    default -> null;
                };
        return precise != null ? precise : RuleTerms.of(found.rule());
    }

    private boolean hasBareToken() {
        return endpoint.auth() != null
                && endpoint.auth().cookieName() == null
                && String.join("", headers.all("Authorization")).matches("\\S+");
    }

    private @Nullable Term nullAt(Location place) {
        Location parent = place.parent();
        if (parent == null || place.name() == null) {
            return parent == null ? NULL_BODY : NULL_ELEMENT;
        }
        return Term.named("map").equals(typeAt(parent)) ? NULL_MAP_VALUE : null;
    }

    private @Nullable Term wrongType(Location place, @Nullable Term type) {
        Node node = nodeAt(place);
        if (node == null || node.is(Node.Kind.BINARY)) {
            return null;
        } else if (type == null) {
            return UNION_TYPE;
        }
        // Some strings are doubles, so one that is no number is a bad spelling rather than a cast.
        boolean word = type.id().equals("double")
                && node.is(Node.Kind.STRING)
                && !node.text().matches("-?[0-9.]+([eE][-+]?\\d+)?");
        return word ? malformed(type) : mistyped(node.kind().name().toLowerCase(Locale.ROOT), type);
    }

    private @Nullable Term typeAt(Location place) {
        Type type = types.apply(place);
        return type == null ? null : Term.of(ir.present(type));
    }

    private @Nullable Node nodeAt(Location place) {
        List<Location> steps = place.stepsFrom(Location.VALUE);
        boolean smile = MediaTypes.SMILE.equals(MediaTypes.of(headers));
        Node node =
                steps == null ? null : smile ? Smile.parse(body, new Violations()) : Json.parse(body, new Violations());
        for (int i = 0; node != null && steps != null && i < steps.size(); i++) {
            Location step = steps.get(i);
            String key = step.name();
            node = key != null
                    ? node.get(key)
                    : step.index() >= 0 && step.index() < node.items().size()
                            ? node.items().get(step.index())
                            : null;
        }
        return node;
    }

    /** Between a scalar and a container it matters little which scalar, and one bug would show as many. */
    private static Term mistyped(String kind, Term type) {
        boolean scalarFound = SCALAR_KINDS.contains(kind);
        Term found = scalarFound && !Term.isScalar(type) ? SCALAR : Term.named(kind);
        Term wanted =
                !scalarFound && Term.isScalar(type) ? SCALAR : type.id().equals("set") ? Term.named("list") : type;
        return new Term(
                found.id() + "-as-" + wanted.id(), found.phrase() + " where " + wanted.phrase() + " is required");
    }

    private static String kindOf(Term type) {
        return switch (type.id()) {
            case "integer", "safelong", "double" -> "number";
            case "list", "set" -> "array";
            case "map", "object", "union" -> "object";
            case "boolean" -> "boolean";
            default -> "string";
        };
    }

    private static Term malformed(Term type) {
        return new Term("malformed-" + type.id(), "a malformed " + type.id());
    }

    private static Term outOfRange(Term type) {
        return new Term("out-of-range-" + type.id(), type.phrase() + " that is out of range");
    }

    private static Term invalid(Term type) {
        return new Term("invalid-" + type.id(), "an invalid " + type.id());
    }
}
