package io.github.conjurecompliance.verifier.reflect;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.verifier.Background;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Builds Dialogue's clients by reflection, so that the user's version is tested and the kit depends on none. */
public final class DialogueAdapter {
    private static final String NAME = "conjure-compliance";
    private static final String CONJURE = "com.palantir.conjure.java.";

    private record Tls(SSLSocketFactory sockets, TrustManager trust) {}

    private DialogueAdapter() {}

    public static ClientAdapter create(URI baseUri) {
        Class<?> channels = load("com.palantir.dialogue.hc5.ApacheHttpClientChannels");
        Class<?> runtimes = load(CONJURE + "dialogue.serde.DefaultConjureRuntime");
        // This loads only the JDK's classes, so it cannot deadlock with the loading of Dialogue's.
        Background<Tls> tls = new Background<>("tls", () -> tls(baseUri));
        try {
            Object runtime = build(runtimes.getMethod("builder").invoke(null));
            Class<?> configuration = load(CONJURE + "client.config.ClientConfiguration");
            Object channel = channels.getMethod("create", configuration, String.class)
                    .invoke(null, configure(configuration, baseUri, tls.get()), NAME);
            ObjectMapper mapper = (ObjectMapper) load(CONJURE + "serialization.ObjectMappers")
                    .getMethod("newClientJsonMapper")
                    .invoke(null);
            return new InterfaceAdapter(
                    mapper, "{package}.{service}Blocking", service -> client(service, channel, runtime));
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new GeneratedCodeException(
                    "ClientAdapter.ofDialogue cannot build a client with this version of Dialogue. Build it as your"
                            + " application does, and use ClientAdapter.ofInterfaces.",
                    Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static Object configure(Class<?> configuration, URI baseUri, Tls tls) throws ReflectiveOperationException {
        Class<?> userAgent = load(CONJURE + "api.config.service.UserAgent");
        Class<?> product = load(userAgent.getName() + "$Agent");
        Object agent = userAgent
                .getMethod("of", product)
                .invoke(
                        null,
                        product.getMethod("of", String.class, String.class).invoke(null, NAME, "1.0.0"));
        Object defaults = load(CONJURE + "client.config.ClientConfigurations")
                .getMethod("of", List.class, SSLSocketFactory.class, X509TrustManager.class, userAgent)
                .invoke(null, List.of(baseUri.toString()), tls.sockets(), tls.trust(), agent);

        Object builder = configuration.getMethod("builder").invoke(null);
        Reflection.invoke(builder.getClass().getMethod("from", configuration), builder, defaults);
        // Otherwise each case that answers 500 or 503 waits through four retries.
        Reflection.invoke(builder.getClass().getMethod("maxNumRetries", int.class), builder, 0);
        return build(builder);
    }

    /** Dialogue requires TLS settings even for plain HTTP. There, an empty trust store is the quickest to load. */
    private static Tls tls(URI baseUri) {
        try {
            KeyStore empty = KeyStore.getInstance(KeyStore.getDefaultType());
            empty.load(null, null);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init("https".equalsIgnoreCase(baseUri.getScheme()) ? null : empty);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return new Tls(context.getSocketFactory(), trust.getTrustManagers()[0]);
        } catch (GeneralSecurityException | IOException e) {
            throw new GeneratedCodeException(
                    "ClientAdapter.ofDialogue cannot set up TLS in this JVM. Build the client as your application does,"
                            + " and use ClientAdapter.ofInterfaces.",
                    e);
        }
    }

    private static Object build(Object builder) {
        return Objects.requireNonNull(Reflection.get(builder, "build"));
    }

    private static Object client(Class<?> service, Object channel, Object runtime) {
        Method of = Reflection.staticMethods(service, "of", 2)
                .filter(method -> method.getParameterTypes()[0].getName().equals("com.palantir.dialogue.Channel"))
                .findFirst()
                .orElseThrow(() -> new GeneratedCodeException(service.getName() + " is not a Dialogue interface."));
        return Objects.requireNonNull(Reflection.invoke(of, null, channel, runtime));
    }

    private static Class<?> load(String name) {
        Class<?> type = Reflection.load(name, Thread.currentThread().getContextClassLoader());
        if (type == null) {
            type = Reflection.load(name, DialogueAdapter.class.getClassLoader());
        }
        if (type == null) {
            throw new GeneratedCodeException("ClientAdapter.ofDialogue needs Dialogue, and the class path has no "
                    + name + ". Add com.palantir.dialogue:dialogue-apache-hc5-client and"
                    + " com.palantir.dialogue:dialogue-serde to the dependencies of your tests.");
        }
        return type;
    }
}
