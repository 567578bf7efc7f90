package io.github.conjurecompliance.verifier.symptom;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.result.Site;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Message;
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
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a violation in one message into a symptom, from its rule and the type at its place. */
public final class MessageSymptoms {
    private static final Cause TEXT_AFTER_JSON = new Cause("text-after-json", "more text after a JSON value");
    private static final Cause NULL_ELEMENT = new Cause("null-element", "null as an element of a list or a set");
    private static final Cause NULL_MAP_VALUE = new Cause("null-map-value", "null as a value of a map");
    private static final Cause NULL_BODY = new Cause("null-body", "null where a body is required");
    private static final Cause UNION_TYPE = new Cause("non-string-union-type", "a union whose type is no string");
    private static final Cause BARE_TOKEN =
            new Cause("token-without-scheme", "an Authorization header that is one word, with no scheme");
    private static final List<Cause> UNTYPED =
            List.of(TEXT_AFTER_JSON, NULL_ELEMENT, NULL_MAP_VALUE, NULL_BODY, UNION_TYPE, BARE_TOKEN);
    private static final Cause VOID_ACCEPT =
            new Cause("wrong-accept-header-for-void", "no Accept header for JSON, where the endpoint returns nothing");
    private static final Cause SCALAR = Cause.named("scalar");
    private static final List<String> SCALAR_KINDS = List.of("string", "number", "boolean");

    private final Ir ir;
    private final Endpoint endpoint;
    private final Function<Location, @Nullable Type> types;
    private final Bytes body;
    private final Headers headers;
    private final Sites sites;

