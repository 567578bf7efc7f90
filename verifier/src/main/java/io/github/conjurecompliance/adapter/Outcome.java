package io.github.conjurecompliance.adapter;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The result of a {@link Call}. */
public final class Outcome {
    /** The four ways in which a call ends. */
    public enum Kind {
        RESULT,
        ERROR,
        FAILURE,
        UNSUPPORTED
    }

    private final Kind kind;
    private final String text;
    private final OptionalInt status;
    private final @Nullable Throwable cause;

    private Outcome(Kind kind, String text, OptionalInt status, @Nullable Throwable cause) {
        this.kind = kind;
        this.text = requireNonNull(text, "an outcome's text");
        this.status = status;
        this.cause = cause;
    }

    /** The client returned this value, as Conjure JSON text. A void or absent result is {@code "null"}. */
    public static Outcome result(String json) {
        return new Outcome(Kind.RESULT, json, OptionalInt.empty(), null);
    }

    /** The client raised a Conjure error. The JSON is that error as the client understood it. */
    public static Outcome error(String json) {
        return new Outcome(Kind.ERROR, json, OptionalInt.empty(), null);
    }

    /**
     * The client threw an exception that is not a Conjure error, during the call or while its response stream was read.
     * This counts as a rejection.
     */
    public static Outcome failure(String message) {
        return new Outcome(Kind.FAILURE, message, OptionalInt.empty(), null);
    }

    /** As {@link #failure(String)}, keeping the exception for the test's report. */
    public static Outcome failure(Throwable thrown) {
        return failure(thrown.toString()).withCause(thrown);
    }

    /**
     * The adapter failed before or after the client's call, for example while encoding the result. This never passes.
     */
    public static Outcome unsupported(String message) {
        return new Outcome(Kind.UNSUPPORTED, message, OptionalInt.empty(), null);
    }

    /** As {@link #unsupported(String)}, keeping the exception for the test's report. */
    public static Outcome unsupported(Throwable thrown) {
        return unsupported(thrown.toString()).withCause(thrown);
    }

    /** Adds the HTTP status that the client reported with an error or a failure. */
    public Outcome withStatus(int httpStatus) {
        return new Outcome(kind, text, OptionalInt.of(httpStatus), cause);
    }

    /** Adds the exception that a failing test shows as its cause. */
    public Outcome withCause(Throwable thrown) {
        return new Outcome(kind, text, status, thrown);
    }

    public Kind kind() {
        return kind;
    }

    /** The JSON of a result or an error, or else the message. */
    public String text() {
        return text;
    }

    public OptionalInt status() {
        return status;
    }

    public Optional<Throwable> cause() {
        return Optional.ofNullable(cause);
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + " " + text;
    }
}
