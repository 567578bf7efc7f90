package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.ConjureComplianceExtension;
import io.github.conjurecompliance.junit.VerificationServer;
import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.wire.input.InputException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extensions;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Rejects a class that relies on a feature of Jupiter, because the engine would silently ignore the feature. */
final class JupiterFeatures {
    private static final String JUPITER = "org.junit.jupiter.";

    /** Honoured, or without effect on an engine that runs one thing at a time and has no test methods to order. */
    private static final Set<String> ON_CLASS = Set.of(
            "Disabled",
            "DisplayName",
            "DisplayNameGeneration",
            "Execution",
            "IndicativeSentencesGeneration",
            "Isolated",
            "Order",
            "ResourceLock",
            "ResourceLocks",
            "Tag",
            "Tags",
            "TestClassOrder",
            "TestInstance",
            "TestMethodOrder");

    private static final Set<String> ON_CALLBACK = Set.of("BeforeAll", "AfterAll");

    private final ComplianceClass owner;

    private JupiterFeatures(ComplianceClass owner) {
        this.owner = owner;
    }

    static void rejectUnsupported(ComplianceClass owner) {
        new JupiterFeatures(owner).check();
    }

    private void check() {
        Class<?> type = owner.type();
        UserCode code = new UserCode(owner);
        checkClass(type);
        if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
            throw unsupported("an inner class");
        }
        for (Class<? extends Annotation> each : List.of(BeforeEach.class, AfterEach.class)) {
            for (Method method : AnnotationSupport.findAnnotatedMethods(type, each, HierarchyTraversalMode.TOP_DOWN)) {
                check(method, "the method " + method.getName(), Set.of());
            }
        }
        for (Field field : ReflectionSupport.findFields(type, any -> true, HierarchyTraversalMode.TOP_DOWN)) {
            boolean matters = code.needsInstance() || Modifier.isStatic(field.getModifiers());
            if (matters && field.getType() != ConjureComplianceExtension.class) {
                check(field, "the field " + field.getName(), Set.of());
            }
        }
        for (Method method : owner.implementations().values()) {
            check(method, "the method " + method.getName(), Set.of());
        }
        for (Executable callback : code.callbacks()) {
            String place = callback instanceof Method ? "the method " + callback.getName() : "the constructor";
            check(callback, place, ON_CALLBACK);
            for (Parameter parameter : callback.getParameters()) {
                if (parameter.getType() != VerificationServer.class) {
                    throw unsupported("the " + parameter.getType().getSimpleName() + " parameter of " + place);
                }
            }
        }
    }

    private void checkClass(Class<?> type) {
        check(type, "the class", ON_CLASS);
        for (Class<?> inherited : type.getInterfaces()) {
            checkClass(inherited);
        }
        if (type.getSuperclass() != null) {
            checkClass(type.getSuperclass());
        }
    }

    private void check(AnnotatedElement element, String place, Set<String> allowed) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (!isHonoured(annotation, allowed, new HashSet<>())) {
                throw unsupported(name(annotation) + " on " + place);
            }
        }
    }

    private static boolean isHonoured(Annotation annotation, Set<String> allowed, Set<Class<?>> seen) {
        Class<? extends Annotation> type = annotation.annotationType();
        if (annotation instanceof ExtendWith || annotation instanceof Extensions) {
            return foreignExtensions(annotation).isEmpty();
        } else if (type.getName().startsWith(JUPITER)) {
            return allowed.contains(type.getSimpleName());
        }
        return !seen.add(type)
                || Arrays.stream(type.getDeclaredAnnotations()).allMatch(meta -> isHonoured(meta, allowed, seen));
    }

    private static List<String> foreignExtensions(Annotation annotation) {
        ExtendWith[] all =
                annotation instanceof Extensions several ? several.value() : new ExtendWith[] {(ExtendWith) annotation};
        return Arrays.stream(all)
                .flatMap(one -> Arrays.stream(one.value()))
                .filter(extension -> !extension.equals(ConjureComplianceExtension.class))
                .map(Class::getSimpleName)
                .toList();
    }

    private static String name(Annotation annotation) {
        return annotation instanceof ExtendWith || annotation instanceof Extensions
                ? "the extension " + String.join(" and ", foreignExtensions(annotation))
                : "@" + annotation.annotationType().getSimpleName();
    }

    private InputException unsupported(String what) {
        return owner.mistake(
                "the Conjure Compliance engine cannot honour " + what,
                ComplianceClass.hasFactory(owner.type())
                        ? "Run the class, or its method "
                                + ComplianceClass.factories(owner.type()).get(0)
                        : "Remove it, or " + ComplianceClass.USE_FACTORY);
    }
}
