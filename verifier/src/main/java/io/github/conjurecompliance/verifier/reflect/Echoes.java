package io.github.conjurecompliance.verifier.reflect;

import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.text.Texts;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Matches generated server interfaces to the services of an IR, and implements them by the {@code Echo} rule. */
public final class Echoes implements EchoServices {
    private final Ir ir;

    private Echoes(Ir ir) {
        this.ir = ir;
    }

    public static EchoServices forIr(Ir ir) {
        return new Echoes(ir);
    }

    @Override
    public <T> T implement(Class<T> type) {
        TypeName service = service(type);
        String prefix = type.getPackageName()
                .substring(
                        0,
                        type.getPackageName().length() - service.packageName().length());
        Map<Method, EchoMethod> methods = new HashMap<>();
        for (Endpoint endpoint : ir.endpoints()) {
            if (endpoint.service().equals(service)) {
                Method method = Signatures.find(type, endpoint);
                methods.put(method, new EchoMethod(ir, endpoint, method, prefix));
            }
        }
        InvocationHandler handler = (proxy, method, arguments) -> {
            EchoMethod echo = methods.get(method);
            if (echo != null) {
                return echo.answer(arguments == null ? new Object[0] : arguments);
            } else if (method.isDefault()) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            }
            throw new GeneratedCodeException(
                    "The suite's IR has no endpoint " + service + "." + method.getName() + ".");
        };
        return type.cast(Reflection.proxy(type, "echo of " + service, handler));
    }

    /** The longest match wins, because one package name may be the suffix of another. */
    private TypeName service(Class<?> type) {
        List<TypeName> services =
                ir.endpoints().stream().map(Endpoint::service).distinct().toList();
        return services.stream()
                .filter(service -> type.isInterface()
                        && ("." + type.getPackageName()).endsWith("." + service.packageName())
                        && (type.getSimpleName().equals(service.name())
                                || type.getSimpleName().equals("Undertow" + service.name())))
                .max(Comparator.comparing(service -> service.toString().length()))
                .orElseThrow(() -> new IllegalArgumentException(type.getName()
                        + " is not a server interface of the suite's IR. Pass one that conjure-java generated with"
                        + " --undertow or --jersey, for one of " + Texts.cut(services.toString(), 1500)));
    }
}
