package io.github.conjurecompliance.verifier.reflect;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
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
                throw new GeneratedCodeException(
                        "Cannot read the argument " + argument.name() + ", " + Texts.cut(json, 200) + ", as "
                                + type.toCanonical() + ". " + advice(argument.type()),
                        e);
            }
        }
        return values.toArray();
    }

    private @Nullable Object auth(Class<?> type) {
        String token = call.auth()
                .orElseThrow(() -> new GeneratedCodeException("The endpoint has auth, and the case has no token."));
        Method parser = Reflection.parser(type)
                .orElseThrow(
                        () -> new GeneratedCodeException(
                                "The first parameter of " + call.endpoint() + " is a " + type.getName()
                                        + " where an AuthHeader or a BearerToken is expected. Generate it again from the suite's IR."));
        return Reflection.invoke(parser, null, type.getSimpleName().equals("AuthHeader") ? "Bearer " + token : token);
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
            if (argument.place() == Endpoint.Place.BODY || external(argument.type()) == null) {
                throw e;
            }
            // In a URL or a header an external class is parsed from text, and may have no JSON form at all.
            return Conversions.parse(mapper.readTree(json), type);
        }
    }

    private String advice(Type type) {
        TypeName external = external(type);
        return external == null
                ? "Give ofInterfaces the client's own mapper, and generate the client from the suite's IR."
                : "If the external class " + external + " is narrower than its fallback type, give the derived suite"
                        + " samples of " + external.name() + ", or exclude that type.";
    }

    /** The first external type within a type. */
    private @Nullable TypeName external(Type type) {
        return call.ir().externals(List.of(type)).stream()
                .map(Type.External::name)
                .findFirst()
                .orElse(null);
    }
}
