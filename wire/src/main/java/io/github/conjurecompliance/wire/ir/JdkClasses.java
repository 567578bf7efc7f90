package io.github.conjurecompliance.wire.ir;

import io.github.conjurecompliance.wire.json.Node;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The JDK classes that APIs often import as external types. Each accepts only some values of its fallback type. */
public final class JdkClasses {
    private static final String UUID = "java.util.UUID";
    private static final Node ONE = Node.number(1);
    private static final Node FRACTION = Node.number("1.5");
    private static final Node INSTANT = Node.string("2020-09-13T12:26:41Z");
    private static final Map<String, Node> SAMPLES = Map.ofEntries(
            Map.entry("java.lang.Boolean", Node.bool(true)),
            Map.entry("java.lang.Byte", ONE),
            Map.entry("java.lang.Short", ONE),
            Map.entry("java.lang.Integer", ONE),
            Map.entry("java.lang.Long", ONE),
            Map.entry("java.lang.Float", FRACTION),
            Map.entry("java.lang.Double", FRACTION),
            Map.entry("java.lang.Character", Node.string("a")),
            Map.entry("java.lang.String", Node.string("a")),
            Map.entry("java.math.BigInteger", ONE),
            Map.entry("java.math.BigDecimal", FRACTION),
            Map.entry("java.net.URI", Node.string("https://example.com/a")),
            Map.entry("java.net.URL", Node.string("https://example.com/a")),
            Map.entry("java.time.DayOfWeek", Node.string("MONDAY")),
            Map.entry("java.time.Duration", Node.string("PT1S")),
            Map.entry("java.time.Instant", INSTANT),
            Map.entry("java.time.LocalDate", Node.string("2020-09-13")),
            Map.entry("java.time.LocalDateTime", Node.string("2020-09-13T12:26:41")),
            Map.entry("java.time.LocalTime", Node.string("12:26:41")),
            Map.entry("java.time.OffsetDateTime", INSTANT),
            Map.entry("java.time.Period", Node.string("P1D")),
            Map.entry("java.time.YearMonth", Node.string("2020-09")),
            Map.entry("java.time.ZonedDateTime", INSTANT),
            Map.entry("java.time.ZoneId", Node.string("Europe/Paris")),
            Map.entry("java.time.ZoneOffset", Node.string("+01:00")),
            Map.entry("java.util.Currency", Node.string("EUR")),
            Map.entry("java.util.Locale", Node.string("en")),
            Map.entry(UUID, Node.string("01234567-89ab-4def-8123-456789abcdef")));

    private JdkClasses() {}

    /** A value that the class accepts, in its own JSON form, or null if the class is unknown. */
    public static @Nullable Node sample(Type.External type) {
        return SAMPLES.get(type.name().toString());
    }

    /** The type that a reader really accepts. It is the fallback, unless that is {@code any} and the class is a number or a boolean. */
    static Type acceptedType(Type.External type) {
        Node sample = type.fallback() == Type.Primitive.ANY ? sample(type) : null;
        if (sample == null || sample.is(Node.Kind.STRING)) {
            return type.fallback();
        }
        return sample == ONE
                ? Type.Primitive.SAFELONG
                : sample == FRACTION ? Type.Primitive.DOUBLE : Type.Primitive.BOOLEAN;
    }

    public static boolean isUuid(Type.External type) {
        return type.name().toString().equals(UUID);
    }
}
