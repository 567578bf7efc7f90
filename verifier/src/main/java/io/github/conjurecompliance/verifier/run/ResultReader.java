package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.transport.IncomingBody;
import io.github.conjurecompliance.verifier.transport.ServerConnection;
import io.github.conjurecompliance.wire.codec.JsonExcerpt;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an application's result for one request. A large one is checked as a stream, and a binary one need not end. */
final class ResultReader implements IncomingBody.Reader {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(3);
    private static final Duration LATER_WAIT = Duration.ofMillis(50);

    private final Ir ir;
    private final Endpoint endpoint;
    private final Set<Endpoint> endless;
    private final Duration firstWait;
    private @Nullable JsonExcerpt excerpt;

    /** {@code endless} collects the endpoints whose binary result did not end, so that the run waits for each once. */
    ResultReader(Ir ir, Endpoint endpoint, Set<Endpoint> endless, Duration callLimit) {
        this.firstWait = callLimit.isZero() ? FIRST_WAIT : Collections.min(List.of(FIRST_WAIT, callLimit.dividedBy(2)));
        this.ir = ir;
        this.endpoint = endpoint;
        this.endless = endless;
    }

    @Override
    public Bytes read(Response head, IncomingBody body) throws IOException {
        Type type = endpoint.returns();
        if (type == null || !head.isSuccess() || head.isSmile()) {
            return ServerConnection.WHOLE.read(head, body);
        } else if (ir.isBinary(type)) {
            if (body.readFor(endless.contains(endpoint) ? LATER_WAIT : firstWait, Limits.BODY_BYTES)) {
                endless.add(endpoint);
            }
            return body.received();
        } else if (body.readUpTo(Limits.BODY_BYTES)
                && !JsonText.isTooLarge(body.received().decode(UTF_8))) {
            return body.received();
        }
        try {
            excerpt = JsonExcerpt.read(ir, type, body.stream());
            return excerpt.body();
        } catch (SyntaxException.TooLargeException e) {
            throw new IncomingBody.TooLargeException(String.valueOf(e.getMessage()));
        }
    }

    boolean isExcerpt() {
        return excerpt != null;
    }

    /** The attempt, with its finding at the place that it has in the whole result. */
    Attempt located(Attempt attempt) {
        Finding finding = attempt.finding();
        if (excerpt == null || finding == null || finding.rule() == null) {
            return attempt;
        }
        return attempt.with(finding.breaking(excerpt.inWholeBody(finding.rule()))
                .with("note", "The result is large, so the exchange shows only an excerpt of it."));
    }
}
