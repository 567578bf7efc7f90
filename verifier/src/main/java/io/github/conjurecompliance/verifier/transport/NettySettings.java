package io.github.conjurecompliance.verifier.transport;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the kit's copy of Netty. Netty reads its settings only from system properties, which the kit must not
 * change in the user's JVM. So the build replaces Netty's {@code SystemPropertyUtil} with this class, which must have
 * the same methods.
 */
public final class NettySettings {
    // The build relocates these keys just as it does Netty's.
    private static final Map<String, String> SETTINGS = Map.of(
            // From JDK 24 on, the JVM prints a warning when sun.misc.Unsafe is used.
            "io.netty.noUnsafe", "true",
            // Channel ids are never shown. Netty would otherwise search the network interfaces, and warn if none suits.
            "io.netty.machineId", "02:00:00:00:00:01",
            "io.netty.processId", "1",
            "io.netty.leakDetection.level", "disabled",
            // Pools pay off only in a long run, and setting them up delays the start.
            "io.netty.allocator.type", "unpooled",
            "io.netty.recycler.maxCapacityPerThread", "0");

    private NettySettings() {}

    public static boolean contains(String key) {
        return get(key) != null;
    }

    public static @Nullable String get(String key) {
        return get(key, null);
    }

    /** Netty asks for the JDK's properties too, such as {@code os.name}. */
    public static @Nullable String get(String key, @Nullable String otherwise) {
        return SETTINGS.getOrDefault(key, System.getProperty(key, otherwise));
    }

    public static boolean getBoolean(String key, boolean otherwise) {
        String value = get(key);
        return value == null ? otherwise : Boolean.parseBoolean(value);
    }

    public static int getInt(String key, int otherwise) {
        return (int) getLong(key, otherwise);
    }

    public static long getLong(String key, long otherwise) {
        try {
            String value = get(key);
            return value == null ? otherwise : Long.parseLong(value);
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }
}
