package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.VersionRules;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a break into words.
 *
 * @param reverse set if the same change also breaks the opposite direction
 */
record BreakReport(
        BreakKind kind,
        Description description,
        DetectedBreak detected,
        @Nullable DetectedBreak reverse) {
    /** The detail that a finding has if its change breaks both directions. */
    static final String REVERSE = "reverse";

    /**
     * What is the same wherever a change breaks in one direction.
     *
     * @param edit the edit of the definitions that causes the break, if one edit does
     * @param phrase the change in words. Both halves of a rename have the same phrase
     */
    record Description(Symptom symptom, @Nullable Edit edit, String phrase) {
        static Description of(BreakKind kind, Change change, @Nullable Edit edit) {
            String phrase = edit != null && edit.isRename() ? edit.phrase() : change.phrase();
            return new Description(
                    new Symptom(
                            change.id(kind), Symptom.Harm.BREAKS, Texts.oneLine(kind.effect + ": the " + phrase + ".")),
                    edit,
                    phrase);
        }
    }

    record Example(Finding finding, List<String> exchange) {}

    Symptom symptom() {
        return description.symptom();
    }

    Level level() {
        return kind.isBackward() && !detected.change().stability().onlyWarns() ? Level.MUST : Level.SHOULD;
    }

    String sentence() {
        return Texts.oneLine("The " + description.phrase() + ".");
    }

    @Nullable
    String note() {
        Change change = detected.change();
        if (!kind.isBackward()) {
            return null;
        }
        boolean required = change.how().equals("added")
                && !change.noun().equals("endpoint")
                && description.phrase().equals(change.phrase());
        return change.stability() == Change.Stability.STABLE && required ? "It is required." : change.stability().note;
    }

    /** Builds the example, which is most of the work. {@code route} is null for a stored type. */
    Example show(@Nullable String route) {
        Counterexample example = detected.example().get();
        Finding finding = example == null
                ? withoutExample(
                        "The smallest example is too large to try. Check the change yourself, and then accept it on the ignore list.")
                : Finding.of(
                                symptom(),
                                sentence() + " " + consequence(example),
                                example.violation().withLevel(level()))
                        .with("direction", kind.direction);
        finding = route == null ? finding : finding.with("endpoint", route);
        Response response = example == null ? null : example.response();
        if (response != null && response.isSmile()) {
            finding = finding.with(
                    "encoding",
                    "Smile, which Dialogue asks for by default. With its bytes as Base64, the body is "
                            + Smile.parse(response.body(), new Violations()));
        }
        String note = note();
        finding = note == null ? finding : finding.with("note", note);
        if (reverse != null) {
            Counterexample back = reverse.example().get();
            finding = finding.with(
                    REVERSE,
                    kind.reverse().direction + ": "
                            + (back == null
                                    ? "the smallest example is too large to try"
                                    : back.violation().sentence() + ", in " + String.join(" ", back.lines())));
        }
        return new Example(finding, example == null ? List.of() : example.lines());
    }

    /** For a break that an earlier test has already shown. */
    Example referTo(String earlierId) {
        return new Example(withoutExample("See the example of " + earlierId + "."), List.of());
    }

    private Finding withoutExample(String why) {
        // The violation carries the level, which decides between a failure and a warning.
        Violation violation = VersionRules.withoutExample().withLevel(level());
        return Finding.of(symptom(), sentence() + " " + why, violation).with("direction", kind.direction);
    }

    private String consequence(Counterexample example) {
        if (example.request() == null) {
            return (kind.isBackward()
                            ? "Old code may have stored this value, and new code "
                            : "New code may store this value, and old code ")
                    + example.outcome() + ".";
        }
        String client = kind.isBackward() ? "An old client" : "A new client";
        String server = kind.isBackward() ? "a new server" : "an old server";
        Response response = example.response();
        return response == null
                ? client + " may send this request, and " + server + " " + example.outcome() + "."
                : client + " may get this " + (response.isSuccess() ? "result" : "error") + " from " + server + ", and "
                        + example.outcome() + ".";
    }
}
