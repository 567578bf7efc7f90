package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each test its verdict. Tests may come from any thread and in any order, and are run one at a time. An implementation is
 * created when a test first needs it, and is closed with the runner.
 */
public final class Runner implements AutoCloseable {
    private record Factory(Callable<Target> target, List<ComplianceTest> selected) {}

    private final RunConfig config;
    private final TestSet tests;
    private final Watchdog watchdog;
    private final Context context = new Context(null);
    private final List<Context> contexts = new ArrayList<>(List.of(context));
    private final Map<Class<?>, Object> shared = new HashMap<>();
    private final Map<Side, TestSource.Driver> drivers = new EnumMap<>(Side.class);
    private final Map<Side, Factory> factories = new EnumMap<>(Side.class);

    private final Map<Side, Finding> unreachable = new EnumMap<>(Side.class);
    private final Map<String, List<Verdict>> verdicts = new HashMap<>();
    private @Nullable ServerHandle verificationServer;
    private ServerAccess access = ServerAccess.DEFAULTS;
    private @Nullable RunResult result;
    private volatile boolean interrupted;

    public Runner(RunConfig config) {
        this.config = config;
        this.tests = config.tests();
        this.watchdog = new Watchdog(config.timeout());
    }

    /** The caller closes the verification server. */
    public synchronized Runner client(ServerHandle server, Callable<ClientAdapter> factory) {
        verificationServer = server;
        factories.put(
                Side.CLIENT,
                new Factory(
                        () -> new ClientTarget(
                                server, requireNonNull(factory.call(), "the factory returned null"), watchdog),
                        tests.tests(Side.CLIENT)));
        return this;
    }

    public Runner server(Callable<RunningServer> factory) {
        return server(ServerAccess.DEFAULTS, tests.tests(Side.SERVER), factory);
    }

    /** The server gets only the requests of the {@code selected} tests, of their controls and of their set-up calls. */
    public synchronized Runner server(
            ServerAccess given, List<ComplianceTest> selected, Callable<RunningServer> factory) {
        access = given;
        factories.put(
                Side.SERVER,
                new Factory(
                        () -> {
                            RunningServer server = requireNonNull(factory.call(), "the factory returned null");
                            try {
                                ServerTarget target = new ServerTarget(
                                        tests.driver(Side.SERVER).receiver(), server, given, watchdog);
                                access = target.access();
                                return target;
                            } catch (RuntimeException e) {
                                server.close();
                                throw e;
                            }
                        },
                        selected));
        return this;
    }

    /** Runs the test on this thread. Once a side is unreachable, its other tests fail at once with the same finding. */
    public synchronized Verdict verify(ComplianceTest test) {
        return verify(test, context);
    }

    /**
     * Runs the tests, and gives each one's first verdict to {@code finished}, in order. With several {@code workers}, that many requests
     * to a server are under way at a time. {@code mayStart} is asked before each test, and ends the run by saying no.
     */
    public synchronized void verifyAll(
            List<ComplianceTest> selected,
            int workers,
            Predicate<ComplianceTest> mayStart,
            Consumer<Verdict> finished) {
        List<ComplianceTest> together =
                selected.stream().filter(test -> !test.runsAlone()).toList();
        List<ComplianceTest> alone = selected.stream()
                .filter(ComplianceTest::runsAlone)
                .sorted(Comparator.comparing(ComplianceTest::runsLast))
                .toList();
        // The first test shows whether the server can be tested at all, before several workers find that out at once.
        int first = workers == 1 ? together.size() : Math.min(1, together.size());
        boolean goesOn = verifyInTurn(together.subList(0, first), mayStart, finished);
        if (goesOn && first < together.size()) {
            List<ComplianceTest> rest = together.subList(first, together.size());
            goesOn = new Workers(rest, mayStart, finished).run(workers, turn -> {
                Context own = new Context(turn);
                contexts.add(own);
                return test -> verify(test, own);
            });
        }
        if (goesOn) {
            verifyInTurn(alone, mayStart, finished);
        }
    }

    private boolean verifyInTurn(
            List<ComplianceTest> selected, Predicate<ComplianceTest> mayStart, Consumer<Verdict> finished) {
        for (ComplianceTest test : selected) {
            if (!mayStart.test(test)) {
                return false;
            }
            finished.accept(verify(test, context));
        }
        return true;
    }

    private Verdict verify(ComplianceTest test, Context worker) {
        List<Verdict> found = run(test, worker);
        verdicts.put(test.id(), found);
        result = null;
        return found.get(0);
    }

