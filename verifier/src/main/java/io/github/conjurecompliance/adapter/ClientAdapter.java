package io.github.conjurecompliance.adapter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.verifier.process.CommandAdapter;
import io.github.conjurecompliance.verifier.reflect.DialogueAdapter;
import io.github.conjurecompliance.verifier.reflect.InterfaceAdapter;
import java.net.URI;
import java.util.List;
import java.util.function.Function;

/** Makes one call with the client under test. The kit makes one call at a time, on the test's own thread. */
@FunctionalInterface
public interface ClientAdapter extends AutoCloseable {
    /**
     * Calls the blocking interfaces that conjure-java generates for Dialogue, with Dialogue's default settings and no
     * retries. To test a client with your own settings, mapper or interceptors, use {@link #ofInterfaces(ObjectMapper,
     * Function)}.
     *
     * @throws IllegalStateException if the class path lacks {@code dialogue-apache-hc5-client} or
     *     {@code dialogue-serde}
     */
    static ClientAdapter ofDialogue(URI baseUri) {
        return DialogueAdapter.create(requireNonNull(baseUri, "baseUri"));
    }

    /**
     * Calls the interfaces that conjure-java generates, for Dialogue or for JAX-RS. For each service it uses the first
     * of {@code ServiceBlocking}, {@code Service} and {@code ServiceAsync} that exists in the service's package.
     *
     * @param mapper the client's own JSON mapper, which reads the arguments and writes the results
     * @param clients makes a client of the given interface; it is called once for each service
     */
    static ClientAdapter ofInterfaces(ObjectMapper mapper, Function<Class<?>, ?> clients) {
        return new InterfaceAdapter(mapper, null, clients);
    }

    /**
     * As {@link #ofInterfaces(ObjectMapper, Function)}, for interfaces that are named by a pattern.
     *
     * @param namePattern a class name in which {@code {package}} and {@code {service}} stand for the IR's names, such
     *     as {@code "{package}.{service}Async"} or {@code "my.prefix.{package}.{service}"}
     * @throws IllegalArgumentException if the pattern is not such a name
     */
    static ClientAdapter ofInterfaces(ObjectMapper mapper, String namePattern, Function<Class<?>, ?> clients) {
        return new InterfaceAdapter(mapper, requireNonNull(namePattern, "namePattern"), clients);
    }

    /**
     * Starts a program, in any language, that speaks the adapter protocol on its stdin and stdout. It runs in this
     * process's working directory, is started again if it crashes or hangs, and is ended by {@link #close}.
     *
     * @param command the program and then each of its arguments; no shell reads them
     */
    static ClientAdapter ofCommand(String... command) {
        return CommandAdapter.start(List.of(command), stderr -> {});
    }

    /**
     * Decodes the arguments with the client's own codec, makes the call, and encodes the result with that codec.
     *
     * <p>Report what the client throws as {@link Outcome#error} or {@link Outcome#failure}. Whatever this method throws
     * fails the case, so a bug in the adapter is never taken for a rejection.
     */
    Outcome call(Call call) throws Exception;

    /** Called once, after the last case. */
    @Override
    default void close() {}
}
