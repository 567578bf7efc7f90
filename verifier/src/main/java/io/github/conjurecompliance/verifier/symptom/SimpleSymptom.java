package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Symptom.Harm;
import java.util.Locale;

/** The symptoms that belong to no family. Ids are made of these names, so none is ever renamed. */
public enum SimpleSymptom {
    REJECTS_VALID_MESSAGE(Harm.BREAKS, "Rejects a valid message, and the plainest one on that endpoint too."),
    UNREADABLE_NAME(
            Harm.BREAKS,
            "Cannot read a message, but reads others of the same shape. The cause may be a name or the docs of a type, which is a guess."),
    UNREADABLE_COMBINATION(
            Harm.BREAKS,
            "Cannot read a message, but reads each of its parts in others. The cause may be their combination or a name, which is a guess."),
    INTERNAL_ERROR(Harm.BREAKS, "Fails with an internal error on a valid request, even with plain values."),
    ENDPOINT_NOT_FOUND(Harm.BREAKS, "Does not route a valid request to its endpoint."),
    NO_RESPONSE(Harm.BREAKS, "Closes the connection without a whole response."),
    SERVER_UNAVAILABLE(Harm.BREAKS, "Answers 308, 502, 503 or 504 each time that a request is sent."),
    MISREADS_NEXT_REQUEST(Harm.BREAKS, "Gets a request wrong that follows another on its connection."),
    MIXES_UP_REQUESTS(Harm.BREAKS, "Gets requests wrong that are under way at the same time."),
    TIMES_OUT(Harm.BREAKS, "Does not finish within the time limit."),
    CRASHES(Harm.BREAKS, "Crashes, or gives up waiting, during a call."),
    REQUEST_NOT_SENT(Harm.BREAKS, "Sends no request for a valid call."),
    VALUE_NOT_SENT_BACK(Harm.BREAKS, "Reads a value from a response, but fails to send it back in a request."),
    EMPTY_PATH_PARAMETER_NOT_SENT(Harm.BREAKS, "Sends no request for a call with an empty parameter."),
    PREFLIGHT_FAILS(Harm.BREAKS, "Does not answer OPTIONS with success."),
    BASE_PATH_LOST(Harm.BREAKS, "Leaves the path of the base URL out of a request."),
    TOKEN_CHANGED(Harm.BREAKS, "Sends another token than it was given."),
    PATH_SLASH_UNESCAPED(Harm.BREAKS, "Leaves a slash in a path parameter unescaped."),
    PATH_QUESTION_MARK_UNESCAPED(Harm.BREAKS, "Leaves a question mark in a path parameter unescaped."),
    PATH_HASH_UNESCAPED(Harm.BREAKS, "Leaves a hash sign in a path parameter unescaped."),
    PATH_PERCENT_UNESCAPED(Harm.BREAKS, "Leaves a percent sign in a path parameter unescaped."),
    QUERY_PLUS_UNESCAPED(Harm.BREAKS, "Leaves a plus sign in a query parameter unescaped."),
    QUERY_AMPERSAND_UNESCAPED(Harm.BREAKS, "Leaves an ampersand in a query parameter unescaped."),
    QUERY_HASH_UNESCAPED(Harm.BREAKS, "Leaves a hash sign in a query parameter unescaped."),
    QUERY_PERCENT_UNESCAPED(Harm.BREAKS, "Leaves a percent sign in a query parameter unescaped."),
    PARAMETERS_SWAPPED(Harm.BREAKS, "Puts the values of parameters in each other's places."),
    PATH_FILLED_IN_DECLARED_ORDER(
            Harm.BREAKS, "Fills a path's parameters in the order of their declaration, not by name."),
    PARAMETER_DROPPED(Harm.BREAKS, "Leaves out a parameter that has a value, or sends it under another name."),
    ABSENT_PARAMETER_SENT(Harm.BREAKS, "Sends a parameter that is absent or empty, where it has to be left out."),
    LIST_PARAMETER_JOINED(Harm.BREAKS, "Sends a list or a set as one query value."),
    PARAMETER_AS_DISPLAY_STRING(Harm.BREAKS, "Sends a parameter's display string in place of its value."),
    OPTIONAL_PARAMETER_AS_DISPLAY_STRING(Harm.BREAKS, "Sends an optional parameter in its wrapper, as in Optional[x]."),
    VALUE_DROPPED(Harm.BREAKS, "Loses a value on the way."),
    EMPTY_VALUE_DROPPED(Harm.BREAKS, "Takes false, zero or an empty value for an absent one."),
    ABSENT_VALUE_FILLED(Harm.BREAKS, "Turns an absent optional into a value."),
    ELEMENT_DROPPED(Harm.BREAKS, "Loses elements of a collection."),
    ELEMENT_ADDED(Harm.BREAKS, "Adds elements to a collection, or splits one."),
    LIST_REORDERED(Harm.BREAKS, "Changes the order of a list."),
    LIST_DEDUPLICATED(Harm.BREAKS, "Drops the repeated elements of a list."),
    SET_REORDERED(Harm.BREAKS, "Changes the order of a set."),
    UNKNOWN_VARIANT_LOST(Harm.BREAKS, "Does not keep an unknown enum value or variant on a round trip."),
    STRING_TRIMMED(Harm.BREAKS, "Trims the white space around a string."),
    STRING_CUT_SHORT(Harm.BREAKS, "Cuts a string short."),
    LETTER_CASE_CHANGED(Harm.BREAKS, "Changes the letter case of a text."),
    NON_ASCII_CHANGED(Harm.BREAKS, "Changes the characters of a text that are beyond ASCII."),
    PLUS_BECOMES_SPACE(Harm.BREAKS, "Turns a plus sign into a space."),
    SPACE_BECOMES_PLUS(Harm.BREAKS, "Turns a space into a plus sign."),
    ESCAPED_TOO_OFTEN(Harm.BREAKS, "Percent-encodes a text once too often, or does not decode it."),
    UNESCAPED_TOO_OFTEN(Harm.BREAKS, "Percent-decodes a text once too often."),
    DOUBLE_DIGITS_LOST(Harm.BREAKS, "Loses digits of a double."),
    ZERO_SIGN_LOST(Harm.BREAKS, "Does not keep 0.0 and -0.0 apart."),
    DATETIME_OFFSET_DROPPED(Harm.BREAKS, "Shifts a datetime by hours or minutes, as when its offset is ignored."),
    DATETIME_FRACTION_CHANGED(Harm.BREAKS, "Loses or changes a datetime's fraction of a second."),
    DATETIME_CUT_TO_MILLISECONDS(Harm.BREAKS, "Loses a datetime's digits past the millisecond."),
    BINARY_AS_BASE64(Harm.BREAKS, "Sends Base64 text in place of a binary body's bytes."),
    BINARY_CUT_SHORT(Harm.BREAKS, "Cuts a binary value short."),
    ERROR_TAKEN_FOR_SUCCESS(Harm.BREAKS, "Succeeds where the answer is an error."),
    ERROR_LOST(Harm.BREAKS, "Fails without surfacing the Conjure error that it was sent."),
    ERROR_WITH_NULL_LOST(Harm.BREAKS, "Does not surface a Conjure error that has null among its parameters."),
    ERROR_REPLACED(Harm.BREAKS, "Fails with an internal error where it has to send a declared one."),
    ERROR_PARAMETER_FAILS(
            Harm.BREAKS,
            "Fails with an internal error on some declared errors. The cause may be a parameter of the error, which is a guess."),
    ERROR_NAME_CHANGED(Harm.BREAKS, "Changes the name of an error."),
    ERROR_CODE_CHANGED(Harm.BREAKS, "Changes the code of an error."),
    ERROR_INSTANCE_ID_CHANGED(Harm.BREAKS, "Changes the instance id of an error."),
    ERROR_STATUS_CHANGED(Harm.BREAKS, "Reports another HTTP status than an error had."),
    FAILURE_STATUS_LOST(Harm.BREAKS, "Does not report the HTTP status of a failure."),
    ERROR_PARAMETER_AS_STRING(Harm.BREAKS, "Turns the parameters of an error into strings."),
    ERROR_PARAMETER_DROPPED(Harm.BREAKS, "Loses a parameter of an error."),
    ERROR_PARAMETER_CHANGED(Harm.BREAKS, "Changes a parameter of an error."),

