package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.judge.Judgement;
import io.github.conjurecompliance.verifier.judge.Transcript;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Plan;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Gives each case its verdict. Cases may come from any thread and in any order, and are run one at a time. Each
 * factory is called when its side's first case is, and what it returns is closed with the runner.
 */
public final class Runner implements AutoCloseable {
    private final Suite suite;
    private final Exemptions exemptions;
    private final boolean strict;
    private final Watchdog watchdog;
    private final Map<Side, Callable<Trials>> factories = new EnumMap<>(Side.class);
    private final Map<Side, Trials> started = new EnumMap<>(Side.class);
    private final Map<Side, Finding> outages = new EnumMap<>(Side.class);
    private final Map<String, Verdict> verdicts = new HashMap<>();
    private @Nullable Stage stage;

    /** A {@code timeout} of zero lets a call take as long as it likes. */
    public Runner(Suite suite, Exemptions exemptions, boolean strict, Duration timeout) {
        this.suite = suite;
        this.exemptions = exemptions;
        this.strict = strict;
        this.watchdog = new Watchdog(timeout);
    }

    /** The stage stays its opener's to close. */
    public synchronized Runner client(Stage on, Callable<ClientAdapter> factory) {
        stage = on;
        factories.put(
                Side.CLIENT,
                () -> new ClientTrials(
                        suite, on, requireNonNull(factory.call(), "the factory returned null"), watchdog));
        return this;
    }

    public synchronized Runner server(Callable<RunningServer> factory) {
        factories.put(Side.SERVER, () -> {
            RunningServer server = requireNonNull(factory.call(), "the factory returned null");
            try {
                return new ServerTrials(
                        suite, server, new HttpSender(server.baseUri(), false, Duration.ZERO), watchdog);
            } catch (InputException e) {
                server.close();
                throw e;
            }
        });
        return this;
    }

    /** Runs the case on this thread. After an outage, the side's other cases fail at once with the same finding. */
    public synchronized Verdict verify(Case testCase) {
        long start = System.nanoTime();
        Plan.Skip skip = testCase.plan().skip();
        Observation observation = skip == null
                ? observe(testCase)
                : new Observation(new Judgement.NotApplicable(skip.reason()), List.of(), null);
        boolean outage = skip == null && outages.containsKey(testCase.side());
        Finding finding = Judgement.findingOf(observation.judgement());
        String skipReason = observation.judgement() instanceof Judgement.NotApplicable why ? why.reason() : null;
        Exemption exemption = outage ? null : exemptions.find(testCase).orElse(null);
        if (exemption != null && finding != null && !worksAtAll(testCase.side())) {
            // A wrong base URL fails every case, and a list of them all would make that green.
            finding = finding.with(
                    "listed",
                    "The ignore list excuses nothing, since no valid call gets through. Check the path of the base URL.");
            exemption = null;
        }
        Status status = skipReason != null ? Status.SKIPPED : status(finding, exemption);
        Verdict verdict = new Verdict(
                testCase,
                status,
                finding,
                skipReason,
                exemption,
                outage,
                Transcript.lines(testCase, observation.exchanges()),
                observation.curl(),
                Duration.ofNanos(System.nanoTime() - start));
        verdicts.put(testCase.id(), verdict);
        return verdict;
    }

    /**
     * RFC 004's last step: the cases that were never run, or that the verification server never saw. A case that is
     * skipped, ignored or warned about is accounted for, even if the client could not send it.
     */
    public synchronized List<Case> missed() {
        Set<String> unseen = stage == null ? Set.of() : new HashSet<>(stage.missed());
        List<Case> missed = new ArrayList<>();
        for (Case testCase : suite.cases()) {
            if (factories.containsKey(testCase.side()) && testCase.plan().skip() == null) {
                Verdict verdict = verdicts.get(testCase.id());
                if (verdict == null
                        || (unseen.contains(testCase.id())
                                && (verdict.status() == Status.PASSED || verdict.status() == Status.FAILED))) {
                    missed.add(testCase);
                }
            }
        }
        return missed;
    }

    public synchronized RunResult result(String name) {
        List<Verdict> ordered = suite.cases().stream()
                .map(testCase -> verdicts.get(testCase.id()))
                .filter(Objects::nonNull)
                .toList();
        return new RunResult(name, suite, Set.copyOf(factories.keySet()), strict, ordered);
    }

    /** Closes both implementations, even if the first throws. */
    @Override
    public synchronized void close() {
        watchdog.close();
        IllegalStateException failure = null;
        for (Map.Entry<Side, Trials> side : started.entrySet()) {
            try {
                side.getValue().close();
            } catch (Exception e) {
                if (failure == null) {
                    failure = new IllegalStateException(
                            "The " + side.getKey().label() + " under test could not be closed: " + e, e);
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        started.clear();
        if (failure != null) {
            throw failure;
        }
    }

    private Status status(@Nullable Finding finding, @Nullable Exemption exemption) {
        if (finding == null) {
            return exemption != null && exemption.exact() ? Status.FAILED : Status.PASSED;
        } else if (exemption != null) {
            return Status.IGNORED;
        }
        return finding.level() == Level.SHOULD && !strict ? Status.WARNED : Status.FAILED;
    }

    private boolean worksAtAll(Side side) {
        try {
            return trials(side).worksAtAll();
        } catch (OutageException e) {
            outages.put(side, e.finding());
            return false;
        }
    }

    private Observation observe(Case testCase) {
        Side side = testCase.side();
        try {
            if (!outages.containsKey(side)) {
                return trials(side).run(testCase);
            }
        } catch (OutageException e) {
            outages.put(side, e.finding());
        }
        return new Observation(Judgement.of(outages.get(side)), List.of(), null);
    }

    private Trials trials(Side side) {
        Trials trials = started.get(side);
        if (trials == null) {
            try {
                trials = requireNonNull(factories.get(side), "no implementation was given for this side")
                        .call();
            } catch (OutageException e) {
                throw e;
            } catch (Exception | LinkageError | AssertionError e) {
                String cause = e instanceof InputException
                        ? String.valueOf(e.getMessage())
                        : e + "\nMend the code that creates it.";
                throw new OutageException(
                        "The " + side.label() + " under test could not be created, so nothing was tested.", cause, e);
            }
            started.put(side, trials);
        }
        return trials;
    }
}
