package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses all of ISO 8601, and reports forms that RFC 3339 does not allow. The JDK's parsers do neither. */
final class DateTimes {
    private static final Pattern ALSO_RFC_3339 = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\dT([01]\\d|2[0-3]):\\d\\d:[0-5]\\d(\\.\\d+)?(Z|(?!-00:00)[+-](0\\d|1[0-7]):\\d\\d)");
    private static final Pattern ISO = Pattern.compile(
            "(?<year>\\d{4}|[+-]\\d{4,9}(?=-))(?<dash>-?)"
                    + "(?:(?<month>\\d\\d)\\k<dash>(?<day>\\d\\d)|W(?<week>\\d\\d)\\k<dash>(?<weekday>\\d)|(?<ordinal>\\d{3}))"
                    + "(?:T(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d))?)?(?:[.,](?<fraction>\\d{1,100}))?"
                    + "(?<offset>Z|(?<sign>[+-])(?<offsetHour>\\d\\d)(?::?(?<offsetMinute>\\d\\d))?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern YEAR_OR_MONTH = Pattern.compile("\\d{4}(-(0[1-9]|1[0-2]))?");

    private DateTimes() {}

    static @Nullable Value read(String text, BiConsumer<Rule, String> note) {
        Matcher parts = ISO.matcher(text);
        boolean matches = parts.matches();
        Instant instant = matches ? instant(parts) : null;
        if (instant == null && !YEAR_OR_MONTH.matcher(text).matches()) {
            note.accept(Rule.MALFORMED_VALUE, "is " + Texts.quote(text) + ", which is not an ISO 8601 datetime");
            return null;
        } else if (instant == null || parts.group("offset") == null) {
            note.accept(Rule.DATETIME_WITHOUT_OFFSET, "is " + Texts.quote(text) + ", which has no time zone offset");
            return null;
        }
        String fraction = parts.group("fraction");
        if (!ALSO_RFC_3339.matcher(text).matches()) {
            note.accept(Rule.DATETIME_BEYOND_RFC_3339, "is a form of datetime that ISO 8601 and RFC 3339 do not share");
        } else if (fraction != null && fraction.length() > 9) {
            note.accept(Rule.TENTH_DIGIT, "has more than nine digits of a second");
        }
        return new Value.DateTime(instant);
    }

    private static @Nullable Instant instant(Matcher parts) {
        int hour = number(parts, "hour");
        int minute = number(parts, "minute");
        int second = number(parts, "second");
        int offsetHour = number(parts, "offsetHour");
        int offsetMinute = number(parts, "offsetMinute");
        long nanos = 0;
        if (parts.group("fraction") != null) {
            // The fraction belongs to the last unit that is given.
            long unit = parts.group("second") != null ? 1 : parts.group("minute") != null ? 60 : 3600;
            nanos = new BigDecimal("0." + parts.group("fraction"))
                    .multiply(BigDecimal.valueOf(unit * 1_000_000_000L))
                    .longValue();
        }
        boolean endOfDay = hour == 24 && minute == 0 && second == 0 && nanos == 0;
        if ((hour > 23 && !endOfDay) || minute > 59 || second > 60 || offsetHour > 23 || offsetMinute > 59) {
            return null;
        }
        long offset = (offsetHour * 3600L + offsetMinute * 60L) * ("-".equals(parts.group("sign")) ? -1 : 1);
        try {
            return Instant.ofEpochSecond(
                    date(parts).toEpochDay() * 86_400 + hour * 3600L + minute * 60L + second - offset, nanos);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static LocalDate date(Matcher parts) {
        int year = number(parts, "year");
        if (parts.group("month") != null) {
            return LocalDate.of(year, number(parts, "month"), number(parts, "day"));
        } else if (parts.group("ordinal") != null) {
            return LocalDate.ofYearDay(year, number(parts, "ordinal"));
        }
        return LocalDate.of(year, 1, 4)
                .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number(parts, "week"))
                .with(ChronoField.DAY_OF_WEEK, number(parts, "weekday"));
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
