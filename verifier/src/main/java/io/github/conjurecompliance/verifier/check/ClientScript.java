package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Rule;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A client is told to call with {@code args}, has to send {@code arguments}, and gets {@code response}.
 *
 * @param confirm where the client then sends the value back, if it has to
 * @param excused the rules that the response breaks, and that the client may therefore break when it repeats the value
 * @param isAboutRequest whether the test is about what the client sends, and not about how it reads the response
 * @param mayDecline whether the spec lets the client refuse to send these arguments
 */
public record ClientScript(
        Map<String, String> args,
        Arguments arguments,
        Response response,
        @Nullable Confirm confirm,
        Set<Rule> excused,
        boolean isAboutRequest,
        boolean mayDecline) {
    /** The endpoint that takes a value back. It is always served, but a client has it only if the IR declares it. */
    public record Confirm(Endpoint endpoint, boolean declared) {}
}
