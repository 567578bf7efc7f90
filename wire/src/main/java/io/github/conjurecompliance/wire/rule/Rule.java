package io.github.conjurecompliance.wire.rule;

import static io.github.conjurecompliance.wire.rule.Duty.MUST_ACCEPT;
import static io.github.conjurecompliance.wire.rule.Duty.MUST_REJECT;
import static io.github.conjurecompliance.wire.rule.Duty.REJECT_OR_DEDUPLICATE;
import static io.github.conjurecompliance.wire.rule.Duty.SHOULD_ACCEPT;
import static io.github.conjurecompliance.wire.rule.Duty.SHOULD_REJECT;
import static io.github.conjurecompliance.wire.rule.Duty.UNDECIDED;
import static io.github.conjurecompliance.wire.rule.Level.MUST;
import static io.github.conjurecompliance.wire.rule.Level.SHOULD;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rules, which docs/wire-rulings.md explains. Each row gives the clause, what the receiver of such a message must
 * do (first a client and then a server, if they differ), and the level at which sending it is wrong (null if it is
 * not).
 *
 * <p>Reports contain the rule ids, which are made from these names, so a rule is never renamed.
 */
public enum Rule {
    // JSON and Smile.
    MALFORMED_JSON(Clause.JSON, MUST_REJECT, MUST),
    MALFORMED_SMILE(Clause.SMILE, MUST_REJECT, MUST),
    NOT_UTF8(Clause.BUILT_IN_TYPES, SHOULD_REJECT, MUST),
    BYTE_ORDER_MARK(Clause.JSON, UNDECIDED, MUST),
    WRONG_TYPE(Clause.BUILT_IN_TYPES, MUST_REJECT, MUST),
    MISSING_VALUE(Clause.NULL_COERCION, MUST_REJECT, MUST),
    NULL_VALUE(Clause.NULL_COERCION, MUST_REJECT, MUST),
    NULL_COLLECTION(Clause.NULL_COERCION, MUST_ACCEPT, SHOULD),
    NULL_COLLECTION_BODY(Clause.CONTAINERS, SHOULD_ACCEPT, MUST),
    NULL_INSIDE_ANY(Clause.BUILT_IN_TYPES, UNDECIDED, null),
    STRING_IN_SMILE(Clause.BUILT_IN_TYPES, SHOULD_REJECT, MUST),

    // Scalars.
    MALFORMED_VALUE(Clause.BUILT_IN_TYPES, MUST_REJECT, MUST),
    OUT_OF_RANGE(Clause.BUILT_IN_TYPES, MUST_REJECT, MUST),
    FRACTION(Clause.BUILT_IN_TYPES, MUST_REJECT, MUST),
    INTEGER_SPELLING(Clause.BUILT_IN_TYPES, UNDECIDED, SHOULD),
    DOUBLE_OVERFLOW(Clause.BUILT_IN_TYPES, UNDECIDED, MUST),
    DOUBLE_SPELLING(Clause.PLAIN, UNDECIDED, SHOULD),
    BOOLEAN_CASE(Clause.PLAIN, UNDECIDED, MUST),
    LONE_SURROGATE(Clause.BUILT_IN_TYPES, UNDECIDED, MUST),
    UNPADDED_BASE64(Clause.BUILT_IN_TYPES, SHOULD_REJECT, MUST),
    BASE64_SPARE_BITS(Clause.BUILT_IN_TYPES, UNDECIDED, MUST),
    DATETIME_WITHOUT_OFFSET(Clause.BUILT_IN_TYPES, UNDECIDED, MUST),
    DATETIME_BEYOND_RFC_3339(Clause.BUILT_IN_TYPES, UNDECIDED, null),
    TENTH_DIGIT(Clause.BUILT_IN_TYPES, SHOULD_REJECT, null),
    ENUM_SPELLING(Clause.NAMED_TYPES, SHOULD_REJECT, SHOULD),
    UNKNOWN_ENUM_VALUE(Clause.FORWARD_COMPATIBILITY, MUST_ACCEPT, UNDECIDED, null),

