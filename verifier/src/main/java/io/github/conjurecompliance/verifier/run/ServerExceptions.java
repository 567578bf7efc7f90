package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Crash;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.Response;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the exception behind a failed response, where the server runs in this JVM and the test keeps its exceptions. */
final class ServerExceptions {
    /** In JSON and in Smile, the id is plain text shortly after its key. */
    private static final Pattern INSTANCE_ID =
            Pattern.compile("(?s)errorInstanceId.{1,8}?(\\p{XDigit}{8}-[\\p{XDigit}-]{27})");

    private ServerExceptions() {}

    static Attempt attach(Attempt attempt, @Nullable Function<String, @Nullable Throwable> byId) {
        Finding finding = attempt.finding();
        Response response = attempt.response();
        if (byId == null || finding == null || response == null) {
            return attempt;
        }
        Matcher id =
                INSTANCE_ID.matcher(response.isSuccess() ? "" : response.body().decode(ISO_8859_1));
        return Stream.concat(
                        id.results().limit(1).map(match -> match.group(1)),
                        response.headers().all("X-B3-TraceId").stream())
                .flatMap(key -> Stream.ofNullable(byId.apply(key)))
                .findFirst()
                .map(thrown ->
                        attempt.with(finding.with("thrown", describe(thrown)).causedBy(thrown)))
                .orElse(attempt);
    }

    /** For the reports, which show no stack trace: the innermost exception and where it was thrown. */
    private static String describe(Throwable thrown) {
        Throwable root = Crash.chain(thrown).reduce((outer, inner) -> inner).orElse(thrown);
        return root
                + Stream.of(root.getStackTrace())
                        .filter(frame -> frame.getModuleName() == null
                                || !frame.getModuleName().startsWith("java."))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("");
    }
}
