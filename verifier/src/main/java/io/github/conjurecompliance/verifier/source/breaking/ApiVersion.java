package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.value.Boundaries;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.http.Routes;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.JdkClasses;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The old or the new version of an API, with the values that its clients and servers may write. */
final class ApiVersion {
    /** Thrown if a value would exceed the limits of {@link Smallest}. */
    static final class TooLargeException extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLargeException() {
            super(null, null, false, false);
        }
    }

    private static final Pattern SAFE_ANYWHERE = Pattern.compile("[\\w-][\\w.-]*");

    private final Ir ir;
    private final Declarations declarations;
    private final Ir readIr;
    private final boolean old;
    private final Routes routes;
    private final Smallest smallest;
    private final Set<TypeName> types = new HashSet<>();
    private final Set<TypeName> compared = new HashSet<>();
    private final Map<String, Set<TypeName>> bySimpleName = new HashMap<>();

    private ApiVersion(Ir ir, Declarations declarations, boolean old) {
        this.declarations = declarations;
        this.ir = ir;
        this.readIr = ir.asReadByJava();
        this.old = old;
        this.routes = new Routes(ir);
        this.smallest = new Smallest(
                ir, type -> type instanceof Type.External external ? Samples.ofJdkClass(ir, external) : null, Set.of());
        ir.types().forEach(type -> types.add(type.name()));
        Stream.of(
                        types.stream(),
                        ir.errors().stream().map(ErrorType::name),
                        ir.endpoints().stream().map(Endpoint::service))
                .flatMap(names -> names)
                .forEach(name -> bySimpleName
                        .computeIfAbsent(name.name(), unused -> new HashSet<>())
                        .add(name));
    }

    /** Throws {@code InputException} if a file is no IR, or if two files define the same name differently. */
    static ApiVersion read(List<Source> files, boolean old) {
        Declarations declarations = new Declarations();
        List<Ir> modules = files.stream().map(declarations::read).toList();
        return new ApiVersion(Ir.union(modules), declarations, old);
    }

    Declarations declarations() {
        return declarations;
    }

    Ir ir() {
        return ir;
    }

    /** The IR that says what this version accepts, which can be less than what it may write. */
    Ir readIr() {
        return readIr;
    }

    boolean isOld() {
        return old;
    }

    /** Records that a type was compared with its counterpart in the other version. */
    void markCompared(TypeName type) {
        compared.add(type);
    }

    boolean wasCompared(TypeName type) {
        return compared.contains(type);
    }

    Routes routes() {
        return routes;
    }

    boolean defines(TypeName type) {
        return types.contains(type);
    }

    /** The simple name, or the qualified name if the simple one is ambiguous. */
    String name(TypeName name) {
        return bySimpleName.getOrDefault(name.name(), Set.of()).size() > 1 ? name.toString() : name.name();
    }

    String name(Endpoint endpoint) {
        return name(endpoint.service()) + "." + endpoint.name();
    }

    /** An optional's item or the type itself, with its aliases still in place. */
    Type withoutOptional(Type type) {
        return ir.withoutOptional(type);
    }

    /** False for a type without any value, such as an empty enum. */
    boolean hasValue(Type type) {
        return type instanceof Type.ObjectType object
                ? object.fields().stream().allMatch(field -> hasValue(field.type()))
                : smallest.of(type) != null;
    }

    Value smallestValue(Type type) {
        // An error's parameters are an object that the IR does not define.
        if (type instanceof Type.ObjectType object) {
            Map<String, Value> fields = new LinkedHashMap<>();
            object.fields().forEach(field -> fields.put(field.name(), smallestValue(field.type())));
            return new Value.Fields(fields);
        }
        Value value = smallest.sensible(type);
        if (value == null) {
            throw new TooLargeException();
        }
        return value;
    }

    Node smallest(Type type) {
        return Json.tree(smallestValue(type));
    }

    /** Values that a narrower type would reject, the simplest first. */
    Stream<Node> values(Type declared) {
        Type type = ir.resolve(declared);
        if (!hasValue(declared)) {
            return Stream.empty();
        } else if (type instanceof Type.EnumType names) {
            return names.values().stream().map(Node::string);
        }
        // Each part is made only when it is reached, since most changes show on the first value.
        return Stream.<Supplier<Stream<Node>>>of(
                        () -> Stream.of(smallest(declared)),
                        () -> Stream.ofNullable(jdkSample(declared)),
                        () -> type instanceof Type.Primitive primitive ? boundaries(primitive) : Stream.empty())
                .flatMap(Supplier::get);
    }

    /** A value of the JDK class behind an external type, if the kit knows that class. */
    @Nullable
    Node jdkSample(Type declared) {
        Type.External external = external(declared);
        return external == null ? null : JdkClasses.sample(external);
    }

    /** The class behind an external type or an alias of one. */
    @Nullable
    TypeName externalClass(Type declared) {
        Type.External external = external(declared);
        return external == null ? null : external.name();
    }

    private Type.@Nullable External external(Type declared) {
        for (Type type = declared; type != null; type = ir.unwrap(type)) {
            if (type instanceof Type.External external) {
                return external;
            }
        }
        return null;
    }

    private Stream<Node> boundaries(Type.Primitive type) {
        return Boundaries.of(type)
                .mustAccept()
                .sorted(Comparator.comparing((Node value) ->
                                !SAFE_ANYWHERE.matcher(value.text()).matches())
                        .thenComparing(value -> value.toString().length()));
    }
}
