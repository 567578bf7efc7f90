package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import org.jspecify.annotations.Nullable;

/** Answers the requests that an {@link HttpListener} reads. Targets are not decoded. */
public interface RequestHandler {
    /** A client's connection. */
    interface Connection {
        boolean isOpen();

        void close();
    }

    /** Called when a request starts. Returning false closes its connection. */
    boolean admit(String target, Connection connection);

    Response answer(Request request);

    /** Answers a request that is not valid HTTP or exceeds a limit. The problem completes "the request ...". */
    Response answerMalformed(Request request, String problem, boolean tooLarge);

    /** Answers after the server itself has failed. The target is that of the connection's latest request, if any. */
    Response answerCrash(@Nullable String target, Throwable thrown);
}
