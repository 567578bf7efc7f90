package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.rule.Rule;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a message that departs from the plain form in each of the oracle's ways is called. */
final class RuleTerms {
    private RuleTerms() {}

    /** Null for a rule about what an implementation does, which no single message shows. */
    static @Nullable Term find(Rule rule) {
        return switch (rule) {
            case MALFORMED_JSON -> new Term(rule.id(), "text that is not JSON");
            case MALFORMED_SMILE -> new Term(rule.id(), "bytes that are not Smile");
            case NOT_UTF8 -> new Term("invalid-utf8", "text that is not UTF-8");
            case BYTE_ORDER_MARK -> new Term(rule.id(), "a byte-order mark");
            case WRONG_TYPE -> new Term(rule.id(), "a value of the wrong type");
            case MISSING_VALUE -> new Term("missing-field", "an object that lacks a required field");
            case NULL_VALUE -> new Term("null-field", "null for a required field");
            case NULL_COLLECTION -> new Term(rule.id(), "null for an empty collection");
            case NULL_COLLECTION_BODY -> new Term(rule.id(), "the body null for an empty collection");
            case NULL_INSIDE_ANY -> new Term(rule.id(), "null inside an any");
            case STRING_IN_SMILE -> new Term(rule.id(), "a string where Smile has a type of its own");
            case MALFORMED_VALUE -> new Term(rule.id(), "a malformed value");
            case OUT_OF_RANGE -> new Term("out-of-range-number", "a number that is out of range");
            case FRACTION -> new Term("fraction-as-integer", "a fraction where a whole number is required");
            case INTEGER_SPELLING -> new Term(rule.id(), "an integer with a point or an exponent");
            case DOUBLE_OVERFLOW -> new Term(rule.id(), "a number that is too large for a double");
            case DOUBLE_SPELLING -> new Term(rule.id(), "a double that is not spelled as a JSON number is");
            case BOOLEAN_CASE -> new Term(rule.id(), "a boolean that is not in lower case");
            case LONE_SURROGATE -> new Term(rule.id(), "half of a surrogate pair");
            case UNPADDED_BASE64 -> new Term(rule.id(), "Base64 without its padding");
            case BASE64_SPARE_BITS -> new Term(rule.id(), "Base64 whose spare bits are not zero");
            case DATETIME_WITHOUT_OFFSET -> new Term(rule.id(), "a datetime that has no offset");
            case DATETIME_BEYOND_RFC_3339 -> new Term(rule.id(), "a form of datetime that RFC 3339 lacks");
            case TENTH_DIGIT ->
                new Term("datetime-with-ten-digits", "a datetime with more than nine digits of a second");
            case ENUM_SPELLING -> new Term("malformed-enum", "text that is not spelled as an enum value is");
            case UNKNOWN_ENUM_VALUE -> new Term(rule.id(), "an unknown enum value");
            case DUPLICATE_KEY -> new Term(rule.id(), "a map with two equal keys");
            case DUPLICATE_ELEMENT -> new Term(rule.id(), "a set with two equal elements");
            case DUPLICATE_FIELD -> new Term(rule.id(), "an object that has a field twice");
            case UNKNOWN_FIELD -> new Term(rule.id(), "an unknown field");
            case UNKNOWN_VARIANT -> new Term(rule.id(), "an unknown variant of a union");
            case MISSING_UNION_TYPE -> new Term(rule.id(), "a union that has no type");
            case EXTRA_UNION_KEY -> new Term(rule.id(), "a union with a third key");
            case SECOND_VARIANT -> new Term(rule.id(), "a union with the keys of two variants");
            case OMITTED_VARIANT_VALUE -> new Term(rule.id(), "a union that leaves out its empty value");
            case OMITTED_UNKNOWN_VARIANT_VALUE -> new Term(rule.id(), "an unknown variant that has no value");
            case MALFORMED_HTTP -> new Term(rule.id(), "a request that is not valid HTTP");
            case WRONG_METHOD -> new Term(rule.id(), "a request with the wrong method");
            case WRONG_PATH -> new Term(rule.id(), "a request with the wrong path");
            case MISSING_PARAMETER -> new Term(rule.id(), "a request that lacks a required parameter");
            case REPEATED_PARAMETER -> new Term(rule.id(), "a single parameter that is given twice");
            case EMPTY_PATH_PARAMETER -> new Term(rule.id(), "an empty path parameter");
            case DOT_SEGMENT -> new Term(rule.id(), "a dot segment as a path parameter");
            case QUERY_KEY_WITHOUT_VALUE -> new Term(rule.id(), "a query key with no equals sign");
            case MALFORMED_ESCAPE -> new Term(rule.id(), "a malformed percent-escape");
            case UNESCAPED_CHARACTER -> new Term(rule.id(), "a character that a URL cannot hold");
            case UNEXPECTED_BODY -> new Term(rule.id(), "a body where the endpoint takes none");
            case EMPTY_BODY_FOR_COLLECTION -> new Term(rule.id(), "an empty body for an empty collection");
            case OPTIONAL_BINARY_AS_JSON -> new Term(rule.id(), "an optional binary as JSON");
            case MISSING_TOKEN -> new Term(rule.id(), "a request with no token in the right place");
            case MALFORMED_TOKEN -> new Term(rule.id(), "a token that is not a bearer token");
            case BEARER_SPELLING -> new Term(rule.id(), "a scheme that is not spelled exactly Bearer");
            case CUT_SHORT -> new Term("body-cut-short", "a body that is cut short");
            case CUT_SHORT_VOID -> new Term("void-body-cut-short", "a void endpoint's body that is cut short");
            case OTHER_SUCCESS_STATUS -> new Term(rule.id(), "a success status other than 200 and 204");
            case VOID_WITH_JSON -> new Term(rule.id(), "JSON from a void endpoint");
            case VOID_WITH_OTHER_BODY -> new Term(rule.id(), "a body from a void endpoint");
            case NEEDLESS_200 -> new Term("200-for-no-value", "a 200 where there is no value");
            case EMPTY_200 -> new Term(rule.id(), "a 200 with no body");
            case MISSING_RESULT -> new Term("204-for-required-result", "a 204 where a result is required");
            case MISSING_BINARY_RESULT ->
                new Term("204-for-required-binary", "a 204 where a binary result is required");
            case NOT_AN_ERROR -> new Term("failure-without-error", "a failure whose body is no Conjure error");
            case UNKNOWN_ERROR_CODE -> new Term(rule.id(), "an error code that Conjure does not have");
            case ERROR_NAME -> new Term("malformed-error-name", "an error whose name is not as the IR spells names");
            case ERROR_INSTANCE_ID -> new Term("malformed-error-instance-id", "an error whose instance id is no uuid");
            case ERROR_PARAMETERS_TYPE -> new Term("malformed-error-parameters", "error parameters that are no object");
            case ERROR_PARAMETER -> new Term("mistyped-error-parameter", "an error parameter that is not of its type");
            case ERROR_STATUS -> new Term("wrong-error-status", "an error with another status than its code has");
            case WRONG_MEDIA_TYPE -> new Term(rule.id(), "a body with the wrong Content-Type");
            case NO_MEDIA_TYPE -> new Term(rule.id(), "a body with no Content-Type");
            case MEDIA_TYPE_ON_204 -> new Term(rule.id(), "a 204 with a Content-Type");
            case EMPTY_BODY_MEDIA_TYPE ->
                new Term("absent-body-without-media-type", "an absent body with no Content-Type");
            case NOT_ACCEPTING ->
                new Term("wrong-accept-header", "an Accept header that is missing or does not admit the result");
            case SMILE_NOT_ACCEPTED -> new Term(rule.id(), "Smile to a client that does not accept it");
            case SMILE_NOT_PREFERRED -> new Term(rule.id(), "Smile to a client that prefers JSON");
            case USER_AGENT -> new Term("wrong-user-agent", "a User-Agent that is missing or malformed");
            case NO_CONTENT_LENGTH -> new Term("chunked-body", "a body in chunks, with no Content-Length");
            case UNDECLARED_QUERY_KEY -> new Term(rule.id(), "a query key that the endpoint does not declare");
            case TRAILING_SLASH -> new Term(rule.id(), "a path with a trailing slash");
            case AMBIGUOUS_CHARACTER -> new Term(rule.id(), "a bare character that servers read differently");
            case VALUE_CHANGED,
                    ZERO_SIGN_LOST,
                    SUB_MILLISECOND_LOST,
                    SET_ORDER_LOST,
                    UNKNOWN_VARIANT_LOST,
                    TOKEN_CHANGED,
                    BASE_PATH_LOST,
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

    static Term of(Rule rule) {
        return requireNonNull(find(rule));
    }

    static Stream<Term> all(Predicate<Rule> wanted) {
        return Stream.of(Rule.values()).filter(wanted).map(RuleTerms::find).filter(Objects::nonNull);
    }
}
