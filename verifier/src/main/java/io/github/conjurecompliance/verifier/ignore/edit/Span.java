package io.github.conjurecompliance.verifier.ignore.edit;

import java.util.List;

/**
 * The position of a value in a file's text. A span has one part for each member or item of the value's {@code Node}.
 */
record Span(YamlStyle style, int start, int end, List<Part> parts) {
    enum YamlStyle {
        SCALAR,
        /** Between brackets, with commas: all of JSON, and some of YAML. */
        FLOW,
        /** YAML's indented lines. */
        BLOCK
    }

    /** A member from its key on, or an item from its dash on. */
    record Part(int start, Span value) {}

    static Span scalar(int start, int end) {
        return new Span(YamlStyle.SCALAR, start, end, List.of());
    }

    Part last() {
        return parts.get(parts.size() - 1);
    }
}
