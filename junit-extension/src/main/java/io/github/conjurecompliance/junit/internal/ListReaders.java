package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import org.junit.platform.commons.support.ReflectionSupport;

/** Finds the other test classes of a project that read the same ignore list. They need not be part of this run. */
final class ListReaders {
    private ListReaders() {}

    /** The names of those that test another implementation of one of the owner's sides. */
    static List<String> besides(ComplianceClass owner, Path list, Parameters parameters, ProjectFiles files) {
        CodeSource code = owner.type().getProtectionDomain().getCodeSource();
        Path root = ProjectLayout.path(code == null ? null : code.getLocation());
        // As a parameter, the setting is meant for the classes that are run, and the others keep their own lists.
        if (root == null || !parameters.text("ignored", "").isEmpty()) {
            return List.of();
        }
        String name = Settings.annotation(owner.type()).name();
        return ReflectionSupport.findAllClassesInClasspathRoot(root.toUri(), ComplianceClass::isCandidate, any -> true)
                .stream()
                .filter(type -> type != owner.type())
                .filter(type ->
                        name.isBlank() || !name.equals(Settings.annotation(type).name()))
                .filter(type -> testsASideOf(owner, type) && reads(type, list, parameters, files))
                .map(Class::getName)
                .sorted()
                .toList();
    }

    private static boolean testsASideOf(ComplianceClass owner, Class<?> type) {
        return ComplianceClass.implementationMethods(type).stream()
                .map(method -> method.isAnnotationPresent(ClientUnderTest.class) ? Side.CLIENT : Side.SERVER)
                .anyMatch(owner.implementations()::containsKey);
    }

    private static boolean reads(Class<?> type, Path list, Parameters parameters, ProjectFiles files) {
        try {
            Path theirs = files.ignoreListSource(
                    parameters.text("ignored", Settings.annotation(type).ignored()));
            return Files.isSameFile(theirs, list);
        } catch (InputException | IOException e) {
            // The class has no list, or one that does not exist.
            return false;
        }
    }
}
