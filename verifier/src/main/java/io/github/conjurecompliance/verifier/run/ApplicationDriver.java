package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Advice;
import io.github.conjurecompliance.verifier.check.ApplicationCheck;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Coverage;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.setup.RealValues;
import io.github.conjurecompliance.verifier.symptom.Rejection;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Drives a server that has state. The same request may get another answer the next time, so each rejection gets a
 * control of its own, and a write is not repeated to see whether it fails again.
 */
final class ApplicationDriver extends Driver {
    private static final int PROBES_PER_ENDPOINT = 2;

    private final Suite suite;
    private final ServerTarget server;
    private final List<Case> selected;
    private final RealValues values;
    private final Set<String> called = new TreeSet<>();

    /** For each endpoint that has answered with success, the first request that it answered so. */
    private final Map<String, Case> witnesses = new LinkedHashMap<>();

    private final Map<Object, Boolean> handled = new HashMap<>();
    private boolean lastCallWorked;

    ApplicationDriver(Suite suite, ServerTarget server, List<Case> selected, Duration timeout) {
        super(Side.SERVER, server, selected, timeout);
        this.suite = suite;
        this.server = server;
        this.selected = selected;
        this.values = new RealValues(suite, this::isAllowed, this::send);
    }

    Coverage coverage(List<String> notSent) {
        Map<Boolean, List<String>> bySuccess =
                called.stream().collect(Collectors.partitioningBy(witnesses::containsKey));
        return new Coverage(requireNonNull(bySuccess.get(true)), requireNonNull(bySuccess.get(false)), notSent);
    }

    @Override
    Attempt play(Case testCase) {
        unconfirmed.add(testCase);
        values.begin(testCase);
        Attempt own = values.call(testCase);
        RealValues.SetUp setUp = values.wrongSetUp();
        boolean doubtful = isDoubtful(own);
        Case culprit = testCase;
        Attempt attempt = own;
        Attempt shown = own;
        if (own.reaction() == Reaction.REJECTED) {
            Case control = suite.madeUp()
                    .of(testCase)
                    .limit(1)
                    .filter(this::isAllowed)
                    .findFirst()
                    .orElse(null);
            Attempt answer = control == null ? null : values.call(control);
            doubtful = answer != null && isDoubtful(answer);
            attempt = withControl(own, answer);
            if (control != null
                    && answer != null
                    && attempt.finding() != null
                    && !attempt.finding().equals(own.finding())) {
                culprit = control;
                shown = answer;
            }
        }
        if (attempt.finding() == null && setUp != null) {
            culprit = setUp.testCase();
            shown = setUp.attempt();
            attempt = own.then(inAnotherCall("set-up call", shown));
        }

        if (!hasWorked()) {
            findWitness(testCase, own, () -> probes(testCase), this::probe);
        } else if (doubtful) {
            requireWitness();
        }
        // A Conjure error is the application's own, and anything else may be a proxy's word for an outage.
        if (isLikeAnOutage(shown) && !culprit.request().isWrite()) {
            repeat(culprit, shown, values::call, UNSTEADY);
        }
        Finding finding = attempt.finding();
        return finding == null ? attempt : attempt.with(finding.showing(explain(culprit, shown, finding.symptom())));
    }

    @Override
    Verdicts.Evidence evidence(Case testCase, Attempt attempt) {
        return new Verdicts.Evidence() {
            @Override
            public boolean controlAccepted() {
                // An attempt whose control showed nothing says so itself.
                return true;
            }

            @Override
            public List<String> secrets() {
                return server.secrets();
            }
        };
    }

    @Override
    void confirm() {
        if (hasWorked() && !lastCallWorked) {
            requireWitness();
        }
    }

    @Override
    boolean hasWorked() {
        return !witnesses.isEmpty();
    }

    @Override
    UnreachableException nothingWorked(Case shown, Attempt failure) {
        int status = failure.status();
        boolean mayWrite = server.access().allowWrites();
        String url = "Check the path of the base URL, " + server.base() + ", and that the IR is this server's.";
        String advice = status == 401 || status == 403
                ? Advice.TOKEN
                : status >= 500
                        ? "Look in the server's log. " + url
                        : url
                                + (status == 400 ? " Give any header that it wants with --header (headers)." : "")
                                + (status / 100 == 4 ? " " + Advice.on(status, values.missing(), mayWrite) : "");
        if (called.isEmpty()) {
            return new UnreachableException(
                    "Only OPTIONS was sent, which does not show that the server works, so nothing was tested.",
                    mayWrite
                            ? "Select other cases too."
                            : "Select other cases too, or give --allow-writes (allowWrites).",
                    null);
        }
        return new UnreachableException(
                "No endpoint answered with success, so nothing was tested.",
                "The first call: " + account(shown, failure) + "\n" + advice
                        + (mayWrite ? "" : "\nOnly GET and OPTIONS were sent, since writes are not allowed."),
                cause(failure));
    }

    private Attempt withControl(Attempt own, @Nullable Attempt control) {
        Finding finding = own.finding();
        // Which status a rejection has matters only once it is known to be one.
        Attempt unproven = finding != null && finding.symptom().equals(SimpleSymptom.UNUSUAL_REJECTION_STATUS.symptom())
                ? own.with(null)
                : own;
        if (control == null) {
            return unproven.unproven("The nearest valid request cannot be sent, so the rejection proves nothing.");
        } else if (isSame(own, control) || (control.unproven() != null && control.reaction() != Reaction.ACCEPTED)) {
            return unproven.then(control.with(null))
                    .unproven("The nearest valid request gets " + ApplicationCheck.answer(control)
                            + (isSame(own, control) ? " too" : "")
                            + ", so the rejection proves nothing. "
                            + Advice.on(
                                    control.status(),
                                    values.missing(),
                                    server.access().allowWrites()));
        }
        Finding worse = Finding.worse(finding, control.finding());
        return worse == null
                ? own.then(control)
                : worse.equals(finding) ? own : own.then(inAnotherCall("control", control));
    }

