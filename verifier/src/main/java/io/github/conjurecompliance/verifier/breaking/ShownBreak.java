package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Versions;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a break into words. {@code reverse} is set where the same change breaks a new client too. */
record ShownBreak(
        Case testCase,
        boolean oldClient,
        Found found,
        @Nullable Found reverse) implements Versions.Break {
    @Override
    public Symptom symptom() {
        return found.change().symptom(oldClient);
    }

    @Override
    public Level level() {
        return oldClient ? Level.MUST : Level.SHOULD;
    }

    @Override
    public Versions.Shown show() {
        Found.Witness witness = found.witness().get();
        String change = "The " + found.change().phrase() + ".";
        Finding finding = (witness == null
                        ? Finding.of(symptom(), change, null)
                                .with(
                                        "message",
                                        "The smallest is too large to try. Check the change yourself, and then accept it on the ignore list.")
                        : Finding.of(
                                symptom(),
                                change + " " + headline(witness),
                                witness.violation().withLevel(level())))
                .with("direction", oldClient ? "old client, new server" : "new client, old server")
                .with("endpoint", Direction.route(testCase.endpoint()));
        Found.Witness back = reverse == null ? null : reverse.witness().get();
        return new Versions.Shown(
                back == null
                        ? finding
                        : finding.with(
                                "reverse",
                                "new client, old server: " + back.violation().sentence() + ", in "
                                        + String.join(" ", lines(back))),
                witness == null ? List.of() : lines(witness));
    }

    private String headline(Found.Witness witness) {
        String client = oldClient ? "An old client" : "A new client";
        String server = oldClient ? "a new server" : "an old server";
        Response response = witness.response();
        return response == null
                ? client + " may send this request, and " + server + " " + outcome(witness) + "."
                : client + " may get this " + (response.isSuccess() ? "result" : "error") + " from " + server + ", and "
                        + outcome(witness) + ".";
    }

    private List<String> lines(Found.Witness witness) {
        return Transcript.lines(
                testCase,
                List.of(new Exchange(witness.request(), witness.response(), null)),
                "the server " + outcome(witness));
    }

    private static String outcome(Found.Witness witness) {
        Rule rule = witness.violation().rule();
        Duty duty = rule.duty(witness.response() == null ? Side.SERVER : Side.CLIENT);
        return duty == Duty.MUST_REJECT || duty == Duty.SHOULD_REJECT
                ? "rejects it"
                : duty.accepts() || rule == Rule.VALUE_CHANGED || rule == Rule.ERROR_CHANGED
                        ? "takes it for another"
                        : "may reject it or take it for another";
    }
}
