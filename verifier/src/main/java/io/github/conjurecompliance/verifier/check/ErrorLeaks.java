package io.github.conjurecompliance.verifier.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.secret.SecretValues;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what an error must not give away: a caller's token, or a stack trace. */
public final class ErrorLeaks {
    private static final int SHORTEST_TOKEN = 8;
    private static final int LOOKED_AT = 100_000;

    /** A frame as Java, Python, Go and Node.js print one. */
    private static final Pattern FRAME = Pattern.compile(
            "\\([\\w$]{1,100}\\.(java|kt|scala):\\d+\\)|Traceback \\(most recent call last\\)|goroutine \\d+ \\[|\\.[jt]s:\\d+:\\d+\\)");

    private ErrorLeaks() {}

    /** Null if the response is no error, or shows neither. */
    public static @Nullable Finding in(Response response, List<String> tokens) {
        if (response.status() < 400) {
            return null;
        }
        String body = response.body().head(LOOKED_AT).decode(UTF_8);
        SecretValues secrets = new SecretValues();
        tokens.stream().filter(token -> token.length() >= SHORTEST_TOKEN).forEach(secrets::add);
        if (secrets.occurIn(body)) {
            return Finding.warning(
                    SimpleSymptom.ERROR_SHOWS_TOKEN.symptom(),
                    "The error contains a token, where the exchange shows " + SecretValues.MASK + ".");
        }
        return FRAME.matcher(body).find()
                ? Finding.warning(SimpleSymptom.ERROR_SHOWS_STACK_TRACE.symptom(), "The error contains a stack trace.")
                : null;
    }
}
