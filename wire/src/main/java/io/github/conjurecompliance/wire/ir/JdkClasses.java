package io.github.conjurecompliance.wire.ir;

import io.github.conjurecompliance.wire.json.Node;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JDK's classes that APIs commonly import as external types, each of which takes only some values of its fallback. */
public final class JdkClasses {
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
            Map.entry("java.util.UUID", Node.string("01234567-89ab-4def-8123-456789abcdef")));

    private JdkClasses() {}

    /** A value that the class takes, in the class's own JSON form; null if the class is not known. */
    public static @Nullable Node sample(Type.External type) {
        return SAMPLES.get(type.name().toString());
    }
}
