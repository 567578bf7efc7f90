package io.github.conjurecompliance.verifier.reflect;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Crash;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Classifies a client's exception as a Conjure error, a rejection, or neither. */
final class ClientExceptions {
    private static final String ERRORS = "com.palantir.conjure.java.api.errors.";

    /** Exceptions whose class implies their status. */
    private static final Map<String, Integer> QOS = Map.of(
            ERRORS + "QosException$RetryOther", 308,
            ERRORS + "QosException$Throttle", 429,
            ERRORS + "QosException$Unavailable", 503);

    private ClientExceptions() {}

    static Outcome outcome(Throwable thrown, ObjectMapper mapper) {
        List<Throwable> chain = Crash.chain(thrown).toList();
        for (Throwable link : chain) {
            String problem = link instanceof GeneratedCodeException ? link.getMessage() : Crash.describe(link);
            if (problem != null) {
                return Outcome.unsupported(problem).withCause(thrown);
            }
        }
        if (Thread.currentThread().isInterrupted()) {
            return Crash.outcome("The call was interrupted: " + thrown, thrown);
        }
        // A Conjure error counts only if the client throws it directly, and not as the cause of another exception.
        Outcome outcome = Reflection.isA(thrown.getClass(), ERRORS + "RemoteException")
                ? Outcome.error(error(thrown, mapper)).withCause(thrown)
                : Outcome.failure(thrown);
        return chain.stream()
                .map(ClientExceptions::status)
                .flatMap(Optional::stream)
                .findFirst()
                .map(outcome::withStatus)
                .orElse(outcome);
    }

    /**
     * Reads the error through its getters, because that is what the client's user sees. Nothing is parsed or corrected.
     */
    private static String error(Throwable thrown, ObjectMapper mapper) {
        Object error = Reflection.get(thrown, "getError");
        if (error == null) {
            throw new GeneratedCodeException("The client threw a RemoteException with no error in it.", thrown);
        }
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        for (String key : List.of("errorCode", "errorName", "errorInstanceId")) {
            put(json, key, Reflection.get(error, key), mapper);
        }
        // Newer conjure-java keeps only strings there, and gives the typed values as a record.
        Object typed = Reflection.getter(thrown.getClass(), "error")
                .map(getter -> Reflection.invoke(getter, thrown))
                .orElse(null);
        if (typed != null && Reflection.getter(typed.getClass(), "parameters").isPresent()) {
            put(json, "parameters", Reflection.get(typed, "parameters"), mapper);
        } else if (Reflection.get(error, "parameters") instanceof Map<?, ?> given) {
            ObjectNode parameters = json.putObject("parameters");
            given.forEach((key, value) -> put(parameters, String.valueOf(key), value, mapper));
        }
        return json.toString();
    }

    private static void put(ObjectNode json, String key, @Nullable Object value, ObjectMapper mapper) {
        try {
            if (value instanceof String text) {
                json.put(key, text);
            } else {
                json.putRawValue(key, new RawValue(mapper.writeValueAsString(value)));
            }
        } catch (IOException e) {
            throw new GeneratedCodeException("The mapper cannot write " + key + " of the client's error.", e);
        }
    }

    /** Conjure's exceptions have {@code getStatus}, Feign's have {@code status}, and JAX-RS's have a response. */
    private static Optional<Integer> status(Object source) {
        Integer known = QOS.get(source.getClass().getName());
        if (known != null) {
            return Optional.of(known);
        }
        for (String name : List.of("getStatus", "status", "getResponse")) {
            Object value = Reflection.getter(source.getClass(), name)
                    .map(getter -> Reflection.invoke(getter, source))
                    .orElse(null);
            if (value instanceof Integer status && status >= 100) {
                return Optional.of(status);
            } else if (value != null && source instanceof Throwable && name.equals("getResponse")) {
                return status(value);
            }
        }
        return Optional.empty();
    }
}
