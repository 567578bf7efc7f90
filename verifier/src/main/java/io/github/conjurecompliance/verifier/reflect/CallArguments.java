package io.github.conjurecompliance.verifier.reflect;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.run.EndpointCall;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the Java arguments of a call from its JSON texts, with the client's own mapper. */
final class CallArguments {
    private final ObjectMapper mapper;
    private final EndpointCall call;

    CallArguments(ObjectMapper mapper, EndpointCall call) {
        this.mapper = mapper;
        this.call = call;
    }

    Object[] forMethod(Method method) {
        List<Object> values = new ArrayList<>();
        if (call.definition().auth() != null) {
            values.add(auth(method.getParameterTypes()[0]));
        }
        for (Endpoint.Argument argument : Signatures.order(call.definition())) {
            JavaType type = mapper.constructType(method.getGenericParameterTypes()[values.size()]);
            String json = call.args().getOrDefault(argument.name(), "null");
            try {
                values.add(decode(argument, json, type));
            } catch (IOException | RuntimeException e) {
                throw new Mismatch(
                        "Cannot read the argument " + argument.name() + ", " + Texts.cut(json, 200) + ", as "
                                + type.toCanonical() + ". " + advice(argument.type()),
                        e);
            }
        }
        return values.toArray();
    }

    private @Nullable Object auth(Class<?> type) {
        String token = call.auth().orElseThrow(() -> new Mismatch("The endpoint has auth, and the case has no token."));
        Method parser = Members.parser(type)
                .orElseThrow(() -> new Mismatch("The first parameter of " + call.endpoint() + " is a " + type.getName()
                        + " where an AuthHeader or a BearerToken is expected. Generate it again from the suite's IR."));
        return Members.invoke(parser, null, type.getSimpleName().equals("AuthHeader") ? "Bearer " + token : token);
    }

    private @Nullable Object decode(Endpoint.Argument argument, String json, JavaType type) throws IOException {
        if (json.strip().equals("null")) {
            // Jackson reads null as Java's null even for an alias of an optional.
            return Conversions.empty(type);
        } else if (call.ir().isBinary(argument.type())
                && Streams.isStream(Conversions.present(type).getRawClass())) {
            return Conversions.convert(
                    Base64.getDecoder().decode(mapper.readTree(json).asText()), type);
        }
        try {
            return mapper.readValue(json, type);
        } catch (IOException e) {
            if (argument.place() == Endpoint.Place.BODY || external(argument.type(), new HashSet<>()) == null) {
                throw e;
            }
            // In a URL or a header an external class is parsed from text, and may have no JSON form at all.
            return Conversions.parse(mapper.readTree(json), type);
        }
    }

    private String advice(Type type) {
        TypeName external = external(type, new HashSet<>());
        return external == null
                ? "Give ofInterfaces the client's own mapper, and generate the client from the suite's IR."
                : "If the external class " + external + " is narrower than its fallback type, give the derived suite"
                        + " samples of " + external.name() + ", or exclude that type.";
    }

    /** The first external type within a type. */
    private @Nullable TypeName external(Type type, Set<Type> seen) {
        if (type instanceof Type.External external) {
            return external.name();
        }
        for (Type part : seen.add(type) ? parts(type) : List.<Type>of()) {
            TypeName found = external(part, seen);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private List<Type> parts(Type type) {
        if (type instanceof Type.OptionalOf optional) {
            return List.of(optional.item());
        } else if (type instanceof Type.ListOf list) {
            return List.of(list.item());
        } else if (type instanceof Type.SetOf set) {
            return List.of(set.item());
        } else if (type instanceof Type.MapOf map) {
            return List.of(map.key(), map.value());
        } else if (type instanceof Type.ObjectType object) {
            return object.fields().stream().map(Type.Field::type).toList();
        } else if (type instanceof Type.UnionType union) {
            return union.variants().stream().map(Type.Field::type).toList();
        }
        return Stream.ofNullable(call.ir().unwrap(type)).toList();
    }
}
