package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remark;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds what an entry claims against what the oracle found, and infers the labels that it lacks. */
final class Plans {
    private Plans() {}

    /** {@code remarks} are on the message that the kit sends; {@code fair} is the firmest level that the rest allows. */
    static Plan of(Ir ir, Entry entry, @Nullable Script script, Remarks remarks, Level fair) {
        Remark decisive = remarks.decisive(entry.side());
        Duty duty = remarks.duty(entry.side());
        Level level = duty.level().weaker(fair);
        String clause = decisive == null
                ? plainClause(entry)
                : decisive.rule() == Rule.UNKNOWN_FIELD && entry.side() == Side.CLIENT ? "4.1" : decisive.clause();
        String because = decisive == null
                ? "the message is valid"
                : "wire spec " + clause + ": " + decisive.path() + " " + decisive.message();
        Plan.Skip skip = null;
        if (duty == Duty.UNDECIDED) {
            skip = new Plan.Skip(
                    "The spec lets a " + entry.side().label() + " accept or refuse this (" + because + ").", false);
        } else if (duty.accepts() != (entry.kind() == Kind.POSITIVE)) {
            skip = contradiction("it is listed as " + entry.kind().label() + ", but a "
                    + entry.side().label() + " " + duty.level().label() + (duty.accepts() ? " accept" : " refuse")
                    + " it (" + because + ")");
        } else if (entry.label().level() == Level.MUST && level == Level.SHOULD) {
            skip = contradiction("it is labelled must, and the spec supports only should"
                    + (decisive == null ? "" : " (" + because + ")"));
        }
        return new Plan(script, level, clause, topic(ir, entry, decisive), skip);
    }

    static Plan contradicted(Ir ir, Entry entry, Lowering.Contradiction why) {
        return new Plan(
                null,
                Level.MUST,
                plainClause(entry),
                topic(ir, entry, null),
                contradiction(String.valueOf(why.getMessage())));
    }

    private static Plan.Skip contradiction(String why) {
        return new Plan.Skip("The case contradicts the spec: " + why + ".", true);
    }

    private static String plainClause(Entry entry) {
        return switch (entry.section()) {
            case AUTO_DESERIALIZE -> "5";
            case SINGLE_HEADER -> "2.4";
            case SINGLE_PATH_PARAM -> "2.1";
            case SINGLE_QUERY_PARAM -> "2.2";
            case REQUESTS -> "2";
            case RESPONSES -> "3";
            case ERRORS -> "3.4";
        };
    }

    private static String topic(Ir ir, Entry entry, @Nullable Remark decisive) {
        return switch (entry.section()) {
            case SINGLE_HEADER -> "headers";
            case SINGLE_PATH_PARAM -> "path-params";
            case SINGLE_QUERY_PARAM -> "query-params";
            case REQUESTS, RESPONSES, ERRORS -> entry.section().key();
            case AUTO_DESERIALIZE ->
                decisive == null
                        ? typeTopic(ir, entry)
                        : switch (decisive.rule()) {
                            case MALFORMED -> "invalid-json";
                            case MISSING -> "required-fields";
                            case NULL_COLLECTION, NULL_COLLECTION_BODY -> "null-coercion";
                            case DUPLICATE_KEY, DUPLICATE_ELEMENT -> "duplicates";
                            case UNKNOWN_FIELD, UNKNOWN_VARIANT ->
                                entry.side() == Side.CLIENT ? "forward-compatibility" : "unknown-fields";
                            default -> typeTopic(ir, entry);
                        };
        };
    }

    private static String typeTopic(Ir ir, Entry entry) {
        Type type = ir.resolve(Objects.requireNonNullElse(entry.endpoint().returns(), Type.Primitive.ANY));
        // An object with one field is there to carry that field.
        if (type instanceof Type.ObjectType object && object.fields().size() == 1) {
            type = ir.resolve(object.fields().get(0).type());
        }
        if (type instanceof Type.Primitive) {
            return type == Type.Primitive.BINARY ? "binary" : "primitives";
        } else if (type instanceof Type.Named) {
            return type instanceof Type.EnumType ? "enums" : type instanceof Type.UnionType ? "unions" : "objects";
        }
        return type instanceof Type.OptionalOf ? "optionals" : "collections";
    }
}
