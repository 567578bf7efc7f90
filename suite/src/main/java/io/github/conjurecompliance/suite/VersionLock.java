package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The contents of one version of the suite. By RFC 004, a change or a removal needs a new major version, and an
 * addition needs a new minor version.
 */
record VersionLock(String version, Map<String, String> fingerprints) {
    private static final Pattern VERSION = Pattern.compile("(0|[1-9]\\d{0,8})(\\.(0|[1-9]\\d{0,8})){2}");
    private static final String HEADER = "# Generated. The next version of the suite is held against this one.";
    private static final String NAME_ONLY = "-";
    private static final String TOPIC = "topic/";
    private static final String SECTION = "section/";
    private static final int SHOWN = 5;

    static VersionLock of(Suite suite) {
        String version = String.valueOf(suite.version());
        if (!VERSION.matcher(version).matches()) {
            throw new InputException("suite/suite.yml", 0, "the version is " + version, "Write MAJOR.MINOR.PATCH");
        }
        Map<String, String> prints = new TreeMap<>();
        for (Case testCase : suite.cases()) {
            prints.put(TOPIC + testCase.topic(), NAME_ONLY);
            prints.put(
                    SECTION + testCase.side().label() + "/" + testCase.section().key(), NAME_ONLY);
            prints.put(testCase.id(), fingerprint(testCase));
        }
        Node ir = Documents.parse(suite.irSource());
        for (String list : List.of("types", "errors", "services")) {
            for (Node definition : Shape.items(ir, list)) {
                String name = IrText.nameOf(definition);
                if (!list.equals("services")) {
                    prints.put(list + "/" + name, fingerprint(name, definition));
                }
                for (Node endpoint : Shape.items(definition, "endpoints")) {
                    prints.put(
                            list + "/" + name + "." + Shape.text(endpoint, "endpointName"),
                            fingerprint(name, endpoint));
                }
            }
        }
        return new VersionLock(version, prints);
    }

    static VersionLock read(Source source) {
        Map<String, String> prints = new TreeMap<>();
        List<String> lines = source.text().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String[] words = lines.get(i).split(" ", -1);
            if (words.length == 2) {
                prints.put(words[0], words[1]);
            } else if (!lines.get(i).startsWith("#")) {
                throw damaged(source, i + 1);
            }
        }
        String version = prints.remove("version");
        if (version == null || !VERSION.matcher(version).matches()) {
            throw damaged(source, 0);
        }
        return new VersionLock(version, prints);
    }

    String text() {
        StringBuilder text = new StringBuilder(HEADER + "\nversion " + version + "\n");
        fingerprints.forEach(
                (key, print) -> text.append(key).append(' ').append(print).append('\n'));
        return text.toString();
    }

    /** Throws unless the next lock's version is high enough for the changes since this lock. */
    void allow(VersionLock next) {
        List<String> breaking = new ArrayList<>();
        List<String> added = new ArrayList<>();
        fingerprints.forEach((key, print) -> {
            String now = next.fingerprints.get(key);
            if (!print.equals(now)) {
                breaking.add(key + (now == null ? " is gone" : " has changed"));
            }
        });
        for (String key : next.fingerprints.keySet()) {
            if (!fingerprints.containsKey(key)) {
                (key.startsWith(TOPIC) || key.startsWith(SECTION) ? breaking : added).add(key + " is new");
            }
        }
        int[] was = parts(version);
        if (!breaking.isEmpty()) {
            next.requireAtLeast((was[0] + 1) + ".0.0", breaking);
        } else if (!added.isEmpty()) {
            next.requireAtLeast(was[0] + "." + (was[1] + 1) + ".0", added);
        }
        next.requireAtLeast(version, List.of("the last version was " + version));
    }

    private void requireAtLeast(String least, List<String> reasons) {
        if (Arrays.compare(parts(version), parts(least)) < 0) {
            String more = reasons.size() > SHOWN ? ", and " + (reasons.size() - SHOWN) + " more" : "";
            throw new InputException(
                    "suite/suite.yml",
                    0,
                    "the version is " + version + ", but "
                            + String.join(", ", reasons.subList(0, Math.min(SHOWN, reasons.size()))) + more,
                    "Raise it to " + least + ", or undo the change");
        }
    }

    private static int[] parts(String version) {
        return Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray();
    }

    /**
     * Hashes everything that a verdict or an ignore list depends on. That excludes the index, title, clause and hint.
     */
    private static String fingerprint(Case testCase) {
        Node content = SuiteWriter.entry(testCase.definition());
        content = content.is(Node.Kind.OBJECT) ? SuiteReader.essence(content) : content;
        return CaseIds.hash(Node.of(List.of(
                        testCase.kind(), testCase.level(), testCase.topic(), new TreeSet<>(testCase.checks()), content))
                .toString());
    }

    /** The file formats and the control API may gain optional fields, so only their names are locked. */
    private static String fingerprint(String name, Node definition) {
        return name.matches(".*\\.(cases|control)\\.\\w+")
                ? NAME_ONLY
                : CaseIds.hash(withoutDocs(definition).toString());
    }

    private static Node withoutDocs(Node node) {
        if (node.is(Node.Kind.ARRAY)) {
            return Node.array(
                    node.items().stream().map(VersionLock::withoutDocs).toList());
        } else if (!node.is(Node.Kind.OBJECT)) {
            return node;
        }
        return Node.object(node.members().stream()
                .filter(member -> !member.key().equals("docs"))
                .map(member -> new Node.Member(member.key(), withoutDocs(member.value())))
                .toList());
    }

    private static InputException damaged(Source source, int line) {
        return new InputException(source.name(), line, "the lock is damaged", "Restore it from the main branch");
    }
}
