package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.generate.DeriveOptions;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.commons.support.AnnotationSupport;

/** A class's settings, with the configuration parameters laid over its annotation. A text that is not set is empty. */
record Settings(
        SuiteChoice suite,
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

    /** Carries the annotation's defaults. Being abstract, it is not taken for a test. */
    @ConjureCompliance
    private abstract static class Defaults {}

    static Settings read(ComplianceClass owner, Parameters parameters, ProjectFiles files) {
        parameters.rejectUnknown();
        ConjureCompliance annotation = annotation(owner.type());
        String name = parameters.text("name", annotation.name());
        return new Settings(
                suite(owner, annotation, parameters, files),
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

    private static SuiteChoice suite(
            ComplianceClass owner, ConjureCompliance annotation, Parameters parameters, ProjectFiles files) {
        Source cases = files.read("testCases", parameters.text("testCases", annotation.testCases()));
        Source ir = files.read("ir", parameters.text("ir", annotation.ir()));
        boolean derives = cases == null && ir != null;
        // As parameters these hold for a whole project, in which only some classes may derive.
        if (setsDerivation(annotation) && !derives) {
            throw owner.mistake(
                    "seed, budget, include, exclude, excludeTypes and samples apply only to a derived suite",
                    "Give an ir and no testCases, or choose cases with the setting only");
        }
        long seed = parameters.number("seed", annotation.seed());
        int budget = parameters.count("budget", annotation.budget());
        return new SuiteChoice(
                cases,
                ir,
                !derives
                        ? DeriveOptions.DEFAULTS
                        : new DeriveOptions(
                                seed,
                                budget == 0 ? DeriveOptions.DEFAULT_BUDGET : budget,
                                parameters.list("include", annotation.include()),
                                parameters.list("exclude", annotation.exclude()),
                                parameters.list("excludeTypes", annotation.excludeTypes()),
                                files.read("samples", parameters.text("samples", annotation.samples()))),
                derives ? derivedSides(owner) : Set.of());
    }

    /** A class that takes the verification server plays a client's cases itself. */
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

    private static boolean setsDerivation(ConjureCompliance annotation) {
        return annotation.seed() != 0
                || annotation.budget() != 0
                || annotation.include().length > 0
                || annotation.exclude().length > 0
                || annotation.excludeTypes().length > 0
                || !annotation.samples().isEmpty();
    }
}
