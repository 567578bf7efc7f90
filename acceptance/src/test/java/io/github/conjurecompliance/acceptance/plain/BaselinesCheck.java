package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.go.ConjureGo;
import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import io.github.conjurecompliance.acceptance.python.ConjurePython;
import io.github.conjurecompliance.acceptance.typescript.TypeScript;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.opentest4j.TestAbortedException;

/** A baseline excuses all that its stock runtime gets wrong, and no fault on top of it. docs/figures.md has the method. */
class BaselinesCheck {
    private static final Bench CORE = Bench.bundled();
    private static final Map<String, List<Result>> STOCK = new HashMap<>();
    private static final Map<String, Set<String>> PASSED = new HashMap<>();
    private static final Map<String, TestAbortedException> MISSING = new HashMap<>();

    /** These are bugs of the runtime too, but a line for their symptom would excuse many other bugs. */
    private static final Map<String, List<String>> NOT_EXCUSED = Map.of(
            "python",
            List.of("client/requests/pathString/dot-segments-inside"),
            "go",
            List.of("client/autoDeserialize/receiveOptionalNames/camel-as-upper-case"),
            "witchcraft",
            List.of(
                    "server/requests/cookieAuth/no-token",
                    "server/requests/pathDatetime/zone-name",
                    "server/requests/pathString/dot-segments-inside",
                    "server/requests/pathString/slashes"));

    /** Go reads {"type":"count","COUNT":2}. No line can excuse that, as it has the site of a union with no value. */
    private static final Pattern VARIANT_IN_ANOTHER_CASE =
            Pattern.compile("\"type\":\"(\\w+)\".*\"(?!\\1\")(?i:\\1)\":|\"(\\w+)\":.*\"type\":\"(?!\\2\")(?i:\\2)\"");

    @TempDir
    static Path folder;

    /** A baseline as it is, or without its conditions. The second shows that the method does find hidden faults. */
    private record Excuser(String baseline, boolean bySymptomAlone) {
        boolean excuses(Result failure) {
            return bySymptomAlone ? failure.hasSymptomOf(baseline) : failure.isExcusedBy(baseline);
        }

        boolean stockPasses(String id) {
            return PASSED.get(baseline).contains(id);
        }
    }

    /** A fault that changes a verdict of the stock runtime, and whether every such change is excused. */
    private record Overlay(Excuser excuser, Fault fault, boolean hidden) {}

    static List<String> baselines() {
        return List.of("dialogue", "jaxrs", "typescript", "undertow", "python", "go", "witchcraft");
    }

    @BeforeAll
    static void runStockRuntimes() throws Exception {
        TypeScript.buildOrSkip();
        for (String baseline : baselines()) {
            try {
                List<Result> results = runStock(baseline, CORE);
                STOCK.put(baseline, results);
                PASSED.put(
                        baseline,
                        results.stream().filter(Result::passed).map(Result::id).collect(Collectors.toSet()));
            } catch (TestAbortedException notInstalled) {
                MISSING.put(baseline, notInstalled);
            }
        }
    }

