package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Paging;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses values that get past an application's validation, from the name of a field or a parameter. */
final class PlausibleValues {

    private static final Instant PAST = Instant.parse("2021-01-15T12:00:00Z");
    private static final ValueMaker NAME = ValueMaker.uniqueText(unique -> "test" + unique);

    /** By a pattern for the last words of a name. The hosts and numbers are those that are reserved for examples. */
    private static final List<Map.Entry<Pattern, ValueMaker>> FORMATS = List.of(
            format("e?mails?( address(es)?)?", ValueMaker.uniqueText(unique -> "test" + unique + "@example.com")),
            format(
                    "urls?|uris?|links?|href|website|homepage|webhook|callback",
                    ValueMaker.uniqueText(unique -> "https://example.com/test" + unique)),
            format("host( ?name)?|domain", ValueMaker.uniqueText(unique -> "test" + unique + ".example.com")),
            format("file ?name", ValueMaker.uniqueText(unique -> "test" + unique + ".txt")),
            format("password|passphrase", ValueMaker.uniqueText(unique -> "Test-" + unique + "-9!")),
            format("uuid|guid", ValueMaker.uniqueText(unique -> uuid(unique).toString())),
            format("(tele)?phone( number)?|mobile|fax", texts("+12025550101", "+12025550102", "+12025550103")),
            format("post(al)? ?code|zip( ?code)?", texts("12345", "12346", "12347")),
            format("country( code)?", texts("US", "GB", "DE")),
            format("currency( code)?", texts("USD")),
            format("lang(uage)?( code)?", texts("en", "de", "fr")),
            format("locale", texts("en-US", "de-DE", "fr-FR")),
            format("time ?zone( id)?|tz", texts("UTC", "Europe/London", "Asia/Tokyo")),
            format("colou?r( hex)?", texts("#3366cc", "#cc6633", "#33cc66")),
            format("ip( address)?", texts("192.0.2.1", "192.0.2.2", "192.0.2.3")),
            format("(content|mime|media) type", texts("text/plain")),
            format("version", texts("1.0.0", "1.0.1", "1.0.2")),
            format("cron( expression)?", texts("0 0 1 1 *")));

    private static final List<Map.Entry<Pattern, Integer>> NUMBERS = List.of(
            format("offset|skip|page( index)?", 0),
            format("page size|limit|max results|per page", 10),
            format("year", 2024),
            format("age", 30),
            format("port", 8080),
            format("rating|stars", 3),
            format("(max|maximum|end|to)( .*)?|amount|price|cents|cost|total|budget", 100),
            format("stock|capacity|balance|inventory", 1000));

    private static final Pattern DATE = ending("date|day|birthday");
    private static final Pattern TIME = ending("time|timestamp|at");
    private static final Pattern LATER =
            ending("(end|ends|until|to|due|expires?|expiry|deadline|before|max|out|finish|departure)( .*)?");
    private static final Pattern BIRTH = ending("(birth|birthday|born|dob)( .*)?");

    private PlausibleValues() {}

    /** For a slot in which any value may go. Only a write gets unique text. */
    static ValueMaker of(Ir ir, Slot slot, Value plain, boolean isWrite) {
        Type type = ir.present(slot.type());
        if (Paging.isToken(slot) && type != Type.Primitive.DATETIME) {
            return ValueMaker.of(Value.ABSENT);
        } else if (type instanceof Type.EnumType names && !names.values().isEmpty()) {
            return new ValueMaker(
                    false,
                    (unique, variation) -> new Value.EnumValue(
                            names.values().get(variation % names.values().size()), true));
        } else if (!(type instanceof Type.Primitive primitive)
                || !ir.externals(List.of(slot.type())).isEmpty()) {
            return ValueMaker.of(plain);
        } else {
            int number = lookUp(NUMBERS, slot).orElse(1);
            return switch (primitive) {
                case STRING ->
                    lookUp(FORMATS, slot).or(() -> asDate(slot, isWrite)).orElse(isWrite ? NAME : ValueMaker.of(plain));
                case INTEGER, SAFELONG ->
                    new ValueMaker(false, (unique, variation) -> new Value.Whole(number + variation));
                case DOUBLE -> new ValueMaker(false, (unique, variation) -> new Value.Real(number + variation + 0.5));
                case BOOLEAN ->
                    new ValueMaker(false, (unique, variation) -> new Value.Bool(variation == 0 || variation % 2 == 1));
                case DATETIME ->
                    new ValueMaker(
                            false,
                            (unique, variation) ->
                                    new Value.DateTime(instant(slot, isWrite ? future() : PAST, future(), variation)));
                case BINARY ->
                    new ValueMaker(
                            false, (unique, variation) -> new Value.Binary(Bytes.utf8("abc" + "d".repeat(variation))));
                default -> ValueMaker.of(plain);
            };
        }
    }

