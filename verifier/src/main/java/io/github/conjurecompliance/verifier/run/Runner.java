package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Coverage;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.model.Versions;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Gives each case its verdict. Cases may come from any thread and in any order, and are run one at a time. Each
 * factory is called when its side's first case is, and what it returns is closed with the runner.
 */
public final class Runner implements AutoCloseable {
    private final RunConfig config;
    private final Suite suite;
    private final Watchdog watchdog;
    private final Map<Side, Callable<Driver>> factories = new EnumMap<>(Side.class);
    private final Map<Side, Driver> started = new EnumMap<>(Side.class);
    private final Map<Side, Finding> unreachable = new EnumMap<>(Side.class);
    private final Map<String, List<Verdict>> verdicts = new HashMap<>();
    private final @Nullable BreakSearch breaks;
    private @Nullable ServerHandle verificationServer;
    private ServerAccess access = ServerAccess.DEFAULTS;
    private @Nullable RunResult result;

    public Runner(RunConfig config) {
        this.config = config;
        this.suite = config.suite();
        this.watchdog = new Watchdog(config.timeout());
        Versions versions = suite.versions();
        this.breaks = versions == null ? null : new BreakSearch(config, versions);
    }

    /** The verification server stays its opener's to close. */
    public synchronized Runner client(ServerHandle server, Callable<ClientAdapter> factory) {
        verificationServer = server;
        factories.put(
                Side.CLIENT,
                () -> new StatelessDriver(
                        suite,
                        Side.CLIENT,
                        new ClientTarget(
                                suite.ir(),
                                server,
                                requireNonNull(factory.call(), "the factory returned null"),
                                watchdog),
                        suite.cases(Side.CLIENT),
                        config.timeout()));
        return this;
    }

    public Runner server(Callable<RunningServer> factory) {
        return server(ServerAccess.DEFAULTS, suite.cases(Side.SERVER), factory);
    }

    /** The server gets no request but those of the {@code selected} cases, their controls and their set-up calls. */
    public synchronized Runner server(ServerAccess given, List<Case> selected, Callable<RunningServer> factory) {
        access = given;
        factories.put(Side.SERVER, () -> {
            RunningServer server = requireNonNull(factory.call(), "the factory returned null");
            try {
                ServerTarget target = new ServerTarget(suite, server, given, watchdog);
                return suite.testsApplication()
                        ? new ApplicationDriver(suite, target, selected, config.timeout())
                        : new StatelessDriver(suite, Side.SERVER, target, selected, config.timeout());
            } catch (InputException e) {
                server.close();
                throw e;
            }
        });
        return this;
    }

    /** Runs the case on this thread. Once a side is unreachable, its other cases fail at once with the same finding. */
    public synchronized Verdict verify(Case testCase) {
        Case.Skip skip = testCase.script() instanceof Script.ForServer && testCase.skip() == null
                ? access.skip(testCase)
                : testCase.skip();

        List<Verdict> found =
                skip == null ? play(testCase) : List.of(Verdicts.skipped(testCase, skip, listed(testCase, null)));
        verdicts.put(testCase.id(), found);
        result = null;
        return found.get(0);
    }

    /** The further verdicts of a case that has been verified, and stands for several. */
    public synchronized List<Verdict> others(Case testCase) {
        return verdicts.getOrDefault(testCase.id(), List.of()).stream().skip(1).toList();
    }

