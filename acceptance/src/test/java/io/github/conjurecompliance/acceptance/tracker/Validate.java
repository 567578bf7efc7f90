package io.github.conjurecompliance.acceptance.tracker;

import com.example.tracker.api.Priority;
import com.example.tracker.api.Status;
import com.example.tracker.api.TrackerErrors;
import java.util.Optional;

/** Each method returns its value, or throws the API's error for an invalid field. */
final class Validate {
    private Validate() {}

    static String text(String field, String value, int maxLength) {
        if (value.isBlank()) {
            throw TrackerErrors.invalidField(field, "must not be blank");
        }
        return length(field, value, maxLength);
    }

    static Optional<String> description(Optional<String> value) {
        return value.map(text -> length("description", text, 10_000));
    }

    static int range(String field, int value, int min, int max) {
        if (value < min || value > max) {
            throw TrackerErrors.invalidField(field, "must be from " + min + " to " + max);
        }
        return value;
    }

    static Status status(Status value) {
        if (value.get() == Status.Value.UNKNOWN) {
            throw TrackerErrors.invalidField("status", "is not a known status");
        }
        return value;
    }

    static Priority priority(Priority value) {
        if (value.get() == Priority.Value.UNKNOWN) {
            throw TrackerErrors.invalidField("priority", "is not a known priority");
        }
        return value;
    }

    private static String length(String field, String value, int maxLength) {
        if (value.codePointCount(0, value.length()) > maxLength) {
            throw TrackerErrors.invalidField(field, "must be at most " + maxLength + " characters");
        }
        return value;
    }
}