    /** For a slot that needs a name or a number which no resource has. */
    static ValueMaker newName(Ir ir, Slot slot) {
        return switch ((Type.Primitive) ir.present(slot.type())) {
            // An external class such as Long takes only digits, though it is written as a string.
            case STRING ->
                !ir.externals(List.of(slot.type())).isEmpty()
                        ? ValueMaker.uniqueText(unique -> digits(unique, 9))
                        : lookUp(FORMATS, slot).filter(ValueMaker::isUnique).orElse(NAME);
            case RID -> ValueMaker.uniqueText(unique -> "ri.a.b.c.test" + unique);
            case UUID -> new ValueMaker(true, (unique, variation) -> new Value.Uuid(uuid(unique)));
            default ->
                new ValueMaker(
                        true, (unique, variation) -> new Value.Whole((1 << 30) + (Long.parseLong(unique, 16) >> 10)));
        };
    }

    /** Whether the name says nothing about the form of the text. */
    static boolean isFreeText(Slot slot) {
        return lookUp(FORMATS, slot).or(() -> asDate(slot, true)).isEmpty();
    }

    /** What to try if the server rejects the usual value. {@code hints} are the texts in its error. */
    static List<ValueMaker> others(Ir ir, Slot slot, List<String> hints) {
        Type type = ir.present(slot.type());
        List<Long> numbers = hints.stream()
                .flatMap(hint -> Pattern.compile("(?<![\\w.])\\d{1,9}(?![\\w.]*\\w)")
                        .matcher(hint)
                        .results())
                .map(match -> Long.parseLong(match.group()))
                .distinct()
                .limit(3)
                .toList();
        List<ValueMaker> others = new ArrayList<>();
        if (type == Type.Primitive.STRING) {
            hints.stream()
                    .flatMap(PlausibleValues::offered)
                    .distinct()
                    .limit(2)
                    .forEach(text -> others.add(texts(text)));
            numbers.stream().filter(length -> length > 0 && length <= 200).forEach(length -> Stream.of(false, true)
                    .forEach(upper -> others.add(letters(length.intValue(), upper))));
            others.addAll(List.of(
                    letters(8, true),
                    letters(5, true),
                    letters(10, false),
                    NAME,
                    ValueMaker.uniqueText(unique -> "TST-" + digits(unique, 6)),
                    ValueMaker.uniqueText(unique -> digits(unique, 10)),
                    FORMATS.get(0).getValue(),
                    FORMATS.get(1).getValue(),
                    texts("a"),
                    texts("ABC"),
                    texts("red"),
                    texts(PAST.toString().substring(0, 10))));
        } else if (IdTypes.isWholeNumber(ir, type) || type == Type.Primitive.DOUBLE) {
            Stream.concat(
                            numbers.stream().flatMap(number -> Stream.of(number, number + 1)),
                            Stream.of(1L, 5L, 100L, 0L, 10_000L))
                    .distinct()
                    .forEach(number -> others.add(ValueMaker.of(
                            type == Type.Primitive.DOUBLE ? new Value.Real(number) : new Value.Whole(number))));
            others.add(type == Type.Primitive.DOUBLE ? ValueMaker.of(new Value.Real(0.5)) : newName(ir, slot));
        } else if (type instanceof Type.EnumType names) {
            names.values().stream()
                    .skip(1)
                    .limit(8)
                    .forEach(name -> others.add(ValueMaker.of(new Value.EnumValue(name, true))));
        } else if (type == Type.Primitive.BOOLEAN) {
            others.add(ValueMaker.of(new Value.Bool(false)));
        } else if (type == Type.Primitive.UUID || type == Type.Primitive.RID) {
            others.add(newName(ir, slot));
        }
        return others;
    }

