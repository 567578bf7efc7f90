package io.github.conjurecompliance.acceptance.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.conjurecompliance.cli.InProcess;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What programs are written against, one fact a line, so that a later version has to hold every earlier line. */
final class Surface {
    private static final String BASE = "io.github.conjurecompliance.";
    private static final List<String> PUBLIC_PACKAGES = List.of(BASE + "adapter", BASE + "junit");

    private Surface() {}

    static List<String> api() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages(PUBLIC_PACKAGES).stream()
                        .filter(type -> PUBLIC_PACKAGES.contains(type.getPackageName()))
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> facts(type).stream().map(fact -> type.getName() + ": " + fact))
                        .map(line -> line.replace(BASE, "").replace("java.lang.", ""))
                        .sorted()
                        .toList();
    }

    static List<String> flags() {
        CommandLine top = InProcess.withEveryCommand();
        return Stream.concat(Stream.of(top), top.getSubcommands().values().stream())
                .flatMap(command -> command.getCommandSpec().args().stream()
                        .flatMap(Surface::spellings)
                        .map(flag -> command.getCommandName() + " " + flag))
                .sorted()
                .toList();
    }

    private static Stream<String> spellings(ArgSpec arg) {
        String traits = " takes " + arg.arity() + (arg.isMultiValue() ? ", repeated" : "")
                + (arg.required() ? ", required" : "");
        return (arg instanceof OptionSpec option ? Stream.of(option.names()) : Stream.of("ARGUMENT"))
                .map(name -> name + traits);
    }

    private static List<String> facts(Class<?> type) {
        List<String> facts = new ArrayList<>(List.of(Modifier.toString(type.getModifiers())));
        for (Type parent : type.getGenericInterfaces()) {
            facts.add("is a " + parent.getTypeName());
        }
        for (Annotation annotation : type.getAnnotations()) {
            // Annotations print differently from JDK to JDK, and their values alike.
            for (Method element : annotation.annotationType().getDeclaredMethods()) {
                facts.add("@" + annotation.annotationType().getName() + " " + value(element, annotation));
            }
            facts.add("@" + annotation.annotationType().getName());
        }
        for (Field field : type.getFields()) {
            facts.add(field.toGenericString());
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add(constructor.toGenericString());
        }
        for (Method method : type.getDeclaredMethods()) {
            if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
                Object value = method.getDefaultValue();
                facts.add(method.toGenericString().replace(type.getName() + ".", "")
                        + (value == null ? "" : " default " + Arrays.deepToString(new Object[] {value})));
            }
        }
        return facts;
    }

    private static String value(Method element, Annotation annotation) {
        try {
            return Arrays.deepToString(new Object[] {element.invoke(annotation)});
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(element.toString(), e);
        }
    }
}
