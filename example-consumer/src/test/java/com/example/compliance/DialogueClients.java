package com.example.compliance;

import com.palantir.conjure.java.dialogue.serde.DefaultConjureRuntime;
import com.palantir.dialogue.Channel;
import com.palantir.dialogue.ConjureRuntime;
import com.palantir.dialogue.hc5.ApacheHttpClientChannels;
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
