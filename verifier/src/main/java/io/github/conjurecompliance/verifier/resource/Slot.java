package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The place of one primitive or enum value in a request.
 *
 * @param owner the object or union that has the nearest field around it, or null if there is no such field
 * @param name that of the field, or else of the argument
 * @param type the declared type of the value itself, and not of a collection around it
 * @param depth how many fields lead to it
 * @param isRequired whether every valid request has a value there
 * @param canBeLeftOut whether its own field or argument is an optional or a collection
 * @param hasSampledType whether its type, or one around it, takes its values from the user's samples
 */
public record Slot(
        Endpoint endpoint,
        Endpoint.Argument argument,
        @Nullable TypeName owner,
        String name,
        Type type,
        int depth,
        boolean isRequired,
        boolean canBeLeftOut,
        boolean isInUnion,
        boolean isMapKey,
        boolean hasSampledType) {

    /** The qualified name of the field or the argument, as a samples file can have it. */
    public String key() {
        return owner == null ? endpoint.qualifiedNameOf(argument) : owner + "." + name;
    }

    /** The key without its package. */
    public String shortKey() {
        return (owner == null ? endpoint.shortName() : owner.name()) + "." + name;
    }

    public boolean isInPath() {
        return argument.place() == Endpoint.Place.PATH;
    }

    public boolean isInBody() {
        return argument.place() == Endpoint.Place.BODY;
    }

    public boolean endsPath() {
        List<PathSegment> segments = isInPath() ? PathSegment.parse(endpoint.path()) : List.of();
        return !segments.isEmpty()
                && segments.get(segments.size() - 1).isParameter()
                && segments.get(segments.size() - 1).text().equals(name);
    }

    /** The declared type of a value that is present. */
    public Type valueType(Ir ir) {
        return ir.withoutOptional(type);
    }
}
