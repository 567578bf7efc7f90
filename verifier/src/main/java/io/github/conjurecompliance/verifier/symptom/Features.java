package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.symptom.Feature.Kind;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The features of one valid message. The members of a named type count only if the message has a value of that type. */
public final class Features {
    /** An alias can be a list of itself, so a path through types has no natural end. */
    private static final int LONGEST_PATH = 8;

    private static final List<Cause> BODY = List.of(Cause.named("body"));
    private static final List<Cause> PARAMETERS =
            Stream.of(Endpoint.Place.values()).map(Features::parameter).toList();
    private static final Cause OPTIONAL = Cause.named("optional");

    private final Ir ir;
    private final TypeShapes shapes;
    private final Set<Feature> found = new LinkedHashSet<>();
    private final Set<TypeName> enclosing = new HashSet<>();

    private Features(Ir ir) {
        this.ir = ir;
        this.shapes = new TypeShapes(ir);
    }

    public static Features of(Ir ir, Endpoint endpoint, Message message) {
        Features features = new Features(ir);
        features.addEndpoint(endpoint);
        if (message instanceof Request request) {
            RequestReader.read(ir, endpoint, request)
                    .arguments()
                    .values()
                    .forEach((name, value) ->
                            features.addArgument(endpoint.argument(name).orElseThrow(), value));
        } else {
            features.addBody(
                    endpoint.returns(),
                    ResponseReader.read(ir, endpoint, (Response) message, null).value());
        }
        return features;
    }

    public static Features of(Ir ir, ConjureError error) {
        Features features = new Features(ir);
        features.found.add(new Feature(Kind.PROTOCOL, "the code " + error.code()));
        for (Type.Field parameter :
                ir.error(error.name()).map(ErrorType::parameters).orElse(List.of())) {
            features.addName("a parameter", parameter.name());
            features.addValue(
                    List.of(Cause.named("parameter")),
                    parameter.type(),
                    Json.read(ir, parameter.type(), error.parameters().get(parameter.name()), new Violations()));
        }
        return features;
    }

    Set<Feature> all() {
        return found;
    }

    private void addEndpoint(Endpoint endpoint) {
        found.add(new Feature(Kind.PROTOCOL, "the method " + endpoint.method()));
        Endpoint.Auth auth = endpoint.auth();
        if (auth != null) {
            found.add(new Feature(Kind.PROTOCOL, auth.cookieName() == null ? "header auth" : "cookie auth"));
        }
        addMetadata(ir.isDeprecated(endpoint.service(), endpoint.name()), "a deprecated endpoint");
        addMetadata(!endpoint.errors().isEmpty(), "an endpoint that declares errors");
    }

    private void addArgument(Endpoint.Argument argument, Value value) {
        addName("an argument", argument.name());
        addMetadata(argument.doNotLog(), "an argument that must not be logged");
        if (argument.place() == Endpoint.Place.BODY) {
            addBody(argument.type(), value);
        } else {
            addValue(List.of(parameter(argument.place())), argument.type(), value);
        }
    }

    private static Cause parameter(Endpoint.Place place) {
        return Cause.named(place.name().toLowerCase(Locale.ROOT) + " parameter");
    }

    private void addBody(@Nullable Type type, @Nullable Value value) {
        if (type != null) {
            addValue(BODY, type, value);
        }
    }

    /** {@code outer} is the path here from the nearest argument, result or member. */
    private void addValue(List<Cause> outer, Type declared, @Nullable Value value) {
        boolean inValue = value != null && !value.equals(Value.ABSENT);
        List<Cause> path = new ArrayList<>(outer);
        for (Type type = declared; type != null; type = ir.unwrapOptionalOrAlias(type)) {
            if (type instanceof Type.OptionalOf) {
                path.add(OPTIONAL);
            } else if (type instanceof Type.External) {
                path.add(TypeShapes.EXTERNAL);
            } else if (type instanceof Type.Alias alias) {
                addType(alias.name(), inValue);
                addMetadata(alias.doNotLog(), "an alias that must not be logged");
                if (path.get(path.size() - 1).equals(TypeShapes.ALIAS)) {
                    path.set(path.size() - 1, TypeShapes.ALIAS_OF_ALIAS);
                } else {
                    path.add(TypeShapes.ALIAS);
                }
            }
        }
        Type type = ir.present(declared);
        path.add(outer.equals(BODY) && ir.isBinary(declared) ? TypeShapes.BINARY_BODY : Cause.of(type));
        addPath(path, outer.size(), inValue);
        if (type instanceof Type.Named named) {
            addType(named.name(), inValue);
            if (shapes.isRecursive(named)) {
                addInPlaceOfLast(path, TypeShapes.RECURSION, inValue);
            }
            if (value != null && inValue) {
                addMembers(named, value);
            }
        } else if (ir.isCollection(type) && path.size() <= LONGEST_PATH) {
            addElements(path, type, value == null ? List.of() : Places.parts(value));
        }
    }

