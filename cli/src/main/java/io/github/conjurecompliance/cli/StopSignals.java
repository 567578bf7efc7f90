package io.github.conjurecompliance.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Turns the first SIGINT or SIGTERM into a request to stop. Unlike a shutdown hook, it lets a second one end the process at once.
 * It reaches {@code sun.misc.Signal} by reflection, because nothing silences javac's warning about that class.
 */
final class StopSignals implements AutoCloseable {
    private static final Map<String, Integer> EXIT_CODES = Map.of("INT", 130, "TERM", 143);

    private final Map<String, Object> previous = new HashMap<>();
    private final AtomicInteger exitCode = new AtomicInteger();

    void onFirst(Runnable stop) {
        EXIT_CODES.forEach((name, code) -> handle(name, handler(() -> {
            if (!exitCode.compareAndSet(0, code)) {
                System.exit(exitCode.get());
            }
            stop.run();
        })));
    }

    /** After a signal, the code is the one that a shell expects of a process that the signal ended. */
    int exitCode(int withoutSignal) {
        return exitCode.get() == 0 ? withoutSignal : exitCode.get();
    }

    @Override
    public void close() {
        Map.copyOf(previous).forEach(this::handle);
    }

    private void handle(String name, Object handler) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            previous.put(
                    name,
                    signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
                            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
        } catch (InvocationTargetException e) {
            // Under -Xrs the JVM leaves signals to the operating system.
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The module jdk.unsupported is missing", e);
        }
    }

    private static Object handler(Runnable action) {
        try {
            return MethodHandleProxies.asInterfaceInstance(
                    Class.forName("sun.misc.SignalHandler"),
                    MethodHandles.dropArguments(
                            MethodHandles.publicLookup()
                                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                    .bindTo(action),
                            0,
                            Object.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The module jdk.unsupported is missing", e);
        }
    }
}