    /** Notes that the user has stopped the run, which is then cut short. The caller starts no further test. Any thread may call this. */
    public void interrupt() {
        interrupted = true;
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    /** The verdicts of a test after its first one. */
    public synchronized List<Verdict> others(TestInfo test) {
        return verdicts.getOrDefault(test.id(), List.of()).stream().skip(1).toList();
    }

    /** Makes one more call where that is needed to show that the implementation still works, and deletes what the run has created. */
    public synchronized RunResult result() {
        if (result != null) {
            return result;
        }
        contexts.forEach(worker -> worker.executors.forEach((side, executor) -> {
            try {
                if (!unreachable.containsKey(side)) {
                    executor.implementation().confirm();
                }
            } catch (UnreachableException e) {
                giveUp(side, e);
            }
        }));
        executors().forEach(executor -> executor.implementation().cleanUp());
        List<Verdict> ordered = tests.tests().stream()
                .flatMap(test -> verdicts.getOrDefault(test.id(), List.of()).stream())
                .toList();
        Set<Side> sides = factories.isEmpty()
                ? tests.tests().stream().map(TestInfo::side).collect(Collectors.toSet())
                : factories.keySet();
        Coverage coverage = executors()
                .map(executor -> executor.implementation().coverage())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(tests.coverage());
        RunResult bare = new RunResult(
                config.name(),
                tests,
                Set.copyOf(sides),
                config.strict(),
                config.listToUpdate() != null,
                ordered,
                List.of(),
                unseen(),
                coverage,
                test -> null,
                false);
        result = (interrupted ? bare.asInterrupted() : bare)
                .withWarnings(config.ignoreList().problems(bare));
        return result;
    }

    /** Closes both implementations, even if the first throws. */
    @Override
    public synchronized void close() {
        if (result == null) {
            executors().forEach(executor -> executor.implementation().cleanUp());
        }
        watchdog.close();
        IllegalStateException failure = null;
        List<Map.Entry<Side, Target>> targets = new ArrayList<>();
        // The first context has the server itself, which is closed last.
        contexts.forEach(worker -> targets.addAll(
                0, worker.targets.entrySet().stream().map(Map.Entry::copyOf).toList()));
        for (Map.Entry<Side, Target> side : targets) {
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
        contexts.forEach(worker -> {
            worker.targets.clear();
            worker.executors.clear();
        });
        if (failure != null) {
            throw failure;
        }
    }

    private Stream<Executor> executors() {
        return contexts.stream().flatMap(worker -> worker.executors.values().stream());
    }

    private List<Verdict> run(ComplianceTest test, Context worker) {
        worker.used = null;
        try {
            List<Verdict> found = test.run(worker);
            Executor used = worker.used;
            if (used != null && !found.get(0).fails(config.listToUpdate() != null)) {
                used.implementation().liveness().requireThatItWorked();
            }
            return found;
        } catch (UnreachableException e) {
            return List.of(Verdicts.untested(test, giveUp(test.side(), e)));
        }
    }

    /** The tests since the implementation last worked lose their verdicts. */
    private Finding giveUp(Side side, UnreachableException why) {
        List<Liveness> all = contexts.stream()
                .flatMap(worker -> Stream.ofNullable(worker.executors.get(side)))
                .map(executor -> executor.implementation().liveness())
                .toList();
        Finding finding = unreachable.computeIfAbsent(
                side,
                unused -> (all.isEmpty() ? Secrets.none() : all.get(0).secrets()).mask(tests.secrets(), why.finding()));
        all.forEach(liveness -> {
            liveness.unconfirmed().forEach(test -> verdicts.put(test.id(), List.of(Verdicts.untested(test, finding))));
            liveness.unconfirmed().clear();
        });
        return finding;
    }

    /** The verification server reads every case to answer, so it is asked only after a whole run. */
    private Set<String> unseen() {
        boolean whole = !unreachable.containsKey(Side.CLIENT)
                && tests.tests(Side.CLIENT).stream().allMatch(test -> verdicts.containsKey(test.id()));
        return whole && verificationServer != null ? Set.copyOf(verificationServer.missed()) : Set.of();
    }

    private Executor start(Side side, Context worker) {
        try {
            Factory factory = requireNonNull(factories.get(side), "no implementation was given for this side");
            Lock turn = worker.turn;
            if (turn != null) {
                context.executor(side);
            }
            Target target = turn == null
                    ? factory.target().call()
                    : ((ServerTarget) requireNonNull(context.targets.get(side))).fork(turn);
            worker.targets.put(side, target);
            return new Executor(
                    drivers.computeIfAbsent(side, tests::driver).start().apply(target, factory.selected()),
                    context.verdicts());
        } catch (UnreachableException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError e) {
            String cause = e instanceof InputException
                    ? String.valueOf(e.getMessage())
                    : e + "\nFix the code that creates it.";
            throw new UnreachableException(
                    "The " + side.label() + " under test could not be created, so nothing was tested.", cause, e);
        }
    }

    /** The implementations as one worker sees them. */
    private final class Context implements RunContext {
        private final Map<Side, Target> targets = new EnumMap<>(Side.class);
        private final Map<Side, Executor> executors = new EnumMap<>(Side.class);

        /** Null for the thread that calls the runner. */
        private final @Nullable Lock turn;

        /** The executor that the test under way has asked for. */
        private @Nullable Executor used;

        Context(@Nullable Lock turn) {
            this.turn = turn;
        }

        @Override
        public Verdicts verdicts() {
            return new Verdicts(config.strict(), config.ignoreList()::find);
        }

        @Override
        public ServerAccess access() {
            return access;
        }

        @Override
        public Executor executor(Side side) {
            Finding earlier = unreachable.get(side);
            if (earlier != null) {
                throw new UnreachableException(earlier.headline(), "", null);
            }
            used = executors.computeIfAbsent(side, unused -> start(side, this));
            return used;
        }

        @Override
        public <T> T shared(Class<T> type, Supplier<T> first) {
            return type.cast(shared.computeIfAbsent(type, unused -> first.get()));
        }
    }
}
