package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a value down to a difference.
 *
 * @param leaf what stands below the last step; null if that is too large to try
 * @param size about the length of the whole value's text
 */
record Way(
        TypePair.Step first, @Nullable Way rest, @Nullable Node leaf, long size) {
    // Below the nesting that the kit reads, with room for the values beside the way.
    private static final int DEEPEST = 200;

    static Way to(TypePair.Difference difference) {
        Node leaf = difference.value();
        return new Way(
                difference.step(),
                null,
                leaf,
                leaf == null
                        ? Integer.MAX_VALUE
                        : (long) size(difference.step()) + leaf.toString().length());
    }

    /** The length of the text that a step puts around a value. */
    static int size(TypePair.Step step) {
        try {
            return step.wrap().apply(Node.EMPTY).toString().length();
        } catch (Version.TooLargeException e) {
            return Integer.MAX_VALUE;
        }
    }

    Way after(TypePair.Step step, int added) {
        return new Way(step, this, leaf, size + added);
    }

    Location location(Location root) {
        Location place = root;
        for (Way way = this; way != null; way = way.rest) {
            place = way.first.down().apply(place);
        }
        return place;
    }

    Node value() {
        return value(0);
    }

    private Node value(int depth) {
        if (leaf == null || depth > DEEPEST) {
            throw new Version.TooLargeException();
        }
        return first.wrap().apply(rest == null ? leaf : rest.value(depth + 1));
    }
}
