package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Writes a suite as test-cases.json, one case a line. */
public final class SuiteWriter {
    private static final int CASE_DEPTH = 4;

    /** The section in which a case is only the text of a body. */
    public static final Section BARE_TEXTS = ReferenceSections.BODIES;

    private SuiteWriter() {}

    public static Source write(Suite suite) {
        return write(suite, List.of(Side.values()));
    }

    /** Is equal for two suites with the same client cases, even if one of them also has cases for an application. */
    public static String clientDigest(Suite suite) {
        return suite.testsApplication()
                ? CaseIds.hash(write(suite, List.of(Side.CLIENT)).content())
                        + CaseIds.hash(suite.irSource().content())
                : suite.digest();
    }

    private static Source write(Suite suite, List<Side> sides) {
        Suite.Application application =
                sides.contains(Side.SERVER) ? suite.header().application() : Suite.Application.NONE;
        Node document = Node.of("formatVersion", SuiteReader.FORMAT_VERSION)
                .with("version", suite.version())
                .with("partial", suite.isPartial() ? true : null)
                .with(
                        "notes",
                        suite.header().notes().isEmpty() ? null : suite.header().notes())
                .with(
                        "application",
                        application.equals(Suite.Application.NONE) ? null : ApplicationSection.write(application));
        for (Side side : sides) {
            Map<String, Map<String, List<Case>>> groups = new LinkedHashMap<>();
            for (Case testCase : suite.cases(side)) {
                groups.computeIfAbsent(testCase.section().key(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(testCase.endpointKey(), key -> new ArrayList<>())
                        .add(testCase);
            }
            Map<String, Map<String, Node>> sections = new LinkedHashMap<>();
            groups.forEach((section, endpoints) -> endpoints.forEach(
                    (endpoint, cases) -> sections.computeIfAbsent(section, key -> new LinkedHashMap<>())
                            .put(endpoint, group(cases))));
            document = document.with(side.label(), sections.isEmpty() ? null : sections);
        }
        return Source.of(
                suite.name(),
                JsonText.print(
                        document,
                        (node, depth) -> depth < CASE_DEPTH || (depth == CASE_DEPTH && node.is(Node.Kind.ARRAY))));
    }

    /** A bare text, or a TestCase object. */
    public static Node entry(CaseDefinition definition) {
        CaseCall call = definition.call();
        return definition.text() != null
                ? Node.string(definition.text())
                : Node.of("label", label(definition.label()))
                        .with("kind", definition.kind() == Kind.NEGATIVE ? Kind.NEGATIVE : null)
                        .with("args", call.args().isEmpty() ? null : call.args())
                        .with("auth", call.auth())
                        .with(
                                messageKey(definition.group().side()),
                                call.changes() == null ? null : message(call.changes()))
                        .with("returns", call.returns());
    }

    /** The key of the message that the kit sends to this side. */
    static String messageKey(Side side) {
        return side == Side.CLIENT ? "response" : "request";
    }

    private static Node group(List<Case> cases) {
        if (!cases.get(0).section().equals(ReferenceSections.BODIES)) {
            return Node.array(cases, testCase -> entry(testCase.definition()));
        }
        Map<String, Node> lists = new LinkedHashMap<>();
        for (Kind kind : Kind.values()) {
            lists.put(
                    kind.label(),
                    Node.of(cases.stream()
                            .filter(testCase -> testCase.kind() == kind)
                            .map(Case::text)
                            .toList()));
        }
        lists.put(
                "labels",
                Node.array(cases, testCase -> label(testCase.definition().label())));
        return Node.of(lists);
    }

    private static Node label(Label label) {
        return Node.of("name", label.name())
                .with("title", label.title())
                .with("topic", label.topic())
                .with("clause", label.clause())
                .with("level", label.level())
                .with("checks", label.checks().isEmpty() ? null : new TreeSet<>(label.checks()))
                .with("hint", label.hint());
    }

    private static Node message(MessageChanges changes) {
        return Node.of("method", changes.method())
                .with("target", changes.target())
                .with("status", changes.status())
                .with("body", changes.body())
                .with("bodyBase64", changes.bytes())
                .with("headers", changes.headers().isEmpty() ? null : changes.headers())
                .with("framing", changes.framing());
    }
}
