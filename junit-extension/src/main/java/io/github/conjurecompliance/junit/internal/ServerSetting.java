package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.run.Stage;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.tree.InputException;
import java.net.URI;
import java.net.URISyntaxException;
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
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException e) {
            throw bad(text);
        }
        if (url.getRawAuthority() == null
                || !("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))) {
            throw bad(text);
        }
        return new ServerSetting(url, null);
    }

    Stage open(Suite suite) {
        if (image != null) {
            return Stage.container(suite, image);
        }
        return url == null ? Stage.embedded(suite) : Stage.remote(suite, url);
    }

    private static InputException bad(String text) {
        return Parameters.bad("server", text, "Give embedded, container:IMAGE, or a URL such as http://localhost:8000");
    }
}
