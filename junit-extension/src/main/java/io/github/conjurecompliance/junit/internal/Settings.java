package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BuiltInSuite;
import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.scope.Exclusions;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;

/** A class's settings. A configuration parameter overrides the annotation. A text that is not set is empty. */
record Settings(
        TestChoice suite,
        String ignored,
        Set<Baseline> baselines,
        boolean updateIgnored,
        boolean strict,
        Duration timeout,
        ServerSetting server,
        ServerAccess access,
        String only,
        String name,
        String reportDir) {

    /** Starts an entry of {@code exclude} that names a list from verify-generator. No endpoint has a colon in its name. */
    private static final String FILE = "file:";

    /** Carries the annotation's defaults. Being abstract, it is not taken for a test. */
    @ConjureCompliance
    private abstract static class Defaults {}

    static Settings read(ComplianceClass owner, Parameters parameters, ProjectFiles files) {
        parameters.rejectUnknown();
        ConjureCompliance annotation = annotation(owner.type());
        String name = parameters.text("name", annotation.name());
        return new Settings(
                owner.comparesVersions()
                        ? versions(owner, annotation, parameters, files)
                        : suite(owner, annotation, parameters, files),
                parameters.text("ignored", annotation.ignored()),
                Baseline.named(parameters.text("baseline", annotation.baseline())),
                parameters.flag(Parameters.UPDATE_IGNORED, false),
                parameters.flag("strict", annotation.strict()),
                Duration.ofSeconds(parameters.count("timeoutSeconds", annotation.timeoutSeconds())),
                ServerSetting.parse(parameters.text("server", annotation.server())),
                owner.implementations().containsKey(Side.SERVER)
                        ? access(annotation, parameters, files)
                        : ServerAccess.DEFAULTS,
                parameters.text("only", annotation.only()),
                name.isEmpty() ? ComplianceClass.displayName(owner.type()) : name,
                parameters.text("reportDir", annotation.reportDir()));
    }

    static ConjureCompliance annotation(Class<?> type) {
        return AnnotationSupport.findAnnotation(type, ConjureCompliance.class)
                .orElseGet(() -> Defaults.class.getAnnotation(ConjureCompliance.class));
    }

    private static TestChoice versions(
            ComplianceClass owner, ConjureCompliance annotation, Parameters parameters, ProjectFiles files) {
        Source previous = files.read("previousIr", parameters.text("previousIr", annotation.previousIr()));
        Source ir = files.read("ir", parameters.text("ir", annotation.ir()));
        if (previous == null || ir == null) {
            throw owner.mistake("a comparison needs two IRs", "Name the old one in previousIr, and the new one in ir");
        } else if (!annotation.testCases().isEmpty()
                || !annotation.samples().isEmpty()
                || annotation.explore() != 0
                || annotation.budget() != 0
                || annotation.seed() != 0
                || setsExclusions(annotation)) {
            throw owner.mistake(
                    "a comparison of two IRs has no cases to give, derive, explore or exclude",
                    "Remove those settings, and choose endpoints with the setting only");
        }
        return TestChoice.comparing(previous, ir);
    }

    private static TestChoice suite(
            ComplianceClass owner, ConjureCompliance annotation, Parameters parameters, ProjectFiles files) {
        Source cases = files.read("testCases", parameters.text("testCases", annotation.testCases()));
        Source ir = files.read("ir", parameters.text("ir", annotation.ir()));
        boolean derives = cases == null && ir != null;
        int explore = parameters.count("explore", annotation.explore());
        long seed = parameters.number("seed", annotation.seed());
        BuiltInSuite builtIn = TestChoice.builtInSuite(
                ir == null ? parameters.text("suite", annotation.suite()) : annotation.suite(), seed);
        // Only the annotation is checked, because a parameter applies to every class of a project, and some do not use
        // it.
        if (!derives && (annotation.budget() != 0 || !annotation.samples().isEmpty())) {
            throw owner.mistake(
                    "budget and samples apply only to a derived suite",
                    "Give an ir and no testCases, or choose cases with the setting only");
        } else if (!derives
                && annotation.seed() != 0
                && explore == 0
                && annotation.explore() == 0
                && !(builtIn instanceof GeneratedSuite)
                && !annotation.suite().equalsIgnoreCase(GeneratedSuite.NAME)) {
            throw owner.mistake(
                    "seed applies only to a derived suite, to the generated one and to random cases",
                    "Give an ir and no testCases, or set explore or suite = \"generated\"");
        } else if (cases != null && setsExclusions(annotation)) {
            throw owner.mistake(
                    "include, exclude and excludeTypes apply only to a derived suite or a built-in one",
                    "Give no testCases, or choose cases with the setting only");
        }
        int budget = parameters.count("budget", annotation.budget());
        Map<Boolean, List<String>> exclude = parameters.list("exclude", annotation.exclude()).stream()
                .collect(Collectors.partitioningBy(entry -> entry.startsWith(FILE)));
        DeriveOptions options = new DeriveOptions(
                derives || explore > 0 ? seed : 0,
                budget == 0 || !derives ? DeriveOptions.DEFAULT_BUDGET : budget,
                parameters.list("include", annotation.include()),
                requireNonNull(exclude.get(false)),
                parameters.list("excludeTypes", annotation.excludeTypes()),
                derives ? files.read("samples", parameters.text("samples", annotation.samples())) : null,
                cannotGenerate(owner, requireNonNull(exclude.get(true)), files));
        boolean forAnotherApi =
                !derives && options.excludes() && !setsExclusions(annotation) && !Exclusions.fit(builtIn.ir(), options);
        return new TestChoice(
                builtIn,
                cases,
                ir,
                forAnotherApi ? DeriveOptions.ofSeed(options.seed()) : options,
                derives || explore > 0 ? derivedSides(owner) : Set.of(),
                explore);
    }

    private static @Nullable Source cannotGenerate(ComplianceClass owner, List<String> entries, ProjectFiles files) {
        if (entries.size() > 1 || entries.contains(FILE)) {
            throw owner.mistake(
                    "exclude has " + Texts.quote(String.join(", ", entries)),
                    "Name the one file that verify-generator wrote for this suite, as in file:cannot-generate.yml");
        }
        return entries.isEmpty() ? null : files.read("exclude", entries.get(0).substring(FILE.length()));
    }

    /** A class that takes the verification server runs a client's cases itself. */
    private static Set<Side> derivedSides(ComplianceClass owner) {
        return owner.takesServer()
                ? Stream.concat(Stream.of(Side.CLIENT), owner.implementations().keySet().stream())
                        .collect(Collectors.toSet())
                : Set.copyOf(owner.implementations().keySet());
    }

    private static ServerAccess access(ConjureCompliance annotation, Parameters parameters, ProjectFiles files) {
        String variable = parameters.text("tokenEnv", annotation.tokenEnv());
        return ServerAccess.of(
                parameters.flag("allowWrites", annotation.allowWrites()),
                variable.isEmpty() ? null : variable,
                System.getenv(),
                parameters.headers(annotation.headers()),
                new Trust(
                        files.read("caCert", parameters.text("caCert", annotation.caCert())),
                        parameters.flag("insecure", annotation.insecure())));
    }

    private static boolean setsExclusions(ConjureCompliance annotation) {
        return annotation.include().length + annotation.exclude().length + annotation.excludeTypes().length > 0;
    }
}
