package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.deployment.ServerSettings;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the user has given for one server, as options or in code: its tokens, values and hooks, and what may be done to its data. */
public final class ServerSetup {
    private final RunningServer server;
    private final ServerSettings settings;
    private final ServerAccess access;

    ServerSetup(RunningServer server, ServerAccess access) {
        this.server = server;
        this.settings = ServerSettings.of(server);
        this.access = access;
    }

    public boolean isDisposable() {
        return server.isDisposable();
    }

    public boolean allowsWrites() {
        return access.allowWrites();
    }

    /** Whether the user has given a value for this header. */
    public boolean hasHeader(String name) {
        return access.headers().get(name) != null;
    }

    public boolean hasToken() {
        return access.token() != null;
    }

    /** Every token that the run has used. */
    public List<String> tokens() {
        return access.tokens().toList();
    }

    public boolean hasOtherUser() {
        return access.otherToken() != null;
    }

    /** The values that the test has set in code, as JSON text, by the keys that a samples file has. */
    public Map<String, String> values() {
        return Collections.unmodifiableMap(settings.values);
    }

    /** Adds the exception behind a failure, if the test has a hook that finds it. */
    Attempt withServersException(Attempt attempt) {
        return ServerExceptions.attach(attempt, settings.exceptions);
    }

    public boolean canReset() {
        return settings.reset != null;
    }

    /** Calls the test's reset hook, if it has one. */
    public void reset() {
        try {
            Stream.ofNullable(settings.reset).forEach(Runnable::run);
        } catch (RuntimeException | AssertionError e) {
            throw new UnreachableException(
                    "The reset hook failed, so the run has stopped.",
                    e + "\nFix the hook that is given to RunningServer.reset.",
                    e);
        }
    }
}
