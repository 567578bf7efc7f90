package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpRequestDecoder;

/** Netty's decoder, extended to keep the request line even if it cannot be parsed. */
final class RequestDecoder extends HttpRequestDecoder {
    private String method = "";
    private String target = "";

    RequestDecoder() {
        super(Limits.HEAD_BYTES, Limits.HEAD_BYTES, Limits.HEAD_BYTES);
    }

    @Override
    protected HttpMessage createMessage(String[] line) throws Exception {
        // A bare space in the target moves the rest of it into the third part.
        String rest = line[1] + " " + line[2];
        int version = rest.lastIndexOf(" HTTP/");
        method = line[0];
        target = version < 0 ? rest.strip() : rest.substring(0, version);
        return super.createMessage(line);
    }

    String method() {
        return method;
    }

    String target() {
        return target;
    }
}
