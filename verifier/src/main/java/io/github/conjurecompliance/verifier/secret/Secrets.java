package io.github.conjurecompliance.verifier.secret;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepContext;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Routes;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.secret.SecretValues;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The secrets of one run: those that it was given, and those that it has seen in an application's messages. A server
 * may repeat any of them later, in a place whose type does not say so.
 */
public final class Secrets {
    /** A shorter value would be found in any message, so it is masked only where its type says so. */
    static final int SHORTEST = 4;

    // A run can see any number of secrets, so it forgets the oldest once it has twice this many characters.
    private static final int KEPT = 1 << 20;

    private final SecretValues given = new SecretValues();
    private final Set<String> madeUp = new HashSet<>();
    private SecretValues recent = new SecretValues();
    private SecretValues earlier = new SecretValues();
    private final Supplier<List<String>> source;
    private int taken;
    private @Nullable Routes routes;

    /** {@code given} are the run's tokens and the values of its headers. The list grows when a token is renewed. */
    public Secrets(Supplier<List<String>> given) {
        this.source = given;
    }

    public static Secrets none() {
        return new Secrets(List::of);
    }

    /** The mask for all that is shown of a step and of these exchanges, which are the step's own and then any others. */
    public Mask mask(Step step, List<Exchange> exchanges) {
        return new Mask(this, step, exchanges);
    }

    /** For a finding that is about no single step, such as why the run has stopped. */
    public Finding mask(SecretValues inFiles, Finding finding) {
        return Mask.byValue(finding, known(inFiles));
    }

    /** For a text about a call that was never sent, such as why it is skipped. */
    public static String mask(StepContext context, CaseCall call, String text) {
        SecretValues values = none().known(context.secrets());
        Mask.addToken(context, call, values);
        return values.mask(text);
    }

    /** Masks all that the attempt shows, and gives the test its verdict. */
    public Verdict verdict(Verdicts verdicts, TestInfo test, Step step, Attempt attempt, Duration time) {
        Finding finding = attempt.finding();
        String unproven = attempt.unproven();
        boolean passes = finding == null && unproven == null;
        int own = attempt.exchanges().size();
        Mask mask = mask(
                step,
                passes
                        ? attempt.exchanges()
                        : Stream.concat(attempt.exchanges().stream(), attempt.setUp().stream())
                                .toList());
        // An application's bodies are its users' data, which a test that passes has no need to show.
        List<Exchange> masked =
                passes && step.receiver() == Receiver.APPLICATION ? mask.exchangesWithoutBodies() : mask.exchanges();
        List<String> lines = Stream.concat(
                        Transcript.ofSetUp(masked.subList(own, masked.size())).stream(),
                        Transcript.lines(step.expected(), masked.subList(0, own)).stream())
                .toList();
        if (finding == null) {
            return unproven == null
                    ? verdicts.of(test, null, lines, null, time)
                    : verdicts.skipped(test, mask.text(unproven), lines, time);
        }
        String curl = attempt.curl();
        Set<String> runtimes = attempt.exchanges().stream()
                .flatMap(exchange -> Baseline.namedBy(exchange.request(), exchange.response()).stream())
                .collect(Collectors.toSet());
        return verdicts.of(test, mask.finding(finding), lines, curl == null ? null : mask.text(curl), time, runtimes);
    }

    /** Notes the secrets of a call, which may never be shown itself. */
    public void remember(Step step, List<Exchange> exchanges) {
        mask(step, exchanges).found().forEach(this::remember);
    }

    void remember(String value) {
        if (recent.size() > KEPT) {
            earlier = recent;
            recent = new SecretValues();
        }
        if (value.length() >= SHORTEST) {
            recent.add(value);
        }
    }

    SecretValues known(SecretValues inFiles) {
        List<String> now = source.get();
        if (now.size() != taken) {
            taken = now.size();
            now.stream().filter(value -> value.length() >= SHORTEST).forEach(given::add);
        }
        return new SecretValues(given, recent, earlier, inFiles);
    }

    /** The values that the kit has made up for secret places so far. A server may store them and send them back. */
    Set<String> madeUp() {
        return madeUp;
    }

    /** A further exchange of a case may be a set-up call of another endpoint. */
    Endpoint endpointOf(Step step, Request request) {
        routes = routes != null ? routes : new Routes(step.ir());
        Endpoint reached = routes.reachedBy(request);
        return reached == null || routes.like(reached).contains(step.endpoint()) ? step.endpoint() : reached;
    }
}