    private static Attempt inAnotherCall(String call, Attempt attempt) {
        return attempt.with(
                requireNonNull(attempt.finding()).with("where", "in the case's " + call + ", which is shown last"));
    }

    private static boolean isSame(Attempt one, Attempt other) {
        return ApplicationCheck.answer(one).equals(ApplicationCheck.answer(other));
    }

    /** Finds what in a valid request the server fails on, by sending plainer ones to the same endpoint. */
    private Symptom explain(Case testCase, Attempt attempt, Symptom seen) {
        boolean internal = seen.equals(SimpleSymptom.INTERNAL_ERROR.symptom());
        if (testCase.kind() == Kind.NEGATIVE && attempt.status() >= 500) {
            // A server that fails on the nearest valid request too has that bug, whatever else it is sent.
            return suite.madeUp()
                    .of(testCase)
                    .limit(1)
                    .filter(control -> isAllowed(control) && !handles(control, SimpleSymptom.INTERNAL_ERROR.symptom()))
                    .map(control -> explain(control, attempt, SimpleSymptom.INTERNAL_ERROR.symptom()))
                    .findFirst()
                    .orElse(seen);
        } else if (!internal && !seen.equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom())) {
            return seen;
        }
        Symptom found = Rejection.symptom(testCase, attempt.status(), plainer -> handles(plainer, seen));
        return internal ? Symptoms.asInternalError(found) : found;
    }

    private boolean handles(Case valid, Symptom trouble) {
        List<Object> key = List.of(key(valid), trouble);
        if (!handled.containsKey(key)) {
            Finding finding = probe(valid).finding();
            handled.put(key, finding == null || !finding.symptom().equals(trouble));
        }
        return handled.getOrDefault(key, false);
    }

    /** The case's own plainest request, and then the first valid ones of each selected endpoint, reads first. */
    private Stream<Case> probes(Case first) {
        Map<String, List<Case>> byEndpoint = selected.stream()
                .sorted(Comparator.comparing(
                        testCase -> !testCase.endpoint().method().equals("GET")))
                .collect(Collectors.groupingBy(
                        testCase -> testCase.endpoint().qualifiedName(), LinkedHashMap::new, Collectors.toList()));
        return Stream.concat(Stream.of(List.of(first)), byEndpoint.values().stream())
                .flatMap(cases -> Stream.concat(
                        cases.stream().filter(Controls::isControl).limit(PROBES_PER_ENDPOINT),
                        cases.stream()
                                .filter(testCase -> testCase.skip() == null
                                        && !testCase.request().method().equals("OPTIONS"))
                                .limit(1)
                                .flatMap(suite.madeUp()::of)))
                .filter(this::isAllowed)
                .filter(distinct(first));
    }

    private static Predicate<Case> distinct(Case first) {
        Set<Object> sent = new HashSet<>(Set.of(first.message()));
        return testCase -> sent.add(testCase.message());
    }

    /** One endpoint may be spoilt by what the run has stored, so a few are tried. */
    private void requireWitness() {
        List<Case> tried = witnesses.values().stream()
                .sorted(Comparator.comparing(
                                (Case witness) -> witness.endpoint().auth() == null)
                        .thenComparing(witness -> witness.request().isWrite()))
                .limit(TRIES)
                .toList();
        Attempt first = null;
        for (Case witness : tried) {
            Attempt attempt = probe(witness);
            if (!isDoubtful(attempt)) {
                worked();
                return;
            } else if (attempt.status() == 401) {
                // An endpoint that needs no token would go on working once the token has expired.
                throw stopped(witness, attempt);
            }
            first = first == null ? attempt : first;
        }
        throw stopped(tried.get(0), requireNonNull(first));
    }

    /** Whether a server that has stopped working, or has shut the run out, could answer so. */
    private static boolean isDoubtful(Attempt attempt) {
        int status = attempt.status();
        return attempt.reaction() != Reaction.ACCEPTED
                && (status >= 500
                        || status == 401
                        || status == 403
                        || ApplicationCheck.answer(attempt).error() == null);
    }

    private static boolean isLikeAnOutage(Attempt attempt) {
        return attempt.finding() != null
                && (attempt.reaction() == Reaction.SILENT
                        || (attempt.status() > 500
                                && ApplicationCheck.answer(attempt).error() == null));
    }

    private Attempt probe(Case testCase) {
        values.begin(testCase);
        return values.call(testCase);
    }

    private Attempt send(Case testCase, Request request) {
        Attempt attempt = server.call(testCase, request);
        String endpoint = testCase.endpoint().qualifiedName();
        if (!request.method().equals("OPTIONS")) {
            called.add(endpoint);
        }
        if (Controls.isControl(testCase) && attempt.reaction() == Reaction.ACCEPTED) {
            witnesses.putIfAbsent(endpoint, testCase);
            worked();
        } else if (isDoubtful(attempt)) {
            lastCallWorked = false;
        }
        return attempt;
    }

    private void worked() {
        lastCallWorked = true;
        unconfirmed.clear();
    }

    private boolean isAllowed(Case testCase) {
        return !server.access().forbids(testCase);
    }
}