    private void addMembers(Type.Named type, Value value) {
        if (type instanceof Type.EnumType enumType) {
            enumType.values().forEach(name -> addMember(type, name));
            return;
        }
        boolean outermost = enclosing.add(type.name());
        if (!outermost) {
            found.add(new Feature(Kind.SHAPE, "a value inside another of its type", TypeShapes.RECURSION));
        }
        if (value instanceof Value.Variant variant) {
            found.add(new Feature(Kind.VARIANT, "the variant " + variant.name() + " of " + type.spelling()));
        }
        Map<@Nullable String, Value> values = new HashMap<>();
        Places.parts(value).forEach(part -> values.put(part.step().name(), part.value()));
        boolean isUnion = type instanceof Type.UnionType;
        for (Type.Field member : isUnion ? ((Type.UnionType) type).variants() : ((Type.ObjectType) type).fields()) {
            addMember(type, member.name());
            addMetadata(member.doNotLog(), "a member that must not be logged");
            if (!isUnion
                    && member.type() instanceof Type.OptionalOf
                    && Value.ABSENT.equals(values.get(member.name()))) {
                found.add(Feature.ABSENT_OPTIONAL);
            }
            addValue(List.of(Cause.named(isUnion ? "variant" : "field")), member.type(), values.get(member.name()));
        }
        if (outermost) {
            enclosing.remove(type.name());
        }
    }

    private void addElements(List<Cause> path, Type collection, List<Places.Part> parts) {
        if (collection instanceof Type.MapOf map && !shapes.of(map.key(), true).equals(TypeShapes.STRING_KEY)) {
            addInPlaceOfLast(path, shapes.of(map.key(), true), !parts.isEmpty());
            List<Cause> toKey = new ArrayList<>(path);
            toKey.add(Cause.named("key"));
            addValue(toKey, map.key(), parts.isEmpty() ? null : parts.get(0).value());
        }
        Type element = collection instanceof Type.MapOf map ? map.value() : ir.single(collection);
        if (parts.isEmpty()) {
            addValue(path, element, null);
        }
        parts.stream().filter(part -> !part.step().isKey()).forEach(part -> addValue(path, element, part.value()));
    }

    /** Adds a more exact description of the last step, such as a map's kind of key. */
    private void addInPlaceOfLast(List<Cause> path, Cause exact, boolean inValue) {
        List<Cause> other = new ArrayList<>(path);
        other.set(path.size() - 1, exact);
        addPath(other, path.size() - 1, inValue);
    }

    /** Adds each step from {@code start} on, alone and with the steps that lead to it. */
    private void addPath(List<Cause> path, int start, boolean inValue) {
        // Parameters and binary bodies are read by other code than JSON, so they clear nothing in JSON.
        boolean inJson = !path.contains(TypeShapes.BINARY_BODY) && !PARAMETERS.contains(path.get(0));
        for (int last = start; last < path.size(); last++) {
            for (int first = path.get(last).equals(OPTIONAL) ? last - 1 : last; first >= 0; first--) {
                List<Cause> steps = List.copyOf(path.subList(first, last + 1));
                String phrase = steps.stream().map(Cause::phrase).collect(Collectors.joining(" of "));
                add(
                        first == last ? Kind.SHAPE : Kind.COMBINATION,
                        inJson || first == 0 ? phrase : phrase + " outside JSON",
                        steps,
                        inValue);
            }
        }
    }

    private void addType(TypeName name, boolean inValue) {
        add(Kind.TYPE, "the name or the docs of " + name, List.of(), inValue);
        add(Kind.NAME, "the package " + name.packageName(), List.of(), inValue);
    }

    private void add(Kind kind, String phrase, List<Cause> causes, boolean inValue) {
        found.add(new Feature(kind, phrase, causes, false));
        if (inValue) {
            found.add(new Feature(kind, phrase, causes, true));
        }
    }

    private void addMember(Type.Named owner, String name) {
        addName(
                owner instanceof Type.ObjectType
                        ? "a field"
                        : owner instanceof Type.UnionType ? "a variant" : "an enum value",
                name);
        addMetadata(ir.isDeprecated(owner.name(), name), "a deprecated member");
    }

    private void addName(String what, String name) {
        found.add(new Feature(Kind.NAME, what + " named " + name));
    }

    private void addMetadata(boolean present, String phrase) {
        if (present) {
            found.add(new Feature(Kind.METADATA, phrase, TypeShapes.METADATA));
        }
    }
}
