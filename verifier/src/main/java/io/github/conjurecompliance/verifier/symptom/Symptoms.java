package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists every symptom, and finds those that depend only on a rule or an error. */
public final class Symptoms {
    private Symptoms() {}

    /** Made on first use, since most runs name no symptom. */
    private static final class Index {
        static final Map<String, Symptom> BY_ID = new LinkedHashMap<>();

        static {
            Stream.of(SimpleSymptom.values()).map(SimpleSymptom::symptom).forEach(Index::add);
            Stream.of(SymptomFamily.values())
                    .forEach(family -> family.causes().forEach(cause -> add(family.of(cause))));
            add(Symptom.NOT_TESTED);
        }

        private static void add(Symptom symptom) {
            BY_ID.put(symptom.id(), symptom);
        }
    }

    /** Each run checks the ids in its ignore list, and reading them is much quicker than making every symptom. */
    private static final class Ids {
        static final Set<String> ALL = new HashSet<>(
                Source.bundled(Symptoms.class, "symptom-ids.txt").text().lines().toList());
    }

    public static Map<String, Symptom> byId() {
        return Collections.unmodifiableMap(Index.BY_ID);
    }

    /** The id of a break contains names from an API, so it is recognized by its prefix. */
    public static boolean isKnown(String id) {
        return Symptom.isBreak(id) || Ids.ALL.contains(id);
    }

    /**
     * Whether an invalid message could show the symptom. If the response {@code wasChecked}, all that is unknown is whether the server
     * rejected the message for this reason.
     */
    public static boolean canShowOnInvalid(
            Symptom symptom, MessageSymptoms sent, Violation reason, boolean wasChecked) {
        if (needsInvalidMessage(symptom)) {
            return symptom.equals(sent.accepted(reason)) || symptom.equals(sent.serverError(reason, 500));
        }
        return !wasChecked || symptom.equals(SimpleSymptom.UNUSUAL_REJECTION_STATUS.symptom());
    }

    public static boolean needsInvalidMessage(Symptom symptom) {
        return SymptomFamily.ACCEPTS.has(symptom) || SymptomFamily.SERVER_ERROR.has(symptom);
    }

    /** For a rule about an implementation's behavior. */
    public static Symptom of(Rule rule) {
        return switch (rule) {
            case ZERO_SIGN_LOST -> SimpleSymptom.ZERO_SIGN_LOST.symptom();
            case SUB_MILLISECOND_LOST -> SimpleSymptom.DATETIME_CUT_TO_MILLISECONDS.symptom();
            case SET_ORDER_LOST -> SimpleSymptom.SET_REORDERED.symptom();
            case UNKNOWN_VARIANT_LOST -> SimpleSymptom.UNKNOWN_VARIANT_LOST.symptom();
            case TOKEN_CHANGED -> SimpleSymptom.TOKEN_CHANGED.symptom();
            case BASE_PATH_LOST -> SimpleSymptom.BASE_PATH_LOST.symptom();
            case STATUS_CHANGED -> SimpleSymptom.ERROR_STATUS_CHANGED.symptom();
            case STATUS_LOST -> SimpleSymptom.FAILURE_STATUS_LOST.symptom();
            case REJECTION_STATUS -> SimpleSymptom.UNUSUAL_REJECTION_STATUS.symptom();
            case PREFLIGHT_FAILED -> SimpleSymptom.PREFLIGHT_FAILS.symptom();
            default -> ValueChanges.changed("any");
        };
    }

    /** For a client that failed instead of raising the error in this body. */
    public static Symptom ofLostError(Bytes body) {
        Node tree = Objects.requireNonNullElse(Json.parse(body, new Violations()), Node.EMPTY);
        Node parameters = Objects.requireNonNullElse(tree.get("parameters"), Node.EMPTY);
        boolean hasNull = parameters.is(Node.Kind.NULL)
                || parameters.members().stream()
                        .anyMatch(member -> member.value().is(Node.Kind.NULL));
        return (hasNull ? SimpleSymptom.ERROR_WITH_NULL_LOST : SimpleSymptom.ERROR_LOST).symptom();
    }

