package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Rule;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a case is played: the message that the kit sends, and what has to come of it. */
public sealed interface Script {
    Expectation expectation();

    /**
     * The client is told to call with {@code args}, has to send {@code arguments}, and gets {@code response}. Where
     * {@code confirm} is set, it then sends the value back there. It may repeat what breaks the {@code excused} rules,
     * since it was served that.
     */
    record ForClient(
            Map<String, String> args,
            Arguments arguments,
            Response response,
            Expectation expectation,
            @Nullable Confirm confirm,
            Set<Rule> excused)
            implements Script {}

    /** A case that is {@code aboutSmile} applies only to a server that answers in Smile. */
    record ForServer(Request request, Expectation expectation, boolean aboutSmile) implements Script {}

    /** The endpoint that takes a value back. It is always served, but a client has it only if the IR declares it. */
    record Confirm(Endpoint endpoint, boolean declared) {}
}
