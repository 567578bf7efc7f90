package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;

/** What answers the requests that an {@link HttpListener} reads. Targets are as they were on the wire. */
public interface RequestHandler {
    /** A client's connection. */
    interface Connection {
        boolean isOpen();

        void close();
    }

    /** A request has started. False closes its connection instead. */
    boolean admit(String target, Connection connection);

    Response answer(Request request);

    /** The request is not valid HTTP, or is past a limit. The problem reads on from "the request". */
    Response answerMalformed(Request request, String problem, boolean tooLarge);

    Response answerCrash(Throwable thrown);
}