    // Containers, objects and unions.
    DUPLICATE_KEY(Clause.CONTAINERS, SHOULD_REJECT, SHOULD),
    DUPLICATE_ELEMENT(Clause.CONTAINERS, REJECT_OR_DEDUPLICATE, SHOULD),
    DUPLICATE_FIELD(Clause.NAMED_TYPES, UNDECIDED, SHOULD),
    UNKNOWN_FIELD(Clause.UNKNOWN_FIELDS, MUST_ACCEPT, MUST_REJECT, MUST),
    UNKNOWN_VARIANT(Clause.FORWARD_COMPATIBILITY, MUST_ACCEPT, UNDECIDED, null),
    MISSING_UNION_TYPE(Clause.UNIONS, MUST_REJECT, MUST),
    EXTRA_UNION_KEY(Clause.UNIONS, SHOULD_ACCEPT, MUST_REJECT, MUST),
    SECOND_VARIANT(Clause.UNIONS, UNDECIDED, MUST),
    OMITTED_VARIANT_VALUE(Clause.UNIONS, SHOULD_ACCEPT, SHOULD),
    OMITTED_UNKNOWN_VARIANT_VALUE(Clause.UNIONS, UNDECIDED, SHOULD),

    // Requests.
    MALFORMED_HTTP(Clause.REQUESTS, MUST_REJECT, MUST),
    WRONG_METHOD(Clause.REQUESTS, MUST_REJECT, MUST),
    WRONG_PATH(Clause.PATH_PARAMETERS, MUST_REJECT, MUST),
    MISSING_PARAMETER(Clause.QUERY_PARAMETERS, MUST_REJECT, MUST),
    REPEATED_PARAMETER(Clause.QUERY_PARAMETERS, UNDECIDED, MUST),
    EMPTY_PATH_PARAMETER(Clause.PATH_PARAMETERS, SHOULD_ACCEPT, null),
    DOT_SEGMENT(Clause.PATH_PARAMETERS, UNDECIDED, null),
    QUERY_KEY_WITHOUT_VALUE(Clause.QUERY_PARAMETERS, UNDECIDED, SHOULD),
    MALFORMED_ESCAPE(Clause.PATH_PARAMETERS, SHOULD_REJECT, MUST),
    UNESCAPED_CHARACTER(Clause.PATH_PARAMETERS, SHOULD_REJECT, MUST),
    UNEXPECTED_BODY(Clause.REQUEST_BODY, UNDECIDED, MUST),
    EMPTY_BODY_FOR_COLLECTION(Clause.REQUEST_BODY, UNDECIDED, MUST),
    OPTIONAL_BINARY_AS_JSON(Clause.REQUEST_BODY, UNDECIDED, null),
    MISSING_TOKEN(Clause.HEADER_AUTH, MUST_REJECT, MUST),
    MALFORMED_TOKEN(Clause.HEADER_AUTH, SHOULD_REJECT, MUST),
    BEARER_SPELLING(Clause.HEADER_AUTH, UNDECIDED, MUST),

    // Responses and errors.
    CUT_SHORT(Clause.RESPONSE_BODY, MUST_REJECT, MUST),
    CUT_SHORT_VOID(Clause.RESPONSE_BODY, UNDECIDED, MUST),
    OTHER_SUCCESS_STATUS(Clause.STATUS_CODES, UNDECIDED, MUST),
    VOID_WITH_JSON(Clause.STATUS_CODES, MUST_ACCEPT, MUST),
    VOID_WITH_OTHER_BODY(Clause.STATUS_CODES, UNDECIDED, MUST),
    NEEDLESS_200(Clause.STATUS_CODES, SHOULD_ACCEPT, MUST),
    EMPTY_200(Clause.STATUS_CODES, UNDECIDED, MUST),
    MISSING_RESULT(Clause.STATUS_CODES, MUST_REJECT, MUST),
    MISSING_BINARY_RESULT(Clause.STATUS_CODES, SHOULD_REJECT, MUST),
    NOT_AN_ERROR(Clause.ERRORS, MUST_REJECT, MUST),
    UNKNOWN_ERROR_CODE(Clause.ERRORS, UNDECIDED, MUST),
    ERROR_NAME(Clause.ERRORS, UNDECIDED, MUST),
    ERROR_INSTANCE_ID(Clause.ERRORS, UNDECIDED, MUST),
    ERROR_PARAMETERS_TYPE(Clause.ERRORS, UNDECIDED, MUST),
    ERROR_PARAMETER(Clause.ERRORS, SHOULD_ACCEPT, MUST),
    ERROR_STATUS(Clause.ERROR_RESPONSES, UNDECIDED, MUST),

