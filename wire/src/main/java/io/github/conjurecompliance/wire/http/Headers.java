package io.github.conjurecompliance.wire.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Header lines in their order. Names compare without regard to case. */
public record Headers(List<Header> lines) {
    public static final Headers NONE = new Headers(List.of());

    public record Header(String name, String value) {
        /** Whether the value arrives unchanged. HTTP trims values, and does not define non-ASCII characters. */
        public boolean isPortable() {
            return value.equals(value.strip()) && value.chars().allMatch(c -> c == '\t' || (c >= ' ' && c < 0x7f));
        }
    }

    public static Headers of(List<Map.Entry<String, String>> lines) {
        return new Headers(lines.stream()
                .map(line -> new Header(line.getKey(), line.getValue()))
                .toList());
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
        String first = null;
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).name().equalsIgnoreCase(name)) {
                if (first != null) {
                    return String.join(", ", all(name));
                }
                first = lines.get(i).value();
            }
        }
        return first;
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
