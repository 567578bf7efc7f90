package io.github.conjurecompliance.wire.http;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Header lines in their order. Names compare without regard to case. */
public record Headers(List<Header> lines) {
    public static final Headers NONE = new Headers(List.of());

    public record Header(String name, String value) {
        /** HTTP trims a value and leaves all but ASCII open, so only such a value arrives as it was sent. */
        public boolean isPortable() {
            return value.equals(value.strip()) && value.chars().allMatch(c -> c == '\t' || (c >= ' ' && c < 0x7f));
        }
    }

    public List<String> all(String name) {
        List<String> values = new ArrayList<>(1);
        for (Header line : lines) {
            if (line.name().equalsIgnoreCase(name)) {
                values.add(line.value());
            }
        }
        return values;
    }

    /** The values joined as HTTP allows, or null if the header is missing. */
    public @Nullable String get(String name) {
        List<String> values = all(name);
        return values.isEmpty() ? null : String.join(", ", values);
    }

    public Headers plus(String name, String value) {
        List<Header> more = new ArrayList<>(lines);
        more.add(new Header(name, value));
        return new Headers(List.copyOf(more));
    }

    public Headers without(String name) {
        return new Headers(lines.stream()
                .filter(line -> !line.name().equalsIgnoreCase(name))
                .toList());
    }

    public Headers with(String name, String value) {
        return without(name).plus(name, value);
    }
}