    /** For an error that a server sent or a client reported, and that differs from the expected one. */
    public static Symptom ofWrongError(
            Ir ir, Violation found, ConjureError expected, @Nullable ConjureError actual, MessageSymptoms message) {
        List<Location> steps = found.location().stepsFrom(ConjureError.PARAMETERS);
        if (actual != null && found.rule() == Rule.ERROR_CHANGED) {
            return (!expected.name().equals(actual.name())
                            ? SimpleSymptom.ERROR_NAME_CHANGED
                            : !expected.code().equals(actual.code())
                                    ? SimpleSymptom.ERROR_CODE_CHANGED
                                    : SimpleSymptom.ERROR_INSTANCE_ID_CHANGED)
                    .symptom();
        } else if (actual == null || steps == null || steps.isEmpty() || found.rule() != Rule.ERROR_PARAMETER) {
            return message.written(found);
        }
        // Stock runtimes turn parameters into strings. That known bug must not hide another change to a parameter.
        Symptom asString = SimpleSymptom.ERROR_PARAMETER_AS_STRING.symptom();
        String named = requireNonNull(steps.get(0).name());
        return Stream.concat(
                        Stream.of(named),
                        expected.parameters().members().stream()
                                .filter(member -> isScalar(member.value()))
                                .filter(member -> !spells(actual.parameters().get(member.key()), member.value()))
                                .map(Node.Member::key))
                .map(name -> ofParameter(ir, expected, actual, name, name.equals(named)))
                .filter(symptom -> symptom != null && !symptom.equals(asString))
                .findFirst()
                .orElse(asString);
    }

    /** Null if the parameter is right. {@code wrong} says that the caller has already found a difference. */
    private static @Nullable Symptom ofParameter(
            Ir ir, ConjureError expected, ConjureError actual, String name, boolean wrong) {
        Node before = Objects.requireNonNullElse(expected.parameters().get(name), Node.NULL);
        Node after = actual.parameters().get(name);
        if (after == null || after.is(Node.Kind.NULL)) {
            return SimpleSymptom.ERROR_PARAMETER_DROPPED.symptom();
        } else if (after.is(Node.Kind.STRING) && !before.is(Node.Kind.STRING)) {
            return (isScalar(before) && !spells(after, before)
                            ? SimpleSymptom.ERROR_PARAMETER_CHANGED
                            : SimpleSymptom.ERROR_PARAMETER_AS_STRING)
                    .symptom();
        } else if (after.is(Node.Kind.STRING) && ConjureError.isDisplayString(after.text())) {
            return SimpleSymptom.ERROR_PARAMETER_AS_STRING.symptom();
        }
        // A bug in the codec changes a parameter like any other value, so it gets the same symptom.
        Type type = ir.error(expected.name()).stream()
                .flatMap(error -> error.parameters().stream())
                .filter(field -> field.name().equals(name))
                .map(Type.Field::type)
                .findFirst()
                .orElse(Type.Primitive.ANY);
        Value wanted = Json.read(ir, type, before, new Violations());
        Value given = Json.read(ir, type, after, new Violations());
        if (wanted != null && given != null && !wanted.equals(given)) {
            return ValueChanges.between(wanted, given);
        }
        return wrong || given == null ? SimpleSymptom.ERROR_PARAMETER_CHANGED.symptom() : null;
    }

    private static boolean isScalar(Node node) {
        return node.is(Node.Kind.STRING) || node.is(Node.Kind.NUMBER) || node.is(Node.Kind.BOOLEAN);
    }

