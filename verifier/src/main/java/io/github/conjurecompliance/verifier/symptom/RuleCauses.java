package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.rule.Rule;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a message that breaks each of the oracle's rules. */
final class RuleCauses {
    private RuleCauses() {}

    /** Null for a rule about an implementation's behavior, which cannot be seen in one message. */
    static @Nullable Cause find(Rule rule) {
        return switch (rule) {
            case MALFORMED_JSON -> new Cause(rule.id(), "text that is not JSON");
            case MALFORMED_SMILE -> new Cause(rule.id(), "bytes that are not Smile");
            case NOT_UTF8 -> new Cause("invalid-utf8", "text that is not UTF-8");
            case BYTE_ORDER_MARK -> new Cause(rule.id(), "a byte-order mark");
            case WRONG_TYPE -> new Cause(rule.id(), "a value of the wrong type");
            case MISSING_VALUE -> new Cause("missing-field", "an object that lacks a required field");
            case NULL_VALUE -> new Cause("null-field", "null for a required field");
            case NULL_COLLECTION -> new Cause(rule.id(), "null for an empty collection");
            case NULL_COLLECTION_BODY -> new Cause(rule.id(), "the body null for an empty collection");
            case NULL_INSIDE_ANY -> new Cause(rule.id(), "null inside an any");
            case STRING_IN_SMILE -> new Cause(rule.id(), "a string where Smile has a type of its own");
            case MALFORMED_VALUE -> new Cause(rule.id(), "a malformed value");
            case OUT_OF_RANGE -> new Cause("out-of-range-number", "a number that is out of range");
            case FRACTION -> new Cause("fraction-as-integer", "a fraction where a whole number is required");
            case INTEGER_SPELLING -> new Cause(rule.id(), "an integer with a point or an exponent");
            case DOUBLE_OVERFLOW -> new Cause(rule.id(), "a number that is too large for a double");
            case DOUBLE_SPELLING -> new Cause(rule.id(), "a double that is not spelled as a JSON number is");
            case BOOLEAN_CASE -> new Cause(rule.id(), "a boolean that is not in lower case");
            case LONE_SURROGATE -> new Cause(rule.id(), "half of a surrogate pair");
            case UNPADDED_BASE64 -> new Cause(rule.id(), "Base64 without its padding");
            case BASE64_SPARE_BITS -> new Cause(rule.id(), "Base64 whose spare bits are not zero");
            case DATETIME_WITHOUT_OFFSET -> new Cause(rule.id(), "a datetime that has no offset");
            case DATETIME_BEYOND_RFC_3339 -> new Cause(rule.id(), "a form of datetime that RFC 3339 lacks");
            case TENTH_DIGIT ->
                new Cause("datetime-with-ten-digits", "a datetime with more than nine digits of a second");
            case ENUM_SPELLING -> new Cause("malformed-enum", "text that is not spelled as an enum value is");
            case UNKNOWN_ENUM_VALUE -> new Cause(rule.id(), "an unknown enum value");
            case DUPLICATE_KEY -> new Cause(rule.id(), "a map with two equal keys");
            case DUPLICATE_ELEMENT -> new Cause(rule.id(), "a set with two equal elements");
            case DUPLICATE_FIELD -> new Cause(rule.id(), "an object that has a field twice");
            case UNKNOWN_FIELD -> new Cause(rule.id(), "an unknown field");
            case UNKNOWN_VARIANT -> new Cause(rule.id(), "an unknown variant of a union");
            case MISSING_UNION_TYPE -> new Cause(rule.id(), "a union that has no type");
            case EXTRA_UNION_KEY -> new Cause(rule.id(), "a union with a third key");
            case SECOND_VARIANT -> new Cause(rule.id(), "a union with the keys of two variants");
            case OMITTED_VARIANT_VALUE -> new Cause(rule.id(), "a union that leaves out its empty value");
            case OMITTED_UNKNOWN_VARIANT_VALUE -> new Cause(rule.id(), "an unknown variant that has no value");
            case MALFORMED_HTTP -> new Cause(rule.id(), "a request that is not valid HTTP");
            case WRONG_METHOD -> new Cause(rule.id(), "a request with the wrong method");
            case WRONG_PATH -> new Cause(rule.id(), "a request with the wrong path");
            case MISSING_PARAMETER -> new Cause(rule.id(), "a request that lacks a required parameter");
            case REPEATED_PARAMETER -> new Cause(rule.id(), "a single parameter that is given twice");
            case EMPTY_PATH_PARAMETER -> new Cause(rule.id(), "an empty path parameter");
            case DOT_SEGMENT -> new Cause(rule.id(), "a dot segment as a path parameter");
            case QUERY_KEY_WITHOUT_VALUE -> new Cause(rule.id(), "a query key with no equals sign");
            case MALFORMED_ESCAPE -> new Cause(rule.id(), "a malformed percent-escape");
            case UNESCAPED_CHARACTER -> new Cause(rule.id(), "a character that a URL cannot hold");
            case UNEXPECTED_BODY -> new Cause(rule.id(), "a body where the endpoint takes none");
            case EMPTY_BODY_FOR_COLLECTION -> new Cause(rule.id(), "an empty body for an empty collection");
            case OPTIONAL_BINARY_AS_JSON -> new Cause(rule.id(), "an optional binary as JSON");
            case MISSING_TOKEN -> new Cause(rule.id(), "a request with no token in the right place");
            case MALFORMED_TOKEN -> new Cause(rule.id(), "a token that is not a bearer token");
            case BEARER_SPELLING -> new Cause(rule.id(), "a scheme that is not spelled exactly Bearer");
            case CUT_SHORT -> new Cause("body-cut-short", "a body that is cut short");
            case CUT_SHORT_VOID -> new Cause("void-body-cut-short", "a void endpoint's body that is cut short");
            case OTHER_SUCCESS_STATUS -> new Cause(rule.id(), "a success status other than 200 and 204");
            case VOID_WITH_JSON -> new Cause(rule.id(), "JSON from a void endpoint");
            case VOID_WITH_OTHER_BODY -> new Cause(rule.id(), "a body from a void endpoint");
            case NEEDLESS_200 -> new Cause("200-for-no-value", "a 200 where there is no value");
            case EMPTY_200 -> new Cause(rule.id(), "a 200 with no body");
            case MISSING_RESULT -> new Cause("204-for-required-result", "a 204 where a result is required");
            case MISSING_BINARY_RESULT ->
                new Cause("204-for-required-binary", "a 204 where a binary result is required");
            case NOT_AN_ERROR -> new Cause("failure-without-error", "a failure whose body is no Conjure error");
            case UNKNOWN_ERROR_CODE -> new Cause(rule.id(), "an error code that Conjure does not have");
            case ERROR_NAME -> new Cause("malformed-error-name", "an error whose name is not as the IR spells names");
            case ERROR_INSTANCE_ID -> new Cause("malformed-error-instance-id", "an error whose instance id is no uuid");
            case ERROR_PARAMETERS_TYPE ->
                new Cause("malformed-error-parameters", "error parameters that are no object");
            case ERROR_PARAMETER -> new Cause("mistyped-error-parameter", "an error parameter that is not of its type");
            case ERROR_STATUS -> new Cause("wrong-error-status", "an error with another status than its code has");
            case WRONG_MEDIA_TYPE -> new Cause(rule.id(), "a body with the wrong Content-Type");
            case NO_MEDIA_TYPE -> new Cause(rule.id(), "a body with no Content-Type");
            case MEDIA_TYPE_ON_204 -> new Cause(rule.id(), "a 204 with a Content-Type");
            case EMPTY_BODY_MEDIA_TYPE ->
                new Cause("absent-body-without-media-type", "an absent body with no Content-Type");
            case NOT_ACCEPTING ->
                new Cause("wrong-accept-header", "an Accept header that is missing or does not admit the result");
            case SMILE_NOT_ACCEPTED -> new Cause(rule.id(), "Smile to a client that does not accept it");
            case SMILE_NOT_PREFERRED -> new Cause(rule.id(), "Smile to a client that prefers JSON");
            case USER_AGENT -> new Cause("wrong-user-agent", "a User-Agent that is missing or malformed");
            case NO_CONTENT_LENGTH -> new Cause("chunked-body", "a body in chunks, with no Content-Length");
            case UNDECLARED_QUERY_KEY -> new Cause(rule.id(), "a query key that the endpoint does not declare");
            case TRAILING_SLASH -> new Cause(rule.id(), "a path with a trailing slash");
            case AMBIGUOUS_CHARACTER -> new Cause(rule.id(), "a bare character that servers read differently");
            case VALUE_CHANGED,
                    ZERO_SIGN_LOST,
                    SUB_MILLISECOND_LOST,
                    SET_ORDER_LOST,
                    UNKNOWN_VARIANT_LOST,
                    TOKEN_CHANGED,
                    BASE_PATH_LOST,
                    PATH_DECODED_WRONGLY,
                    REQUEST_NOT_SENT,
                    VALID_REJECTED,
                    ERROR_LOST,
                    ERROR_CHANGED,
                    STATUS_CHANGED,
                    STATUS_LOST,
                    SERVER_ERROR,
                    INTERNAL_ERROR,
                    REJECTION_STATUS,
                    PREFLIGHT_FAILED -> null;
        };
    }

    static Cause of(Rule rule) {
        return requireNonNull(find(rule));
    }

    static Stream<Cause> all(Predicate<Rule> wanted) {
        return Stream.of(Rule.values()).filter(wanted).map(RuleCauses::find).filter(Objects::nonNull);
    }
}
