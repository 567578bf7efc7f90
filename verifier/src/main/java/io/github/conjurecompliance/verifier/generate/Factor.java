package io.github.conjurecompliance.verifier.generate;

import java.util.Collection;
import java.util.List;

/** One thing that varies between definitions, such as the container. Its first value is the plainest. */
record Factor(String name, List<String> values) {
    /** The values are separated by spaces. */
    static Factor of(String name, String values) {
        return new Factor(name, List.of(values.strip().split("\\s+", -1)));
    }

    /** The same factor, fixed at one value. */
    Factor only(String value) {
        return new Factor(name, List.of(value));
    }

    /** The same factor, which never has its plainest value. */
    Factor notPlain() {
        return new Factor(name, values.subList(1, values.size()));
    }

    static Factor of(String name, Collection<String> values) {
        return new Factor(name, List.copyOf(values));
    }
}
