package io.github.conjurecompliance.wire.rule;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a message, or a place in the value that it carries.
 *
 * @param parent null for a part of the message
 * @param name what the part is called, or the key in the parent; null for an element
 * @param index the element's place in the parent, or -1 for any element of a set
 * @param isKey whether the key itself is meant, and not its value
 */
public record Location(@Nullable Location parent, @Nullable String name, int index, boolean isKey) {
    /** The value in the body. */
    public static final Location VALUE = of("$");

    public static final Location BODY = of("the body");
    public static final Location CONTENT_TYPE = of("Content-Type");
    public static final Location PATH = of("the path");
    public static final Location REQUEST = of("the request");
    public static final Location RESPONSE = of("the response");
    public static final Location STATUS = of("the status");

    private static final int LONGEST_BARE_KEY = 80;

    public static Location of(String part) {
        return new Location(null, part, 0, false);
    }

    public static Location of(Endpoint.Argument argument) {
        return switch (argument.place()) {
            case BODY -> VALUE;
            case PATH -> of("path parameter " + argument.name());
            case QUERY -> of("query parameter " + argument.wireName());
            case HEADER -> of("header " + argument.wireName());
        };
    }

    public static Location of(Endpoint.Auth auth) {
        return of(auth.cookieName() == null ? "header Authorization" : "cookie " + auth.cookieName());
    }

    public Location member(String key) {
        return new Location(this, key, 0, false);
    }

    public Location key(String key) {
        return new Location(this, key, 0, true);
    }

    public Location element(int place) {
        return new Location(this, null, place, false);
    }

    /** The steps down from there to here, or null if this is neither there nor below it. */
    public @Nullable List<Location> stepsFrom(Location root) {
        if (equals(root)) {
            return new ArrayList<>();
        }
        List<Location> steps = parent == null ? null : parent.stepsFrom(root);
        if (steps != null) {
            steps.add(this);
        }
        return steps;
    }

    @Override
    public String toString() {
        if (parent == null) {
            return String.valueOf(name);
        } else if (name == null) {
            return parent + "[" + (index < 0 ? "*" : Integer.toString(index)) + "]";
        }
        boolean bare = !name.isEmpty() && name.length() <= LONGEST_BARE_KEY;
        for (int i = 0; bare && i < name.length(); i++) {
            char c = name.charAt(i);
            bare = c == '_' || c == '-' || (c < 128 && Character.isLetterOrDigit(c));
        }
        return (isKey ? "the key of " : "") + parent + (bare ? "." + name : "[" + Texts.quote(name) + "]");
    }
}
