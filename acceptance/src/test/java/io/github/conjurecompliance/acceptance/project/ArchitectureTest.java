package io.github.conjurecompliance.acceptance.project;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String BASE = "io.github.conjurecompliance.";
    private static final String[] INTERNAL = {
        BASE + "wire..", BASE + "verifier..", BASE + "junit.internal..", BASE + "engine..", BASE + "cli.."
    };
    static final JavaClasses KIT = classes(
            "wire/target/classes",
            "verifier/target/classes",
            "junit-extension/target/classes",
            "test-engine/target/classes",
            "cli/target/classes");

    private static JavaClasses classes(String... folders) {
        Path root = Path.of(System.getProperty("project.root"));
        return ArchConfiguration.withThreadLocalScope(configuration -> {
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter()
                    .importPaths(Stream.of(folders).map(root::resolve).toList());
        });
    }

    private static List<JavaClass> publicApi() {
        return KIT.stream()
                .filter(type -> !resideInAnyPackage(INTERNAL).test(type)
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
    }

    @Test
    void dependenciesPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("wire")
                .definedBy(BASE + "wire..")
                .layer("verifier")
                .definedBy(BASE + "verifier..", BASE + "adapter..")
                .layer("extension")
                .definedBy(BASE + "junit..")
                .layer("engine")
                .definedBy(BASE + "engine..")
                .optionalLayer("cli")
                .definedBy(BASE + "cli..")
                .whereLayer("wire")
                .mayNotAccessAnyLayer()
                .whereLayer("verifier")
                .mayOnlyAccessLayers("wire")
                .whereLayer("extension")
                .mayOnlyAccessLayers("wire", "verifier")
                .whereLayer("engine")
                .mayOnlyAccessLayers("wire", "verifier", "extension")
                .whereLayer("cli")
                .mayOnlyAccessLayers("wire", "verifier")
                .check(KIT);
    }

    /** A released entry point has to name the code behind it, and that code the public types. No other cycle is allowed. */
    @Test
    void packagesHaveNoCyclesButTheTwoThatThePublicApiMakes() {
        slices().matching(BASE + "(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        simpleName("ClientAdapter"),
                        resideInAnyPackage(BASE + "verifier.process", BASE + "verifier.reflect"))
                .ignoreDependency(
                        simpleName("ConjureComplianceExtension").or(simpleName("ConjureTraffic")),
                        resideInAPackage(BASE + "junit.internal"))
                .check(KIT);
    }

    @Test
    void noSourceOfTestsDependsOnAnother() {
        slices().matching(BASE + "verifier.source.(*)..")
                .should()
                .notDependOnEachOther()
                .check(KIT);
        // The classes that all sources share must not be a way from one to another.
        noClasses()
                .that()
                .resideInAPackage(BASE + "verifier.source")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(BASE + "verifier.source.*..")
                .check(KIT);
    }

    @Test
    void onlyThePlanAndTheFrontEndsKnowTheSourcesOfTests() {
        noClasses()
                .that()
                .resideInAnyPackage(BASE + "verifier..", BASE + "wire..")
                .and()
                .resideOutsideOfPackages(BASE + "verifier.source..", BASE + "verifier.plan")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(BASE + "verifier.source..")
                .check(KIT);
    }

    @Test
    void resultsChecksAndReportsKnowNoSuite() {
        noClasses()
                .that()
                .resideInAnyPackage(BASE + "verifier.result", BASE + "verifier.check", BASE + "verifier.report")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(BASE + "verifier.suite", BASE + "verifier.source..")
                .check(KIT);
    }

    @Test
    void socketsKnowNothingOfCasesAndOnlyTheyKnowTheirLibraries() {
        noClasses()
                .that()
                .resideInAPackage(BASE + "verifier.transport")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(BASE + "verifier.suite", BASE + "verifier.server")
                .check(KIT);
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + "verifier.transport")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.netty..", "okhttp3..")
                .check(KIT);
    }

    @Test
    void theOracleDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage(BASE + "wire..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net..", "java.nio.file..", "java.nio.channels..", "io.netty..", "okhttp3..")
                .check(KIT);
    }

    @Test
    void onlyTheJunitModulesKnowJunitAndNoneKnowsAnImplementation() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE + "junit..", BASE + "engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.junit..", "org.opentest4j..")
                .check(KIT);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.palantir..", "com.google..")
                .check(KIT);
    }

    /** public-api.txt lists what is in them. */
    @Test
    void thePublicApiIsTwoPackages() {
        assertThat(publicApi().stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrder(BASE + "adapter", BASE + "junit");
    }

    @Test
    void noInternalTypeShowsInThePublicApi() {
        for (JavaClass type : publicApi()) {
            List<JavaClass> shown = new ArrayList<>(type.getAllRawInterfaces());
            shown.addAll(type.getAllRawSuperclasses());
            type.getMembers().stream()
                    .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                    .forEach(member -> shown.addAll(member.getAllInvolvedRawTypes()));
            assertThat(shown).as(type.getName()).noneMatch(resideInAnyPackage(INTERNAL));
        }
    }

    @Test
    void theExamplesUseOnlyThePublicApi() {
        // The bench drives the runner itself, since the fault catalogues take some hundreds of runs.
        // InProcess takes only the arguments of the command line.
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(plain\\.Bench.*|cli\\.InProcess)")
                .should()
                .dependOnClassesThat(resideInAnyPackage(INTERNAL).and(not(simpleName("InProcess"))))
                .check(classes("acceptance/target/test-classes"));
    }
}
