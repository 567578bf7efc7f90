package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Where the verification server runs. It is embedded where both parts are null. */
record ServerSetting(@Nullable URI url, @Nullable String image) {
    private static final String CONTAINER = "container:";

    static ServerSetting parse(String text) {
        if (text.equals("embedded")) {
            return new ServerSetting(null, null);
        } else if (text.startsWith(CONTAINER) && text.length() > CONTAINER.length()) {
            return new ServerSetting(null, text.substring(CONTAINER.length()).strip());
        }
        if (!text.matches("(?i)https?://.*")) {
            throw Parameters.bad(
                    "server", text, "Give embedded, container:IMAGE, or a URL such as http://localhost:8000");
        }
        return new ServerSetting(HttpSender.baseUrl("the setting server", text), null);
    }

    boolean isEmbedded() {
        return url == null && image == null;
    }

    ServerHandle open(Suite suite) {
        if (image != null) {
            return ServerHandle.container(suite, image);
        }
        return url == null ? ServerHandle.embedded(suite) : ServerHandle.remote(suite, url);
    }
}
