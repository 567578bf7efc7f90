package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import org.jspecify.annotations.Nullable;

/** A server's response in brief. {@code status} is zero if none came, and {@code error} is the name of its Conjure error. */
public record Answer(int status, @Nullable String error) {
    public static Answer of(Attempt attempt) {
        Response response = attempt.response();
        Node body = response == null || response.isSuccess() ? null : Json.parse(response.body(), new Violations());
        ConjureError error = body == null ? null : ConjureError.read(body, new Violations());
        return new Answer(attempt.status(), error == null ? null : error.name());
    }

    @Override
    public String toString() {
        return status == 0 ? "no response" : status + (error == null ? "" : " " + Texts.brief(error));
    }
}
