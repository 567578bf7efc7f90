package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.junit.internal.EndCheck;
import io.github.conjurecompliance.junit.internal.Names;
import io.github.conjurecompliance.junit.internal.Parameters;
import io.github.conjurecompliance.junit.internal.RunPlan;
import io.github.conjurecompliance.junit.internal.Suites;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.wire.text.Texts;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Disabled;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;

/**
 * Builds a class's tree. Bad input becomes a failing test, since an exception from here would stop the project's other
 * tests, and a node without tests would be pruned into a green run.
 */
final class Discovery {
    private static final String DEACTIVATE = "junit.jupiter.conditions.deactivate";
    private static final String DISABLED_CONDITION = "org.junit.jupiter.engine.extension.DisabledCondition";

    private Discovery() {}

    /** Empty where the class has nothing for the engine to run. */
    static Optional<ClassNode> discover(
            UniqueId engineId, Selection selection, ConfigurationParameters parameters, Suites suites) {
        Class<?> type = selection.type();
        UniqueId id = Ids.ofClass(engineId, type);
        try {
            Optional<Disabled> disabled =
                    AnnotationSupport.findAnnotation(type, Disabled.class).filter(any -> !runsDisabled(parameters));
            if (disabled.isPresent()) {
                String reason = disabled.get().value();
                return ComplianceClass.hasFactory(type)
                        ? Optional.empty()
                        : Optional.of(new DisabledClassNode(id, type, reason.isBlank() ? "@Disabled" : reason));
            } else if (selection.namesTheClass()
                    && ComplianceClass.hasFactory(type)
                    && ComplianceClass.registersExtension(type)) {
                return Optional.of(
                        new FactoryClassNode(id, type, some -> discover(engineId, some, parameters, suites)));
            }
            ComplianceClass owner = new ComplianceClass(type);
            if (owner.sides().isEmpty()) {
                return Optional.empty();
            }
            JupiterFeatures.rejectUnsupported(owner);
            RunPlan plan = new RunPlan(owner, new Parameters(parameters::get, parameters.keySet()), suites);
            return Optional.of(tree(id, plan, selection));
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(new BrokenClassNode(id, type, e));
        }
    }

    private static ClassNode tree(UniqueId id, RunPlan plan, Selection selection) {
        CasesClassNode root = new CasesClassNode(id, plan);
        Set<String> foundMethods = new HashSet<>();
        Set<UniqueId> foundIds = new HashSet<>();
        for (List<List<ComplianceTest>> section : RunPlan.tree(plan.cases())) {
            Method implementation =
                    plan.owner().implementations().get(section.get(0).get(0).side());
            if (implementation != null) {
                foundMethods.add(implementation.getName());
            }
            for (List<ComplianceTest> endpoint : section) {
                for (ComplianceTest test : endpoint) {
                    UniqueId caseId = Ids.ofCase(id, test);
                    if (selection.hasSide(implementation) || selection.has(caseId, Names.method(test))) {
                        root.addCase(caseId, test, implementation);
                        foundMethods.add(Names.method(test));
                    }
                }
            }
        }
        for (EndCheck check : EndCheck.values()) {
            UniqueId checkId = Ids.ofCheck(id, check.methodName());
            boolean named = selection.names(checkId, check.methodName());
            if (named || (plan.checks().contains(check) && selection.isWhole())) {
                root.addCheck(check, named);
                foundMethods.add(check.methodName());
            }
        }
        root.accept((TestDescriptor node) -> foundIds.add(node.getUniqueId()));
        List<String> unmatched = selection.unmatched(foundMethods, foundIds);
        if (!unmatched.isEmpty()) {
            throw plan.owner()
                    .mistake(
                            "the class has no case " + Texts.oneLine(unmatched.get(0)),
                            "Run the whole class to see the cases that it has now");
        }
        return root;
    }

    /** IDEs pass this parameter to run a disabled class that the user picks by hand. */
    private static boolean runsDisabled(ConfigurationParameters parameters) {
        return Arrays.stream(parameters.get(DEACTIVATE).orElse("").split(",", -1))
                .anyMatch(pattern -> CaseIds.glob(pattern.strip()).test(DISABLED_CONDITION));
    }
}
