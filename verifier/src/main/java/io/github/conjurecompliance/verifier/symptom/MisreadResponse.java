package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Site;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import java.util.List;
import java.util.function.Predicate;

/** Finds out whether a client returns a wrong result or loses an error because of the response's form, and not because of its value. */
public final class MisreadResponse {
    private MisreadResponse() {}

    /** Gives {@code seen} if the form is not the cause. {@code readsRight} sends another response with the same value. */
    public static Symptom symptom(
            Ir ir, Endpoint endpoint, Response response, Symptom seen, Predicate<Message> readsRight) {
        String mediaType = MediaTypes.of(response.headers());
        if (response.status() != 204
                && mediaType != null
                && !mediaType.equals(response.headers().get("Content-Type"))
                && readsRight.test(Response.of(response.status(), mediaType, response.body()))) {
            Sites sites = new Sites(ir, endpoint, response);
            Site site = sites.of("", Location.CONTENT_TYPE).withText(sites.text(Location.CONTENT_TYPE));
            return (response.isSuccess() ? SymptomFamily.MISREADS : SymptomFamily.REJECTS)
                    .of(ValidVariation.MEDIA_TYPE_SPELLING.cause())
                    .at(List.of(response.isSuccess() ? site : site.withStatus(response.status())));
        } else if (!SymptomFamily.WRITES.has(seen)) {
            return seen;
        }
        ResponseReader.Result read = ResponseReader.read(ir, endpoint, response, null);
        boolean noContent = response.status() == 204;
        if (read.value() == null || !(noContent || read.violations().has(Rule.NULL_COLLECTION_BODY))) {
            return seen;
        }
        // An absent optional has no plainer form than a 204.
        Response plain = ResponseWriter.write(read.value());
        return plain.status() == 204 || readsRight.test(plain)
                ? SymptomFamily.MISREADS
                        .of(noContent ? ValidVariation.ANY_204 : RuleCauses.of(Rule.NULL_COLLECTION_BODY))
                        .at(seen.sites())
                : seen;
    }
}
