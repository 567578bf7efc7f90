package io.github.conjurecompliance.verifier.reflect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls generated client interfaces. Only an exception from the client's own call counts as a rejection. */
public final class InterfaceAdapter implements ClientAdapter {
    /** Each method is looked up once, because a generated interface can have hundreds. */
    private record Client(Class<?> type, Object instance, IdentityHashMap<Endpoint, Method> methods) {
        Method methodFor(Endpoint endpoint) {
            return methods.computeIfAbsent(endpoint, unused -> Signatures.find(type, endpoint));
        }
    }

    private record Key(URI baseUri, TypeName service) {}

    private final ObjectMapper mapper;
    private final InterfaceNames names;
    private final Function<Class<?>, ?> factory;
    private final Map<Key, Client> clients = new HashMap<>();

    /** Without a pattern, the usual names are tried in turn. */
    public InterfaceAdapter(ObjectMapper mapper, @Nullable String pattern, Function<Class<?>, ?> factory) {
        this.mapper = requireNonNull(mapper, "mapper");
        this.factory = requireNonNull(factory, "clients");
        this.names = new InterfaceNames(pattern, factory.getClass().getClassLoader());
    }

    @Override
    public Outcome call(Call call) {
        if (!(call instanceof EndpointCall known)) {
            return Outcome.unsupported("ClientAdapter.ofInterfaces needs the Call that the kit made, which carries the"
                    + " endpoint's definition. Pass that Call on as it is.");
        }
        try {
            Client client = client(known);
            Method method = client.methodFor(known.definition());
            Object[] arguments = new CallArguments(mapper, known).forMethod(method);
            return call(known, client.instance(), method, arguments);
        } catch (GeneratedCodeException e) {
            return e.outcome();
        }
    }

    private Outcome call(EndpointCall call, Object client, Method method, Object[] arguments) {
        JavaType type = mapper.constructType(method.getGenericReturnType());
        Object result;
        byte[] bytes = null;
        try {
            result = method.invoke(client, arguments);
            if (type.isTypeOrSubTypeOf(Future.class) && result instanceof Future<?> future) {
                type = type.findSuperType(Future.class).containedTypeOrUnknown(0);
                result = await(future);
            }
            Object binary = call.ir().isBinary(call.definition().returns()) ? Conversions.unwrap(result) : null;
            if (binary != null) {
                bytes = Streams.isStream(binary.getClass()) ? Streams.drain(binary) : Streams.bytes(binary);
            }
        } catch (InvocationTargetException | ExecutionException e) {
            return ClientExceptions.outcome(Objects.requireNonNullElse(e.getCause(), e), mapper);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return ClientExceptions.outcome(e, mapper);
        } catch (IllegalAccessException e) {
            throw new GeneratedCodeException(
                    "Cannot call " + method + ". Make the interface public, and export its package.", e);
        } catch (RuntimeException e) {
            // The client's own exceptions arrive wrapped, so this one comes from reflection or from a cancellation.
            throw e instanceof GeneratedCodeException mismatch
                    ? mismatch
                    : new GeneratedCodeException("Cannot call " + method + ".", e);
        }
        return Outcome.result(
                bytes != null ? '"' + Base64.getEncoder().encodeToString(bytes) + '"' : encode(call, type, result));
    }

    private static @Nullable Object await(Future<?> future) throws InterruptedException, ExecutionException {
        try {
            return future.get();
        } catch (InterruptedException e) {
            future.cancel(true);
            throw e;
        }
    }

    private String encode(EndpointCall call, JavaType type, @Nullable Object result) {
        Type returns = call.definition().returns();
        if (returns == null) {
            return "null";
        } else if (result == null && (call.ir().isOptional(returns) || call.ir().isCollection(returns))) {
            // In JSON, null would look like the empty value, which the client did not return.
            throw new GeneratedCodeException("The client returned Java's null, where a " + returns.spelling()
                    + " with nothing in it must be its empty value.");
        }
        try {
            return mapper.writerFor(type).writeValueAsString(result);
        } catch (IOException | RuntimeException e) {
            throw new GeneratedCodeException(
                    "The client returned a " + type.toCanonical() + " that the mapper cannot write. Either the value"
                            + " is broken, or ofInterfaces was not given the client's own mapper.",
                    e);
        }
    }

    private Client client(EndpointCall call) {
        return clients.computeIfAbsent(new Key(call.baseUri(), call.definition().service()), key -> {
            Class<?> type = names.load(key.service());
            Object instance;
            try {
                instance = factory.apply(type);
            } catch (RuntimeException | LinkageError e) {
                throw new GeneratedCodeException(
                        "The function given to ofInterfaces could not make a " + type.getName() + "." + names.advice(),
                        e);
            }
            if (instance == null || !type.isInstance(instance)) {
                throw new GeneratedCodeException("The function given to ofInterfaces was asked for a " + type.getName()
                        + " and returned "
                        + (instance == null
                                ? "null"
                                : "a " + instance.getClass().getName()) + "." + names.advice());
            }
            return new Client(type, instance, new IdentityHashMap<>());
        });
    }
}
