package io.github.conjurecompliance.example.conjurejava;

import com.palantir.conjure.java.dialogue.serde.DefaultConjureRuntime;
import com.palantir.conjure.java.serialization.ObjectMappers;
import com.palantir.dialogue.Channel;
import com.palantir.dialogue.ConjureRuntime;
import com.palantir.dialogue.hc5.ApacheHttpClientChannels;
import io.github.conjurecompliance.adapter.ClientAdapter;
import java.net.URI;

/** Makes Dialogue clients that share one channel, as an application would. */
public final class DialogueClients {
    private final Channel channel;
    private final ConjureRuntime runtime;

    public DialogueClients(URI baseUri) {
        this(baseUri, DefaultConjureRuntime.builder().build());
    }

    public DialogueClients(URI baseUri, ConjureRuntime runtime) {
        this.channel = ApacheHttpClientChannels.create(ClientSettings.of(baseUri), "example");
        this.runtime = runtime;
    }

    /** Dialogue's blocking clients with their default settings, for any of the IRs that this module generates from. */
    public static ClientAdapter adapter(URI baseUri) {
        return ClientAdapter.ofInterfaces(ObjectMappers.newClientJsonMapper(), new DialogueClients(baseUri)::create);
    }

    /** Takes a generated blocking or async interface. */
    public <T> T create(Class<T> service) {
        try {
            return service.cast(
                    service.getMethod("of", Channel.class, ConjureRuntime.class).invoke(null, channel, runtime));
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(service + " is not a Dialogue interface", e);
        }
    }
}
