package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.text.Bytes;

/** What a request and a response have in common. */
public sealed interface Message permits Request, Response {
    Headers headers();

    Bytes body();

    Framing framing();
}