    /** Whether the node equals the scalar, or is the scalar as a programming language prints it. */
    private static boolean spells(@Nullable Node given, Node scalar) {
        if (given == null || !isScalar(given)) {
            return false;
        }
        String text = given.text().replaceFirst("(?s)^Optional\\w*\\[(.*)]$", "$1");
        try {
            return switch (scalar.kind()) {
                case NUMBER -> Double.parseDouble(text) == Double.parseDouble(scalar.text());
                case BOOLEAN -> text.equalsIgnoreCase(scalar.text());
                default -> text.equals(scalar.text());
            };
        } catch (NumberFormatException e) {
            return false;
        }
    }

    /** For a violation in an error that an application chose to send. */
    public static Symptom ofOwnError(Violation found, ConjureError error, MessageSymptoms message) {
        List<Location> steps = found.location().stepsFrom(ConjureError.PARAMETERS);
        if (found.rule() == Rule.ERROR_CHANGED) {
            return SimpleSymptom.ERROR_CODE_CHANGED.symptom();
        } else if (found.rule() != Rule.ERROR_PARAMETER || steps == null || steps.size() != 1) {
            return message.written(found);
        }
        Node value = Objects.requireNonNullElse(
                error.parameters().get(requireNonNull(steps.get(0).name())), Node.NULL);
        return value.is(Node.Kind.NULL)
                ? SimpleSymptom.ERROR_PARAMETER_DROPPED.symptom()
                : value.is(Node.Kind.STRING)
                        ? SimpleSymptom.ERROR_PARAMETER_AS_STRING.symptom()
                        : message.written(found);
    }

    /** Converts what {@link RejectionSearch} found, for an application that answered with an internal error. */
    public static Symptom asInternalError(Symptom found) {
        // If generators are known to get the shape wrong, the runtime is the likely cause. Otherwise it is the
        // handler.
        return TypeShapes.isGeneratorsBug(found)
                ? found
                : ValidVariation.all().stream()
                        .filter(cause -> SymptomFamily.REJECTS.of(cause).equals(found))
                        .map(SymptomFamily.INTERNAL_ERROR::of)
                        .findFirst()
                        .orElse(SimpleSymptom.INTERNAL_ERROR.symptom());
    }

    /** For a valid request that goes wrong only with this framing. Null where the framing is a usual one. {@code misread} says that the server accepted the request, and returned another value. */
    public static @Nullable Symptom ofFraming(Framing framing, boolean misread) {
        return switch (framing) {
            case WHOLE, CHUNKED, CUT_SHORT, CHUNKED_CUT_SHORT -> null;
            case AFTER_SUCCESS, AFTER_REJECTION, AFTER_GET_WITH_BODY -> SimpleSymptom.MISREADS_NEXT_REQUEST.symptom();
            case PIPELINED, PARALLEL -> SimpleSymptom.MIXES_UP_REQUESTS.symptom();
            default ->
                (misread ? SymptomFamily.MISREADS : SymptomFamily.REJECTS)
                        .of(ValidVariation.valueOf(framing.name()).cause());
        };
    }

    /** For a server that fails on an empty collection, or else on an absent optional. */
    public static Symptom ofInternalErrorWithout(boolean isCollection) {
        return SymptomFamily.INTERNAL_ERROR.of(
                (isCollection ? ValidVariation.EMPTY_COLLECTION : ValidVariation.ABSENT_OPTIONAL).cause());
    }

    /** For a server that fails on this valid value of a primitive type or an enum. */
    public static Symptom ofInternalErrorOn(Type type, Value value) {
        String text = value instanceof Value.Text string ? string.text() : "a";
        return SymptomFamily.INTERNAL_ERROR.of(
                text.isEmpty()
                        ? ValidVariation.EMPTY_STRING.cause()
                        : text.chars().anyMatch(c -> c > 0x7f)
                                ? ValidVariation.NON_ASCII_TEXT.cause()
                                : ValidVariation.some(
                                        Cause.named(type instanceof Type.EnumType ? "enum" : type.spelling())));
    }
}
