package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.Tool;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Gives the nodes under a class the sources that the tool at hand needs. {@code real} makes the implementation. */
record Sources(Tool tool, Class<?> testClass, @Nullable Method real) {
    /**
     * For a build tool it is a made-up method with a name of its own: with any other source Surefire ignores {@code
     * -Dtest=Class#pattern}, and with equal names it takes a failure for a flake. An IDE needs a method that exists, to
     * open it and to run its icon. A file would not do: IntelliJ's "Rerun failed" drops each test that is no method.
     */
    TestSource ofTest(String madeUpName) {
        if (!tool.isIde()) {
            return MethodSource.from(testClass.getName(), madeUpName);
        }
        return real == null ? ClassSource.from(testClass) : MethodSource.from(testClass, real);
    }

    /**
     * Surefire takes cases for the class's methods only if nothing between them has a source. IntelliJ reruns a case by its
     * id only if its parent has the same source, and Gradle matches a pattern against the methods above a test too.
     */
    @Nullable
    TestSource ofGroup() {
        return tool == Tool.OTHER || real == null ? null : MethodSource.from(testClass, real);
    }

    Sources withReal(@Nullable Method other) {
        return new Sources(tool, testClass, other);
    }
}