    INTERNAL_ERROR_ON_REPEATED_VALUE(
            Harm.BREAKS, "Fails with an internal error on a name or a value that it has been sent before."),
    INTERNAL_ERROR_ON_STORED_VALUE(
            Harm.BREAKS, "Fails with an internal error when it reads a resource that it has accepted."),
    INTERNAL_ERROR_ON_UNDECLARED_VALUE(
            Harm.BREAKS, "Fails with an internal error on an enum value or a variant that it does not know."),
    INTERNAL_ERROR_ON_PAGE(Harm.BREAKS, "Fails with an internal error on a small or a later page of a list."),
    INTERNAL_ERROR_AFTER_DELETE(Harm.BREAKS, "Fails with an internal error once a resource has been deleted."),
    INTERNAL_ERROR_IN_LATER_STATE(
            Harm.BREAKS, "Fails with an internal error after earlier calls have changed or used a resource."),
    INTERNAL_ERROR_IN_PLACE_OF_REFUSAL(
            Harm.BREAKS, "Fails with an internal error where it should refuse a token, a version or an id."),
    SERVER_ERROR_ON_ANY_INVALID_INPUT(Harm.BREAKS, "Answers 5xx to every kind of invalid body or parameter."),
    PATH_DECODED_WRONGLY(Harm.BREAKS, "Decodes a name in a path wrongly, and so misses a resource or acts on another."),
    CREATED_RESOURCE_NOT_FOUND(Harm.BREAKS, "Does not find a resource that it has just created."),
    MISSING_FROM_LIST(Harm.BREAKS, "Leaves a new resource out of its list."),
    RESOURCE_LOST(Harm.BREAKS, "Loses a resource that nothing has deleted."),
    UPDATE_LOST(Harm.BREAKS, "Accepts an update, and keeps the old value."),
    WRITE_ERASES_OTHER_VALUE(Harm.BREAKS, "Erases a value of a resource that the request was not about."),
    REJECTED_WRITE_STORED(Harm.BREAKS, "Stores some of a request that it rejects."),
    PAGES_REPEAT_AN_ITEM(Harm.BREAKS, "Returns an item on more than one page."),
    PAGES_MISS_AN_ITEM(Harm.BREAKS, "Leaves an item out of all the pages of a list."),
    PAGING_NEVER_ENDS(Harm.BREAKS, "Never comes to the last page of a list."),
    LISTED_AFTER_DELETE(Harm.BREAKS, "Still lists a resource that was deleted."),
    ERROR_SHOWS_TOKEN(Harm.WRITES, "Puts a caller's token in an error."),
    ERROR_SHOWS_STACK_TRACE(Harm.WRITES, "Puts a stack trace in an error."),
    USABLE_AFTER_DELETE(Harm.TOLERATES, "Accepts the id of a resource that was deleted."),
    STALE_VERSION_ACCEPTED(Harm.TOLERATES, "Accepts an update with a version that is out of date."),
    FOUND_UNDER_OTHER_PARENT(Harm.TOLERATES, "Finds a resource under a parent that it does not belong to."),
    UNKNOWN_TOKEN_ACCEPTED(Harm.TOLERATES, "Accepts a well-formed token that it has not issued."),
    OTHER_USER_HAS_ACCESS(Harm.TOLERATES, "Lets a user read or change another user's resource."),
    UNUSUAL_REJECTION_STATUS(Harm.WRITES, "Rejects a request with a status that means something else."),
    ENDPOINT_NOT_REACHED(
            Harm.UNTESTED, "Never answers an endpoint with a valid success, so the endpoint is not tested."),
    ADAPTER_CANNOT_CALL(Harm.UNTESTED, "The adapter cannot make the call."),
    ADAPTER_CANNOT_HAND_OVER(Harm.UNTESTED, "The adapter cannot hand over what the client received.");

    private final Harm harm;
    private final String sentence;

    SimpleSymptom(Harm harm, String sentence) {
        this.harm = harm;
        this.sentence = sentence;
    }

    public Symptom symptom() {
        return new Symptom(name().toLowerCase(Locale.ROOT).replace('_', '-'), harm, sentence);
    }
}
