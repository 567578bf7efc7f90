package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.verifier.transport.RelayedExchange;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An exchange as a proxy saw it or a recording has it.
 *
 * @param place where the user finds it, such as a file and a line
 * @param origin the server's scheme, host and port
 * @param request has the whole target, with the base URL's path
 * @param serverBrokeOff whether the server is known to have closed the connection before the response ended
 * @param maskedFindings what the proxy found in the values that it then masked in its recording
 */
record ObservedExchange(
        String place,
        String origin,
        Request request,
        @Nullable Response response,
        Set<Gap> gaps,
        boolean serverBrokeOff,
        List<Blame> maskedFindings) {

    static ObservedExchange of(String place, String origin, RelayedExchange relayed) {
        Set<Gap> gaps = EnumSet.noneOf(Gap.class);
        if (!relayed.requestBodyKept()) {
            gaps.add(Gap.REQUEST_BODY);
        }
        if (!relayed.responseBodyKept()) {
            gaps.add(Gap.RESPONSE_BODY);
        }
        Request request = relayed.request();
        // A target may also be a whole URL.
        return new ObservedExchange(
                place,
                origin,
                request.withTarget(BaseUrl.targetOf(request.target())),
                relayed.response(),
                gaps,
                relayed.serverBrokeOff(),
                List.of());
    }

    ObservedExchange with(Gap gap) {
        Set<Gap> more = EnumSet.of(gap);
        more.addAll(gaps);
        return new ObservedExchange(place, origin, request, response, more, serverBrokeOff, maskedFindings);
    }

    ObservedExchange with(Request sent, @Nullable Response received) {
        return new ObservedExchange(place, origin, sent, received, gaps, serverBrokeOff, maskedFindings);
    }

    ObservedExchange with(List<Blame> findings) {
        return new ObservedExchange(place, origin, request, response, gaps, serverBrokeOff, findings);
    }

    int size() {
        return request.target().length()
                + request.body().size()
                + (response == null ? 0 : response.body().size());
    }
}
