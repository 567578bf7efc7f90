package io.github.conjurecompliance.verifier.reflect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JavaType;
import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the {@link Echo} rule to one generated method, using the Java values that the server decoded. */
final class EchoMethod {
    private static final String FUTURES = "com.google.common.util.concurrent.Futures";

    private final Ir ir;
    private final Endpoint endpoint;
    private final Method method;
    private final String packagePrefix;

    EchoMethod(Ir ir, Endpoint endpoint, Method method, String packagePrefix) {
        this.ir = ir;
        this.endpoint = endpoint;
        this.method = method;
        this.packagePrefix = packagePrefix;
    }

    @Nullable
    Object answer(Object[] arguments) throws Throwable {
        List<Endpoint.Argument> order = Signatures.order(endpoint);
        Map<String, Object> given = new HashMap<>();
        for (Endpoint.Argument argument : Echo.echoed(endpoint)) {
            given.put(argument.name(), arguments[Signatures.firstArgument(endpoint) + order.indexOf(argument)]);
        }
        Optional<ErrorType> error = Echo.thrownBy(ir, endpoint);
        if (error.isPresent()) {
            throw exception(
                    error.get(),
                    endpoint.body().map(body -> given.get(body.name())).orElse(null));
        }
        JavaType type = Conversions.typeOf(method.getGenericReturnType());
        if (!type.isTypeOrSubTypeOf(Future.class)) {
            return result(given, arguments, type);
        }
        Method immediate = factory(List.of(FUTURES), "immediateFuture", 1);
        return Reflection.invoke(immediate, null, result(given, arguments, type.containedTypeOrUnknown(0)));
    }

    private @Nullable Object result(Map<String, Object> given, Object[] arguments, JavaType type) {
        Type returns = endpoint.returns();
        if (returns == null) {
            return null;
        } else if (given.size() == 1) {
            return Conversions.convert(given.values().iterator().next(), type);
        } else if (!given.isEmpty()) {
            return object(returns, given, type.getRawClass());
        }
        return endpoint.auth() == null ? Conversions.empty(type) : Conversions.convert(token(arguments[0]), type);
    }

    private static @Nullable Object token(@Nullable Object auth) {
        if (auth == null) {
            return null;
        }
        boolean header = Reflection.getter(auth.getClass(), "getBearerToken").isPresent();
        return header ? token(Reflection.get(auth, "getBearerToken")) : Reflection.get(auth, "getToken");
    }

    /** Uses the constructor, because builders come in several styles. Its parameters are in the IR's order. */
    private Object object(Type returns, Map<String, Object> given, Class<?> type) {
        List<Type.Field> fields = ir.resolve(returns) instanceof Type.ObjectType object ? object.fields() : List.of();
        Constructor<?> constructor = Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate -> !candidate.isSynthetic() && candidate.getParameterCount() == fields.size())
                .filter(candidate ->
                        fields.stream().map(Type.Field::name).toList().containsAll(given.keySet()))
                .findFirst()
                .orElseThrow(() -> new GeneratedCodeException(endpoint.name() + " cannot echo: " + returns.spelling()
                        + " is not an object with the fields " + new TreeSet<>(given.keySet()) + "."));
        Object[] values = values(fields, given, constructor.getGenericParameterTypes());
        try {
            constructor.trySetAccessible();
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new GeneratedCodeException(
                    "The server gave " + endpoint.name() + " arguments that do not form a " + type.getName() + ".",
                    Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private Throwable exception(ErrorType error, @Nullable Object body) {
        Map<String, Object> given = new HashMap<>();
        Object object = Conversions.unwrap(body);
        for (Method getter : object == null ? new Method[0] : object.getClass().getMethods()) {
            JsonProperty property = getter.getAnnotation(JsonProperty.class);
            if (property != null && getter.getParameterCount() == 0) {
                given.put(property.value(), Reflection.invoke(getter, object));
            }
        }
        String owner = packagePrefix + error.name().packageName() + "." + error.namespace();
        Method factory = factory(
                List.of(owner + "Errors", owner + "ServerErrors"),
                error.name().name(),
                error.parameters().size());
        Object[] values = values(error.parameters(), given, factory.getGenericParameterTypes());
        return (Throwable) requireNonNull(Reflection.invoke(factory, null, values));
    }

    private static Object[] values(List<Type.Field> fields, Map<String, Object> given, java.lang.reflect.Type[] types) {
        List<Object> values = new ArrayList<>();
        for (Type.Field field : fields) {
            JavaType type = Conversions.typeOf(types[values.size()]);
            values.add(
                    given.containsKey(field.name())
                            ? Conversions.convert(given.get(field.name()), type)
                            : Conversions.empty(type));
        }
        return values.toArray();
    }

    private Method factory(List<String> owners, String name, int parameters) {
        return owners.stream()
                .flatMap(owner -> Stream.<Class<?>>ofNullable(
                        Reflection.load(owner, method.getDeclaringClass().getClassLoader())))
                .flatMap(owner -> Reflection.staticMethods(owner, name, parameters))
                .findFirst()
                .orElseThrow(
                        () -> new GeneratedCodeException(
                                endpoint.name() + " needs the method " + name + " of " + owners.get(0)
                                        + ". Generate the objects from the suite's IR, with the same package prefix as the services."));
    }
}
