package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A report.json, read back. Only the format version and each case's id and status are required; whatever else is
 * missing, or has a shape that this version does not know, is left out.
 *
 * @param name null if the report gives none
 */
record StoredReport(
        String file,
        @Nullable String name,
        @Nullable String suiteDigest,
        @Nullable String suiteVersion,
        List<Notice> notices,
        Map<String, Entry> cases) {

    record Entry(@Nullable String topic, @Nullable String title, Result result) {}

    /** What came of a case. Many cases have equal results, which the page stores once. */
    record Result(
            Status status,
            boolean deliberate,
            boolean stale,
            boolean untested,
            @Nullable Symptom symptom,
            @Nullable String message,
            @Nullable String rule,
            @Nullable String reason,
            @Nullable String link) {

        /** A stale entry fails its case, though the implementation did right. */
        boolean behavedCorrectly() {
            return status == Status.PASSED || stale;
        }

        /** What tells this from other ways to go wrong. A report of release 1.0.0 has no symptoms. */
        String problem() {
            return symptom != null ? symptom.sentence() : Objects.requireNonNullElse(message, "No reason is given.");
        }

        /** A stale entry is a mistake in the ignore list, so a comparison shows its case as passed. */
        String label() {
            return untested ? "not tested" : stale ? "passed, but still listed" : status.label();
        }

        boolean wasTested() {
            return status != Status.SKIPPED && !untested;
        }
    }

    static StoredReport read(Source source) {
        return Documents.read(source, root -> read(Texts.oneLine(source.name()), root));
    }

    Tally tally() {
        Tally tally = new Tally();
        cases.values()
                .forEach(entry ->
                        tally.add(entry.result().status(), entry.result().deliberate()));
        return tally;
    }

    boolean testedNothing() {
        return cases.values().stream().noneMatch(entry -> entry.result().wasTested());
    }

    private static StoredReport read(String file, Node root) {
        checkFormat(root);
        Map<String, Entry> cases = new LinkedHashMap<>();
        for (Node item : Shape.items(root, "cases")) {
            String id = Texts.oneLine(Shape.text(item, "id"));
            if (cases.put(id, new Entry(text(item, "topic"), text(item, "title"), result(item))) != null) {
                throw Shape.mistake(item, "the case \"" + id + "\" appears twice", "Remove one of the two");
            }
        }
        List<Notice> notices = new ArrayList<>();
        cases.values().stream()
                .filter(entry -> entry.result().untested())
                .map(entry -> Objects.requireNonNullElse(entry.result().message(), "Some cases could not be run."))
                .distinct()
                .forEach(message -> notices.add(new Notice("Not tested", message)));
        if (flag(root, "partial")) {
            String total = part(root, "total").text();
            notices.add(Overview.partial(cases.size(), total.matches("\\d{1,9}") ? Integer.parseInt(total) : 0));
        }
        Node suite = part(root, "suite");
        notices.addAll(Overview.notes(
                part(suite, "notes").items().stream().map(Node::text).toList()));
        return new StoredReport(
                file, text(root, "name"), text(suite, "digest"), text(suite, "version"), notices, cases);
    }

    private static void checkFormat(Node root) {
        Node format = Shape.optional(root, "formatVersion");
        if (format != null) {
            Documents.checkFormat(format, ReportJson.FORMAT_VERSION, "the report");
        }
        if (format == null || Shape.optional(root, "cases") == null) {
            throw Shape.mistake(
                    root,
                    "this is not a report: it lacks \"" + (format == null ? "formatVersion" : "cases") + "\"",
                    "Name the report.json that a run wrote");
        }
    }

    private static Result result(Node item) {
        Status status = Shape.constant(Shape.required(item, "status"), "\"status\"", Status.class);
        Node listed = status == Status.PASSED ? Node.NULL : part(item, "listed");
        Node rule = part(item, "rule");
        return new Result(
                status,
                status == Status.IGNORED && flag(listed, "deliberate"),
                flag(listed, "stale"),
                flag(item, "outage"),
                Symptoms.byId().get(text(item, "symptom")),
                text(item, "message"),
                text(rule, "text"),
                text(listed, "reason"),
                text(listed, "link"));
    }

    private static Node part(Node object, String key) {
        return Objects.requireNonNullElse(object.get(key), Node.NULL);
    }

    private static boolean flag(Node object, String key) {
        return part(object, key).text().equals("true");
    }

    private static @Nullable String text(Node object, String key) {
        Node value = part(object, key);
        return value.is(Node.Kind.STRING) && !value.text().isBlank() ? Texts.oneLine(value.text()) : null;
    }
}