    /** Makes one more call where that is needed to show that the implementation still works. */
    public synchronized RunResult result() {
        if (result != null) {
            return result;
        }
        started.forEach((side, driver) -> {
            try {
                if (!unreachable.containsKey(side)) {
                    driver.confirm();
                }
            } catch (UnreachableException e) {
                giveUp(side, e);
            }
        });
        List<Verdict> ordered = suite.cases().stream()
                .flatMap(testCase -> verdicts.getOrDefault(testCase.id(), List.of()).stream())
                .toList();
        // Asking reads every case, which a rerun of one has no need of.
        boolean whole = verificationServer != null
                && !unreachable.containsKey(Side.CLIENT)
                && suite.cases(Side.CLIENT).stream().allMatch(testCase -> verdicts.containsKey(testCase.id()));
        Set<String> unseen =
                whole ? Set.copyOf(requireNonNull(verificationServer).missed()) : Set.of();
        RunResult bare = new RunResult(
                config.name(),
                suite,
                breaks != null ? Set.of(Side.SERVER) : Set.copyOf(factories.keySet()),
                config.strict(),
                config.listToUpdate() != null,
                ordered,
                List.of(),
                unseen,
                coverage(ordered),
                testCase -> null);
        result = bare.withWarnings(config.ignoreList().problems(bare));
        return result;
    }

    /** Closes both implementations, even if the first throws. */
    @Override
    public synchronized void close() {
        watchdog.close();
        IllegalStateException failure = null;
        for (Map.Entry<Side, Driver> side : started.entrySet()) {
            try {
                side.getValue().target.close();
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

    private @Nullable Coverage coverage(List<Verdict> ordered) {
        if (!suite.testsApplication() || !factories.containsKey(Side.SERVER)) {
            return null;
        }
        List<String> notSent = ordered.stream()
                .map(Verdict::testCase)
                .filter(testCase -> testCase.skip() == null && access.forbids(testCase))
                .map(testCase -> testCase.endpoint().qualifiedName())
                .distinct()
                .toList();
        return started.get(Side.SERVER) instanceof ApplicationDriver driver
                ? driver.coverage(notSent)
                : new Coverage(List.of(), List.of(), notSent);
    }

    private @Nullable IgnoreEntry listed(Case testCase, @Nullable Symptom symptom) {
        return config.ignoreList().find(testCase, symptom).orElse(null);
    }

    private List<Verdict> play(Case testCase) {
        if (breaks != null) {
            return breaks.run(testCase);
        }
        Side side = testCase.side();
        try {
            if (!unreachable.containsKey(side)) {
                Driver driver = driver(side);
                List<Verdict> found = testCase.isExplored()
                        ? new Search(drawn -> play(driver, drawn)).run(testCase)
                        : List.of(play(driver, testCase));
                if (!found.get(0).fails(config.listToUpdate() != null)) {
                    driver.requireThatItWorked();
                }
                return found;
            }
        } catch (UnreachableException e) {
            giveUp(side, e);
        }
        return List.of(Verdicts.untested(testCase, requireNonNull(unreachable.get(side))));
    }

    private Verdict play(Driver driver, Case testCase) {
        long start = System.nanoTime();
        Attempt attempt = driver.play(testCase);
        return new Verdicts(config.strict())
                .of(
                        testCase,
                        attempt,
                        driver.evidence(testCase, attempt),
                        symptom -> listed(testCase, symptom),
                        Duration.ofNanos(System.nanoTime() - start));
    }

    private void giveUp(Side side, UnreachableException why) {
        Finding finding = why.finding();
        unreachable.put(side, finding);
        Driver driver = started.get(side);
        for (Case testCase : driver == null ? List.<Case>of() : driver.unconfirmed) {
            verdicts.put(testCase.owner().id(), List.of(Verdicts.untested(testCase.owner(), finding)));
        }
    }

    private Driver driver(Side side) {
        return started.computeIfAbsent(side, unused -> {
            try {
                return requireNonNull(factories.get(side), "no implementation was given for this side")
                        .call();
            } catch (UnreachableException e) {
                throw e;
            } catch (Exception | LinkageError | AssertionError e) {
                String cause = e instanceof InputException
                        ? String.valueOf(e.getMessage())
                        : e + "\nFix the code that creates it.";
                throw new UnreachableException(
                        "The " + side.label() + " under test could not be created, so nothing was tested.", cause, e);
            }
        });
    }
}