    private MessageSymptoms(
            Ir ir,
            Endpoint endpoint,
            Function<Location, @Nullable Type> types,
            Headers headers,
            Bytes body,
            Sites sites) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.types = types;
        this.body = body;
        this.headers = headers;
        this.sites = sites;
    }

    public static MessageSymptoms in(Ir ir, Endpoint endpoint, Request request) {
        return new MessageSymptoms(
                ir,
                endpoint,
                place -> Places.typeInRequest(ir, endpoint, place),
                request.headers(),
                request.body(),
                new Sites(ir, endpoint, request));
    }

    public static MessageSymptoms in(Ir ir, Endpoint endpoint, Response response) {
        return new MessageSymptoms(
                ir,
                endpoint,
                place -> Places.typeInResponse(ir, endpoint, place),
                response.headers(),
                response.body(),
                new Sites(ir, endpoint, response));
    }

    public static MessageSymptoms in(Ir ir, Endpoint endpoint, Message message) {
        return message instanceof Response response ? in(ir, endpoint, response) : in(ir, endpoint, (Request) message);
    }

    /** For the result that an adapter reported. */
    public static MessageSymptoms in(Ir ir, Endpoint endpoint, String result) {
        return in(ir, endpoint, new Response(200, Headers.NONE, Bytes.utf8(result), Framing.WHOLE));
    }

    public Symptom accepted(Violation reason) {
        return SymptomFamily.ACCEPTS.of(cause(reason)).at(List.of(site(reason)));
    }

    /**
     * A server that does not catch a parser's exception fails on every invalid value of that type, so the symptom names
     * only the type.
     */
    public Symptom serverError(Violation reason, int status) {
        Cause type = typeAt(reason.location());
        boolean ofTheType = Set.of(Rule.WRONG_TYPE, Rule.MALFORMED_VALUE, Rule.OUT_OF_RANGE, Rule.FRACTION)
                .contains(reason.rule());
        return SymptomFamily.SERVER_ERROR
                .of(ofTheType && type != null ? invalid(type) : cause(reason))
                .at(List.of(site(reason).withStatus(status)));
    }

    /** For a violation in a message that the implementation wrote. {@link ValueChanges} handles a changed value. */
    public Symptom written(Violation found) {
        Symptom symptom = RuleCauses.find(found.rule()) == null
                ? Symptoms.of(found.rule())
                : SymptomFamily.WRITES.of(cause(found));
        return symptom.at(List.of(sites.of(found)));
    }

    /** Adds the symptom's site in this message, and the text that the kit had sent for that place. */
    public Symptom locate(Symptom symptom, Violation found, MessageSymptoms sent) {
        return symptom.at(List.of(sites.of(found).withText(sent.sites.text(found))));
    }

    /** The start of what this message has at the violation's place. It is not masked. */
    public String textAt(Violation found) {
        return sites.text(found);
    }

    private Site site(Violation reason) {
        return sites.of(reason).withText(sites.text(reason));
    }

    Sites sites() {
        return sites;
    }

    static List<Cause> all(Predicate<Rule> wanted) {
        List<Cause> causes = new ArrayList<>(RuleCauses.all(wanted).toList());
        causes.addAll(UNTYPED);
        if (wanted.test(Rule.NOT_ACCEPTING)) {
            causes.add(VOID_ACCEPT);
        }
        for (Cause type : Cause.TYPES) {
            if (Cause.isScalar(type) && !Set.of("string", "any", "enum").contains(type.id())) {
                causes.add(malformed(type));
            }
            Stream.of("string", "number", "boolean", "array", "object")
                    .filter(kind -> !type.id().equals("any") && !kind.equals(kindOf(type)))
                    .forEach(kind -> causes.add(mistyped(kind, type)));
        }
        Stream.of("integer", "safelong").forEach(type -> causes.add(outOfRange(Cause.named(type))));
        return causes.stream().distinct().toList();
    }

    static List<Cause> allByType(Predicate<Rule> wanted) {
        return Stream.of(
                        RuleCauses.all(wanted),
                        UNTYPED.stream(),
                        Cause.TYPES.stream().map(MessageSymptoms::invalid))
                .flatMap(Function.identity())
                .toList();
    }

    private Cause cause(Violation found) {
        Location place = found.location();
        Cause type = typeAt(place);
        Cause precise =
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
        return precise != null ? precise : RuleCauses.of(found.rule());
    }

    private boolean hasBareToken() {
        return endpoint.auth() != null
                && endpoint.auth().cookieName() == null
                && String.join("", headers.all("Authorization")).matches("\\S+");
    }

    private @Nullable Cause nullAt(Location place) {
        Location parent = place.parent();
        if (parent == null || place.name() == null) {
            return parent == null ? NULL_BODY : NULL_ELEMENT;
        }
        return Cause.named("map").equals(typeAt(parent)) ? NULL_MAP_VALUE : null;
    }

    private @Nullable Cause wrongType(Location place, @Nullable Cause type) {
        Node node = sites.nodeAt(place);
        if (node == null || node.is(Node.Kind.BINARY)) {
            return null;
        } else if (type == null) {
            return UNION_TYPE;
        }
        // Some strings, such as "NaN", are valid doubles. So a word is a malformed double, and not a value of the
        // wrong type.
        boolean word = type.id().equals("double")
                && node.is(Node.Kind.STRING)
                && !node.text().matches("-?[0-9.]+([eE][-+]?\\d+)?");
        return word ? malformed(type) : mistyped(node.kind().name().toLowerCase(Locale.ROOT), type);
    }

    private @Nullable Cause typeAt(Location place) {
        Type type = types.apply(place);
        return type == null ? null : Cause.of(ir.present(type));
    }

    /** A mix-up of a scalar and a container does not name the scalar's type, or one bug would have many symptoms. */
    private static Cause mistyped(String kind, Cause type) {
        boolean scalarFound = SCALAR_KINDS.contains(kind);
        Cause found = scalarFound && !Cause.isScalar(type) ? SCALAR : Cause.named(kind);
        Cause wanted =
                !scalarFound && Cause.isScalar(type) ? SCALAR : type.id().equals("set") ? Cause.named("list") : type;
        return new Cause(
                found.id() + "-as-" + wanted.id(), found.phrase() + " where " + wanted.phrase() + " is required");
    }

    private static String kindOf(Cause type) {
        return switch (type.id()) {
            case "integer", "safelong", "double" -> "number";
            case "list", "set" -> "array";
            case "map", "object", "union" -> "object";
            case "boolean" -> "boolean";
            default -> "string";
        };
    }

    private static Cause malformed(Cause type) {
        return new Cause("malformed-" + type.id(), "a malformed " + type.id());
    }

    private static Cause outOfRange(Cause type) {
        return new Cause("out-of-range-" + type.id(), type.phrase() + " that is out of range");
    }

    private static Cause invalid(Cause type) {
        return new Cause("invalid-" + type.id(), "an invalid " + type.id());
    }
}