    /** Other times around which the datetimes of a request can lie. */
    static List<Instant> otherTimes() {
        return List.of(Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(2)), PAST);
    }

    static Instant instant(Slot slot, Instant start, Instant end, int variation) {
        Instant base = has(BIRTH, slot)
                ? Instant.parse("1990-01-15T12:00:00Z")
                : has(LATER, slot) ? end.plus(Duration.ofDays(7)) : start;
        return base.plus(Duration.ofDays(variation));
    }

    /** It is the same all year, so that the requests of two runs are alike. */
    private static Instant future() {
        return Year.now(ZoneOffset.UTC).plusYears(2).atDay(15).atTime(12, 0).toInstant(ZoneOffset.UTC);
    }

    private static Optional<ValueMaker> asDate(Slot slot, boolean isWrite) {
        return Optional.of(new ValueMaker(
                        false,
                        (unique, variation) ->
                                new Value.Text(instant(slot, isWrite ? future() : PAST, future(), variation)
                                        .toString()
                                        .substring(0, has(DATE, slot) ? 10 : 20))))
                .filter(unused -> has(DATE, slot) || has(TIME, slot));
    }

    /** The first value of a list or an example in an error, as in "one of [red, green]". */
    private static Stream<String> offered(String hint) {
        return Pattern.compile("(?i)(?:^\\[|one of:?|e\\.g\\.|such as|like|for example)\\W*?([#\\w][^\\s,|\"'\\])]*)")
                .matcher(hint)
                .results()
                .map(match -> match.group(1));
    }

    private static ValueMaker letters(int length, boolean upper) {
        return new ValueMaker(length >= 5, (unique, variation) -> {
            String letters = new Random(Long.parseLong(unique, 16))
                    .ints(length, 0, 26)
                    .mapToObj(i -> Character.toString((upper ? 'A' : 'a') + i))
                    .collect(Collectors.joining());
            return new Value.Text(letters);
        });
    }

    private static String digits(String unique, int length) {
        return ("9" + Long.parseLong("1" + unique, 16) % 1_000_000_000_000L + "0".repeat(length)).substring(0, length);
    }

    private static UUID uuid(String unique) {
        return UUID.fromString("7e570000-0000-4000-8000-00" + unique);
    }

    private static ValueMaker texts(String... texts) {
        return new ValueMaker(false, (unique, variation) -> new Value.Text(texts[variation % texts.length]));
    }

    private static <T> Optional<T> lookUp(List<Map.Entry<Pattern, T>> table, Slot slot) {
        String words = String.join(" ", Words.of(slot.name()));
        // An alias such as Email says as much as the name of a field.
        String ofType = slot.type() instanceof Type.Named named
                ? String.join(" ", Words.of(named.name().name()))
                : "";
        return table.stream()
                .filter(entry -> entry.getKey().matcher(words).matches()
                        || entry.getKey().matcher(ofType).matches())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static boolean has(Pattern pattern, Slot slot) {
        return pattern.matcher(String.join(" ", Words.of(slot.name()))).matches();
    }

    private static <T> Map.Entry<Pattern, T> format(String words, T value) {
        return Map.entry(ending(words), value);
    }

    private static Pattern ending(String words) {
        return Pattern.compile("(.* )?(" + words + ")");
    }
}
