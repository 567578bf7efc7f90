package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a value down to a difference.
 *
 * @param leaf the value after the last step, or null if it is too large to try
 * @param size about the length of the whole value's text
 */
record PathToChange(
        TypePair.Step first,
        @Nullable PathToChange rest,
        @Nullable Node leaf,
        long size) {
    // Less than the depth that the JSON parser accepts, with room for the other values in the message.
    private static final int DEEPEST = 200;

    static PathToChange to(TypePair.Difference difference) {
        Node leaf = difference.value();
        return new PathToChange(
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
        } catch (ApiVersion.TooLargeException e) {
            return Integer.MAX_VALUE;
        }
    }

    PathToChange after(TypePair.Step step, int added) {
        return new PathToChange(step, this, leaf, size + added);
    }

    Location location(Location root) {
        Location place = root;
        for (PathToChange path = this; path != null; path = path.rest) {
            place = path.first.down().apply(place);
        }
        return place;
    }

    Node value() {
        return value(0);
    }

    private Node value(int depth) {
        if (leaf == null || depth > DEEPEST) {
            throw new ApiVersion.TooLargeException();
        }
        return first.wrap().apply(rest == null ? leaf : rest.value(depth + 1));
    }
}
