package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.text.Texts;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** JUnit's configuration parameters, read as the kit's settings. A parameter that is blank is not set. */
public final class Parameters {
    static final String PREFIX = "conjure.compliance.";
    static final String UPDATE_IGNORED = "updateIgnored";
    static final String INPUT_LIST = "inputList";

    static final String HEADERS = "headers";
    // A header's value may contain commas too.
    static final String BETWEEN_HEADERS = ",(?=\\s*[\\w-]+:)";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]*)}");

    private final Function<String, Optional<String>> lookup;
    private final Collection<String> keys;

    /** {@code keys} are those that are known to be set, to find misspelled ones among. */
    public Parameters(Function<String, Optional<String>> lookup, Collection<String> keys) {
        this.lookup = lookup;
        this.keys = keys;
    }

    static List<String> names() {
        return Stream.concat(
                        Arrays.stream(ConjureCompliance.class.getDeclaredMethods())
                                .map(Method::getName),
                        Stream.of(UPDATE_IGNORED, INPUT_LIST))
                .sorted()
                .toList();
    }

    /** Otherwise a misspelled {@code strict} would silently let the build pass. */
    void rejectUnknown() {
        for (String key : keys) {
            if (key.startsWith(PREFIX) && !names().contains(key.substring(PREFIX.length()))) {
                throw new InputException(
                        "there is no setting " + Texts.oneLine(key),
                        Spelling.suggest(
                                key, names().stream().map(PREFIX::concat).toList()));
            }
        }
    }

    /** Empty where neither the parameter nor the annotation gives a text. */
    String text(String name, String annotated) {
        return expand(name, get(name).orElse(annotated.strip()));
    }

    List<String> list(String name, String[] annotated) {
        return list(name, annotated, ",");
    }

    List<String> headers(String[] annotated) {
        return list(HEADERS, annotated, BETWEEN_HEADERS);
    }

    private List<String> list(String name, String[] annotated, String separator) {
        return Arrays.stream(get(name).map(text -> text.split(separator, -1)).orElse(annotated))
                .map(item -> expand(name, item.strip()))
                .filter(item -> !item.isEmpty())
                .toList();
    }

    boolean flag(String name, boolean annotated) {
        String text = text(name, Boolean.toString(annotated));
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw bad(name, text, "Give true or false");
        }
        return Boolean.parseBoolean(text);
    }

    long number(String name, long annotated) {
        String text = text(name, Long.toString(annotated));
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw bad(name, text, "Give a whole number");
        }
    }

    int count(String name, int annotated) {
        long number = number(name, annotated);
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw bad(name, Long.toString(number), "Give a number from 0 to " + Integer.MAX_VALUE);
        }
        return (int) number;
    }

    static InputException bad(String name, String text, String fix) {
        return new InputException(
                "the setting " + name + " is \"" + Texts.oneLine(Texts.withoutPasswords(text)) + "\"", fix);
    }

    private Optional<String> get(String name) {
        return lookup.apply(PREFIX + name).map(String::strip).filter(text -> !text.isEmpty());
    }

    private String expand(String name, String text) {
        return PLACEHOLDER.matcher(text).replaceAll(match -> {
            String key = match.group(1);
            Optional<String> value = key.isBlank()
                    ? Optional.empty()
                    : lookup.apply(key).or(() -> Optional.ofNullable(System.getProperty(key)));
            return Matcher.quoteReplacement(value.orElseThrow(() -> bad(
                    name,
                    name.equals(HEADERS) ? ServerAccess.masked(text) : text,
                    "Set " + match.group() + " as a system property or a configuration parameter")));
        });
    }
}
