package io.github.conjurecompliance.cli;

/** Settings that are the JVM's to make. The command line owns its JVM, so it makes them where the library cannot. */
final class NettySettings {
    private NettySettings() {}

    static void apply() {
        // From JDK 24 on, the JVM prints a warning when sun.misc.Unsafe is used.
        byDefault("io.netty.noUnsafe", "true");
        // Channel ids are never shown. Netty would otherwise search the network interfaces, and warn if none suits.
        byDefault("io.netty.machineId", "02:00:00:00:00:01");
        byDefault("io.netty.processId", "1");
        byDefault("io.netty.leakDetection.level", "disabled");
        // Pools pay off only in a long run, and setting them up delays the start.
        byDefault("io.netty.allocator.type", "unpooled");
        byDefault("io.netty.recycler.maxCapacityPerThread", "0");
    }

    private static void byDefault(String key, String value) {
        System.getProperties().putIfAbsent(key, value);
    }
}