    // Properties that are checked only in the cases that ask for the check.
    WRONG_MEDIA_TYPE(Clause.REQUEST_MEDIA_TYPE, SHOULD_REJECT, MUST, Check.CONTENT_TYPE),
    NO_MEDIA_TYPE(Clause.REQUEST_MEDIA_TYPE, UNDECIDED, MUST, Check.CONTENT_TYPE),
    MEDIA_TYPE_ON_204(Clause.RESPONSE_MEDIA_TYPE, SHOULD_ACCEPT, MUST, Check.CONTENT_TYPE),
    EMPTY_BODY_MEDIA_TYPE(Clause.REQUEST_MEDIA_TYPE, SHOULD_ACCEPT, MUST, Check.EMPTY_BODY_CONTENT_TYPE),
    NOT_ACCEPTING(Clause.ACCEPT_HEADER, UNDECIDED, MUST, Check.ACCEPT),
    SMILE_NOT_ACCEPTED(Clause.RESPONSE_BODY, UNDECIDED, MUST, Check.ACCEPT),
    SMILE_NOT_PREFERRED(Clause.RESPONSE_BODY, MUST_ACCEPT, SHOULD, Check.ACCEPT),
    USER_AGENT(Clause.USER_AGENT_HEADER, MUST_ACCEPT, SHOULD, Check.USER_AGENT),
    NO_CONTENT_LENGTH(Clause.REQUEST_BODY, MUST_ACCEPT, SHOULD, Check.CONTENT_LENGTH),
    UNDECLARED_QUERY_KEY(Clause.QUERY_PARAMETERS, UNDECIDED, SHOULD, Check.TARGET),
    TRAILING_SLASH(Clause.PATH_PARAMETERS, UNDECIDED, SHOULD, Check.TARGET),
    AMBIGUOUS_CHARACTER(Clause.PATH_PARAMETERS, UNDECIDED, SHOULD, Check.ESCAPING),

    // What an implementation does, which no single message shows.
    VALUE_CHANGED(Clause.JSON, MUST),
    ZERO_SIGN_LOST(Clause.BUILT_IN_TYPES, SHOULD),
    SUB_MILLISECOND_LOST(Clause.BUILT_IN_TYPES, SHOULD),
    SET_ORDER_LOST(Clause.CONTAINERS, SHOULD),
    UNKNOWN_VARIANT_LOST(Clause.ROUND_TRIP, SHOULD),
    TOKEN_CHANGED(Clause.HEADER_AUTH, MUST),
    BASE_PATH_LOST(Clause.PATH_PARAMETERS, SHOULD),
    PATH_DECODED_WRONGLY(Clause.PATH_PARAMETERS, MUST),
    REQUEST_NOT_SENT(Clause.REQUESTS, SHOULD),
    VALID_REJECTED(Clause.JSON, MUST),
    ERROR_LOST(Clause.ERROR_RESPONSES, MUST),
    ERROR_CHANGED(Clause.ERRORS, MUST),
    STATUS_CHANGED(Clause.ERROR_RESPONSES, MUST),
    STATUS_LOST(Clause.ERROR_RESPONSES, SHOULD),
    SERVER_ERROR(Clause.ERROR_RESPONSES, MUST),
    INTERNAL_ERROR(Clause.ERROR_RESPONSES, MUST),
    REJECTION_STATUS(Clause.ERROR_RESPONSES, SHOULD),
    PREFLIGHT_FAILED(Clause.PREFLIGHT, MUST);

    private final Clause clause;
    private final Duty client;
    private final Duty server;
    private final @Nullable Level written;
    private final @Nullable Check check;

    Rule(Clause clause, Level level) {
        this(clause, UNDECIDED, level);
    }

    Rule(Clause clause, Duty reader, @Nullable Level written) {
        this(clause, reader, reader, written, null);
    }

    Rule(Clause clause, Duty reader, Level written, Check check) {
        this(clause, reader, reader, written, check);
    }

    Rule(Clause clause, Duty client, Duty server, @Nullable Level written) {
        this(clause, client, server, written, null);
    }

    Rule(Clause clause, Duty client, Duty server, @Nullable Level written, @Nullable Check check) {
        this.clause = clause;
        this.client = client;
        this.server = server;
        this.written = written;
        this.check = check;
    }

    static Optional<Rule> withId(String id) {
        return Arrays.stream(values()).filter(rule -> rule.id().equals(id)).findFirst();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Duty duty(Side reader) {
        return reader == Side.CLIENT ? client : server;
    }

    public Violation at(Location location, String message) {
        return new Violation(this, location, clause.number(), written == null ? SHOULD : written, message);
    }

    public boolean isWrongToWrite() {
        return written != null;
    }

    /** Whether it is wrong to write such a message, in a case with these checks. */
    boolean appliesToWriter(Set<Check> checks) {
        return written != null && (check == null || checks.contains(check));
    }

    /** Whether this is a property of every message that does not affect what the reader must do. */
    boolean isIrrelevantTo(Side reader) {
        return check != null && duty(reader) == MUST_ACCEPT;
    }
}