    private static List<Result> stockOrSkip(String baseline) {
        if (MISSING.containsKey(baseline)) {
            throw MISSING.get(baseline);
        }
        return STOCK.get(baseline);
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void theStockRuntimeHasNoFailureOnTheCoreSuite(String baseline) {
        List<String> notExcused = NOT_EXCUSED.getOrDefault(baseline, List.of());
        List<Result> failures = stockOrSkip(baseline).stream()
                .filter(result -> result.failed() && !result.symptom().startsWith("adapter-"))
                .toList();

        assertThat(failures)
                .filteredOn(result -> !notExcused.contains(result.id()))
                .map(Result::text)
                .isEmpty();
        assertThat(failures).map(Result::id).containsAll(notExcused);
    }

    /** {@code BaselinesIT} does this for the runtimes that every build runs. */
    @ParameterizedTest
    @ValueSource(strings = {"python", "go", "witchcraft"})
    void theStockRuntimeShowsEachSymptomOfItsBaseline(String baseline) {
        assertThat(stockOrSkip(baseline)).map(Result::symptom).containsAll(Bench.symptomsOf(baseline));
    }

    /** The JAX-RS client sends its requests through Dialogue. */
    @ParameterizedTest
    @MethodSource("baselines")
    void theStockRuntimesHeadersNameItAndNoOther(String baseline) {
        List<String> onDialogue = List.of("dialogue", "jaxrs");

        assertThat(stockOrSkip(baseline).stream()
                        .flatMap(result -> result.runtimes().stream())
                        .distinct())
                .hasSameElementsAs(onDialogue.contains(baseline) ? onDialogue : List.of(baseline));
    }

    /** Random cases also find bugs that the baseline does not list at all, and those have to fail. */
    @ParameterizedTest
    @MethodSource("baselines")
    void noConditionIsTooNarrowForTheStockRuntimesRandomCases(String baseline) throws Exception {
        assertThat(runStock(baseline, CORE.exploring(10_000 / Inputs.sample(), 1)))
                .filteredOn(result -> result.failed() && result.hasSymptomOf(baseline))
                .filteredOn(result -> !List.of("go", "witchcraft").contains(baseline)
                        || !VARIANT_IN_ANOTHER_CASE.matcher(result.text()).find())
                .map(Result::text)
                .isEmpty();
    }

    @Test
    void noFaultThatChangesAVerdictIsWhollyExcused() throws IOException {
        List<Overlay> overlays = Stream.concat(
                        overlays(true, FaultCatalogueTest.clientFaults()),
                        overlays(false, FaultCatalogueTest.serverFaults()))
                .toList();
        Files.write(
                Path.of("target/baseline-faults.tsv"),
                overlays.stream()
                        .map(overlay -> String.join(
                                "\t",
                                overlay.excuser().baseline(),
                                overlay.excuser().bySymptomAlone() ? "symptoms alone" : "baseline",
                                overlay.hidden() ? "excused" : "fails",
                                overlay.fault().toString()))
                        .sorted()
                        .toList());

        assertThat(overlays)
                .filteredOn(Overlay::hidden)
                .isNotEmpty()
                .filteredOn(overlay -> !overlay.excuser().bySymptomAlone())
                .isEmpty();
    }

    private static List<Result> runStock(String baseline, Bench cases) throws Exception {
        Bench bench = cases.excusing(baseline);
        Predicate<String> all = topic -> true;
        return switch (baseline) {
            case "dialogue" -> bench.clientAt(Example::dialogue, all, Stream::toList);
            case "jaxrs" ->
                bench.clientAt(uri -> (ClientAdapter) create("conjurejava.JaxRs", uri), all, Stream::toList);
            case "typescript" ->
                bench.client(api -> (ClientAdapter) create("typescript.TypeScript"), all, Stream::toList);
            case "python" -> {
                ClientAdapter client = ConjurePython.coreClientOrSkip(Files.createTempDirectory(folder, baseline));
                yield bench.client(api -> client, all, Stream::toList);
            }
            case "go" -> {
                ClientAdapter client = ConjureGo.generateOrSkip(Files.createTempDirectory(folder, baseline))
                        .client();
                yield bench.client(api -> client, all, Stream::toList);
            }
            case "witchcraft" -> {
                RunningServer server = ConjureGo.generateOrSkip(Files.createTempDirectory(folder, baseline))
                        .server();
                yield bench.server(api -> server, all, Stream::toList);
            }
            default ->
                bench.server(
                        api -> (RunningServer) create("conjurejava.Undertow", bench.echoes()), all, Stream::toList);
        };
    }

    /** Calls the factory of a runtime's compliance class. The manual quotes those classes, so they are not public. */
    private static Object create(String runtime, Object... arguments) {
        Class<?> test = ReflectionSupport.tryToLoadClass(
                        Example.class.getPackageName() + "." + runtime + "ComplianceTest")
                .getOrThrow(IllegalArgumentException::new);
        Method factory = Stream.of(test.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(ClientUnderTest.class)
                        || method.isAnnotationPresent(ServerUnderTest.class))
                .findFirst()
                .orElseThrow();
        return ReflectionSupport.invokeMethod(factory, null, arguments);
    }

    private static Stream<Overlay> overlays(boolean client, List<Fault> faults) {
        return Inputs.sampleOf(faults).parallelStream().flatMap(fault -> overlay(client, fault)).toList().stream();
    }

    /**
     * Most faults are in the example's codec, and cannot be put into generated code. So a fault runs in the example, and
     * counts only in the cases that the stock runtime passes, where it alone decides the verdict.
     */
    private static Stream<Overlay> overlay(boolean client, Fault fault) {
        List<Excuser> undecided = STOCK.keySet().stream()
                .filter(baseline -> Bench.isForClients(baseline) == client)
                .flatMap(baseline -> Stream.of(new Excuser(baseline, false), new Excuser(baseline, true)))
                .collect(Collectors.toCollection(ArrayList::new));
        Set<Excuser> changed = new HashSet<>();
        Bench bench = CORE.only(id -> undecided.stream().anyMatch(excuser -> excuser.stockPasses(id)));
        Function<Stream<Result>, Boolean> decide =
                results -> results.filter(Result::failed).anyMatch(result -> {
                    for (Excuser excuser : List.copyOf(undecided)) {
                        if (excuser.stockPasses(result.id())) {
                            changed.add(excuser);
                            if (!excuser.excuses(result)) {
                                undecided.remove(excuser);
                            }
                        }
                    }
                    return undecided.isEmpty();
                });
        // The fault's own topic decides most, which saves running the rest.
        Predicate<String> own = fault.topic()::equals;
        for (Predicate<String> topics : List.of(own, own.negate())) {
            if (client
                    ? bench.client(fault.change()::client, topics, decide)
                    : bench.server(fault.change()::server, topics, decide)) {
                break;
            }
        }
        return changed.stream().map(excuser -> new Overlay(excuser, fault, undecided.contains(excuser)));
    }
}
