package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.text.Bytes;

/** An HTTP request. The target is the path and query as they were on the wire, less the base URL's path. */
public record Request(String method, String target, Headers headers, Bytes body, Framing framing) implements Message {
    public String path() {
        int mark = target.indexOf('?');
        return mark < 0 ? target : target.substring(0, mark);
    }

    public String query() {
        int mark = target.indexOf('?');
        return mark < 0 ? "" : target.substring(mark + 1);
    }

    public Request withTarget(String other) {
        return new Request(method, other, headers, body, framing);
    }

    /** Whether the method is one that may change something. */
    public boolean isWrite() {
        return !method.equals("GET") && !method.equals("OPTIONS");
    }

    public Request with(Headers others, Bytes content) {
        return new Request(method, target, others, content, framing);
    }

    public Request withFraming(Framing other) {
        return new Request(method, target, headers, body, other);
    }
}
