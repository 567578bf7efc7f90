package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Lowering;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes drafts as test-cases.json, one case a line, and numbers the cases that clients call. */
final class SuiteWriter {
    private final Map<String, Integer> nextIndex = new HashMap<>();

    private SuiteWriter() {}

    static String write(String version, List<Draft> drafts) {
        SuiteWriter writer = new SuiteWriter();
        Node suite = Node.fields(
                "formatVersion",
                Suite.FORMAT_VERSION,
                "version",
                version,
                "client",
                writer.side(Side.CLIENT, drafts),
                "server",
                writer.side(Side.SERVER, drafts));
        return Layout.print(suite, (node, depth) -> depth < 4 || (depth == 4 && node.is(Node.Kind.ARRAY)));
    }

    private Map<String, Map<String, Node>> side(Side side, List<Draft> drafts) {
        Map<String, Map<String, Node>> sections = new LinkedHashMap<>();
        for (Section section : Section.of(side)) {
            Map<String, List<Draft>> byEndpoint = drafts.stream()
                    .filter(draft -> draft.side() == side && draft.section() == section)
                    .sorted(Comparator.comparing(Draft::kind))
                    .collect(
                            Collectors.groupingBy(draft -> draft.endpoint().name(), TreeMap::new, Collectors.toList()));
            byEndpoint.forEach(
                    (endpoint, cases) -> sections.computeIfAbsent(section.key(), unused -> new LinkedHashMap<>())
                            .put(endpoint, section == Section.AUTO_DESERIALIZE ? texts(cases) : calls(cases)));
        }
        return sections;
    }

    /** A text's index is its position, so an endpoint's other cases are numbered after its texts. */
    private Node texts(List<Draft> cases) {
        nextIndex.put(cases.get(0).endpoint().name(), cases.size());
        return Node.fields(
                "positive", contents(cases, Kind.POSITIVE),
                "negative", contents(cases, Kind.NEGATIVE),
                "labels", cases.stream().map(Draft::label).toList());
    }

    private static List<Node> contents(List<Draft> cases, Kind kind) {
        return cases.stream()
                .filter(draft -> draft.kind() == kind)
                .map(Draft::content)
                .toList();
    }

    private Node calls(List<Draft> cases) {
        List<Node> calls = new ArrayList<>();
        for (Draft draft : cases) {
            Map<String, Object> args = new LinkedHashMap<>();
            if (draft.endpoint().argument(Lowering.INDEX).isPresent()) {
                // A server has no use for the index.
                int index = draft.side() == Side.SERVER
                        ? 0
                        : nextIndex.merge(draft.endpoint().name(), 1, Integer::sum) - 1;
                args.put(Lowering.INDEX, Integer.toString(index));
            }
            Shape.members(draft.content(), "args").forEach(arg -> args.put(arg.key(), arg.value()));
            Map<String, @Nullable Object> call = new LinkedHashMap<>();
            call.put("label", draft.label());
            call.put("kind", draft.kind() == Kind.NEGATIVE ? draft.kind().name() : null);
            draft.content().members().forEach(member -> call.put(member.key(), member.value()));
            call.put("args", args.isEmpty() ? null : args);
            calls.add(Node.of(call));
        }
        return Node.array(calls);
    }
}
