package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The traffic of one IR in all the classes of a test run. It writes one report when the run ends. */
final class TrafficRun implements ExtensionContext.Store.CloseableResource, AutoCloseable {
    private static final String USUAL_LIST = "ignored-traffic.json";

    final Traffic traffic;

    private final String name;
    private final String listSetting;
    private final IgnoreList list;
    private final @Nullable Path listToUpdate;
    private final boolean strict;
    private final Path reportDir;
    private final Set<TrafficWatch> watches = ConcurrentHashMap.newKeySet();

    private TrafficRun(TrafficSettings settings, Class<?> type, Parameters parameters, Set<Path> reportDirs) {
        ProjectLayout layout = ProjectLayout.of(type);
        ProjectFiles files = new ProjectFiles(
                type.getClassLoader(), layout, new InputList(parameters.text(Parameters.INPUT_LIST, "")));
        String reports = parameters.text("reportDir", "");
        Path parent = reports.isEmpty()
                ? layout.buildDir().resolve("conjure-compliance")
                : ProjectFiles.path("reportDir", reports);
        this.name = settings.ir().replaceAll(".*[/\\\\]", "");
        String folder = "traffic-" + CaseIds.part(name.replaceFirst("\\..*", ""));
        this.reportDir = parent.resolve(
                reportDirs.add(parent.resolve(folder)) ? folder : folder + "-" + CaseIds.hash(settings.ir()));
        RunConfig.removeOldReports(reportDir);
        parameters.rejectUnknown();
        Source ir = files.read("ir", settings.ir());
        if (ir == null) {
            throw new InputException("the traffic extension has no IR", "Give the name of its file");
        }
        this.traffic = new Traffic(ir);
        this.strict = parameters.flag("strict", false);
        this.listSetting = settings.ignored();
        // A suite's usual list is not read, since its rules name no endpoints.
        boolean hasList = !listSetting.isEmpty() || type.getClassLoader().getResource(USUAL_LIST) != null;
        String listName = listSetting.isEmpty() ? USUAL_LIST : listSetting;
        this.listToUpdate = parameters.flag(Parameters.UPDATE_IGNORED, false) ? files.ignoreListSource(listName) : null;
        Optional<Source> source = listToUpdate != null
                ? Optional.of(listToUpdate).filter(Files::exists).map(Source::file)
                : hasList ? files.ignoreList(listName) : Optional.empty();
        this.list = source.map(IgnoreList::load).orElseGet(IgnoreList::none);
    }

    /** Finds the run for these settings, or starts it. */
    static TrafficRun of(TrafficSettings settings, ExtensionContext context) {
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.create(TrafficRun.class));
        @SuppressWarnings("unchecked")
        Set<Path> reportDirs = store.getOrComputeIfAbsent(Path.class, key -> ConcurrentHashMap.newKeySet(), Set.class);
        Parameters parameters = new Parameters(context::getConfigurationParameter, JupiterRun.parameterKeys());
        TrafficRun run = store.getOrComputeIfAbsent(
                settings.ir(),
                key -> new TrafficRun(settings, context.getRequiredTestClass(), parameters, reportDirs),
                TrafficRun.class);
        if (!run.listSetting.equals(settings.ignored())) {
            throw new InputException(
                    context.getRequiredTestClass().getName(),
                    0,
                    "another class checks traffic against " + settings.ir() + " with a different ignore list",
                    "Name the same list in both, since they share one report");
        }
        return run;
    }

    Traffic.Policy policy(TrafficSettings settings) {
        return new Traffic.Policy(list.with(Baseline.named(settings.baseline())), strict, false);
    }

    /** An update puts the failures on the list, in place of failing the tests. */
    boolean updatesList() {
        return listToUpdate != null;
    }

    /** Keeps the watch's proxies open until the run ends, since a static client may serve several classes. */
    void keep(TrafficWatch watch) {
        watches.add(watch);
    }

    @Override
    public void close() {
        watches.forEach(TrafficWatch::close);
        TestSet tests = traffic.testSet();
        RunConfig config =
                new RunConfig("the traffic of " + name, tests, list, strict, Duration.ZERO, reportDir, listToUpdate);
        RunResult result = traffic.result(config, tests.tests());
        config.publish(result, ConsoleSummary::brief, System.out::println);
        // A class without a call has failed already.
        result.failures().stream()
                .filter(failure -> failure.reason() == RunResult.Failure.Reason.STALE_LIST)
                .findFirst()
                .ifPresent(failure -> {
                    throw TestExceptions.failure(VerdictText.of(failure), null);
                });
    }
}
