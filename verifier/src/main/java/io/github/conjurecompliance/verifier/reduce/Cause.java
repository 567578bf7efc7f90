package io.github.conjurecompliance.verifier.reduce;

import io.github.conjurecompliance.verifier.format.ConjureYaml;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One reason why a generator fails.
 *
 * @param leftOut the definition without which this cause is gone
 * @param smallestIr the smallest API that shows it
 * @param failure how the generator failed on that API
 */
public record Cause(Definition leftOut, Node smallestIr, String failure) {
    private static final Set<String> NAMES =
            Set.of("name", "package", "fieldName", "argName", "endpointName", "httpPath", "paramId", "value");
    private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])");

    /** The smallest API as Conjure sources. If it needs several files, a comment names each. */
    public String sources() {
        Map<String, String> files = ConjureYaml.files(smallestIr);
        return files.entrySet().stream()
                .map(file -> (files.size() > 1 ? "# " + file.getKey() + "\n" : "") + file.getValue())
                .collect(Collectors.joining("\n"));
    }

    /** Whether the smallest APIs and the failures differ only in names, as those of two keywords do. */
    public boolean isLike(Cause other) {
        Set<String> names = Stream.concat(namesIn(smallestIr), namesIn(other.smallestIr))
                .flatMap(Cause::words)
                .collect(Collectors.toSet());
        return withoutNames(smallestIr)
                        .toString()
                        .equals(withoutNames(other.smallestIr).toString())
                && failureWithout(names).equals(other.failureWithout(names));
    }

    private List<String> failureWithout(Set<String> names) {
        return words(failure).filter(word -> !names.contains(word)).toList();
    }

    /** Generators change the case of a name, and join it to other words. */
    private static Stream<String> words(String text) {
        return WORD.matcher(text).results().map(word -> word.group().toLowerCase(Locale.ROOT));
    }

    private static Stream<String> namesIn(Node node) {
        return Stream.concat(
                node.items().stream().flatMap(Cause::namesIn),
                node.members().stream()
                        .flatMap(member -> NAMES.contains(member.key())
                                ? Stream.of(member.value().text())
                                : namesIn(member.value())));
    }

    private static Node withoutNames(Node node) {
        return switch (node.kind()) {
            case ARRAY ->
                Node.array(node.items().stream().map(Cause::withoutNames).toList());
            case OBJECT ->
                Node.object(node.members().stream()
                        .filter(member -> !NAMES.contains(member.key()))
                        .map(member -> new Node.Member(member.key(), withoutNames(member.value())))
                        .toList());
            default -> node;
        };
    }
}
