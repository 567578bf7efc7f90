package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.junit.ConjureCompliance;
import java.time.Duration;
import java.util.List;
import org.junit.platform.commons.support.AnnotationSupport;

/** A class's settings, with the configuration parameters laid over its annotation. A text that is not set is empty. */
record Settings(
        String testCases,
        String ir,
        String ignored,
        boolean updateIgnored,
        boolean strict,
        Duration timeout,
        ServerSetting server,
        String only,
        String name,
        String reportDir,
        Derive derive) {

    record Derive(
            long seed,
            int budget,
            List<String> include,
            List<String> exclude,
            List<String> excludeTypes,
            String samples) {}

    /** Carries the annotation's defaults. Being abstract, it is not taken for a test. */
    @ConjureCompliance
    private abstract static class Defaults {}

    static Settings read(ComplianceClass owner, Parameters parameters) {
        parameters.refuseUnknown();
        ConjureCompliance annotation = AnnotationSupport.findAnnotation(owner.type(), ConjureCompliance.class)
                .orElseGet(() -> Defaults.class.getAnnotation(ConjureCompliance.class));
        String name = parameters.text("name", annotation.name());
        Settings settings = new Settings(
                parameters.text("testCases", annotation.testCases()),
                parameters.text("ir", annotation.ir()),
                parameters.text("ignored", annotation.ignored()),
                parameters.flag(Parameters.UPDATE_IGNORED, false),
                parameters.flag("strict", annotation.strict()),
                Duration.ofSeconds(parameters.count("timeoutSeconds", annotation.timeoutSeconds())),
                ServerSetting.parse(parameters.text("server", annotation.server())),
                parameters.text("only", annotation.only()),
                name.isEmpty() ? ComplianceClass.displayName(owner.type()) : name,
                parameters.text("reportDir", annotation.reportDir()),
                new Derive(
                        parameters.number("seed", annotation.seed()),
                        parameters.count("budget", annotation.budget()),
                        parameters.list("include", annotation.include()),
                        parameters.list("exclude", annotation.exclude()),
                        parameters.list("excludeTypes", annotation.excludeTypes()),
                        parameters.text("samples", annotation.samples())));
        // As parameters these hold for a whole project, in which only some classes may derive.
        if (setsDerivation(annotation) && !settings.derives()) {
            throw owner.mistake(
                    "seed, budget, include, exclude, excludeTypes and samples apply only to a derived suite",
                    "Give an ir and no testCases, or choose cases with the setting only");
        }
        return settings;
    }

    boolean derives() {
        return testCases.isEmpty() && !ir.isEmpty();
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
