package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values that a fault of the codec touches. The node is what is being read, or what would rightly be written. */
@FunctionalInterface
interface ValueMatcher {
    boolean matches(Type type, JsonNode node, Place place);

    /** Values of these kinds in JSON, or of any kind if none is named. */
    static ValueMatcher json(Kind... kinds) {
        return of(Format.JSON, kinds);
    }

    static ValueMatcher smile(Kind... kinds) {
        return of(Format.SMILE, kinds);
    }

    /** PLAIN values of these kinds in a map key or one sort of parameter. */
    static ValueMatcher plain(Role role, Kind... kinds) {
        return of(Format.PLAIN, kinds).within(role);
    }

    private static ValueMatcher of(Format format, Kind... kinds) {
        List<Kind> wanted = List.of(kinds);
        return (type, node, place) -> place.format() == format && (wanted.isEmpty() || wanted.contains(type.kind));
    }

    default ValueMatcher and(ValueMatcher other) {
        return (type, node, place) -> matches(type, node, place) && other.matches(type, node, place);
    }

    /** Directly in the last role, whose holder is in the one before, and so on. */
    default ValueMatcher at(Role... roles) {
        return and((type, node, place) -> {
            Place next = place;
            for (int i = roles.length - 1; i >= 0; i--) {
                if (next == null || next.role() != roles[i]) {
                    return false;
                }
                next = next.parent();
            }
            return true;
        });
    }

    /** In the role, or anywhere below something that is. */
    default ValueMatcher within(Role role) {
        return and((type, node, place) ->
                Stream.iterate(place, Objects::nonNull, Place::parent).anyMatch(above -> above.role() == role));
    }

    /** Containers and aliases of one of these kinds. */
    default ValueMatcher holding(Kind... kinds) {
        return and((type, node, place) -> type.item != null && List.of(kinds).contains(type.item.dealiased().kind));
    }

    default ValueMatcher when(Predicate<JsonNode> test) {
        return and((type, node, place) -> test.test(node));
    }

    /** Strings that match the pattern whole. */
    default ValueMatcher text(String regex) {
        Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
        return when(node -> node.isTextual() && pattern.matcher(node.asText()).matches());
    }

    default ValueMatcher missing() {
        return when(JsonNode::isMissingNode);
    }

    default ValueMatcher nulls() {
        return when(JsonNode::isNull);
    }

    default ValueMatcher empty() {
        return when(node -> node.isContainerNode() && node.isEmpty());
    }
}
