package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.format.EndpointNames;
import io.github.conjurecompliance.verifier.format.ReferenceSections;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes the client's or the server's case for a {@link CaseEntry}: picks its section and endpoint, and writes its
 * label.
 */
final class Drafter {
    private static final List<String> MESSAGE_KEYS =
            List.of("method", "target", "plain", "status", "headers", "body", "hex", "framing", "smile");
    private static final int TITLE_TEXT = 70;

    private final Ir ir;
    private final EndpointNames names;
    private final CaseEntry line;
    private final Side side;

    private Drafter(Ir ir, EndpointNames names, CaseEntry line, Side side) {
        this.names = names;
        this.ir = ir;
        this.line = line;
        this.side = side;
    }

    static List<Draft> drafts(Ir ir, EndpointNames names, CaseEntry line) {
        List<Draft> drafts = new ArrayList<>();
        try {
            for (Side side : Side.values()) {
                Drafter drafter = new Drafter(ir, names, line, side);
                if (drafter.applies()) {
                    drafts.add(drafter.draft());
                }
            }
        } catch (InputException e) {
            throw e.at(line.file(), line.number());
        }
        if (drafts.isEmpty()) {
            throw line.mistake("the case fits neither a client nor a server", "Check \"only\" against its other keys");
        }
        return drafts;
    }

    /** Only a request has a method and a target, and only a response has a status or is Smile. */
    private boolean applies() {
        Node only = line.keys().get("only");
        if (only != null && Shape.constant(only, "\"only\"", Side.class) != side) {
            return false;
        } else if (side == Side.CLIENT) {
            return !has("method") && !has("target") && (has("json") || !has("plain"));
        }
        return !has("status") && !(has("smile") && line.verb() != CaseEntry.Verb.ACCEPT);
    }

    private Draft draft() {
        Section section = section();
        Endpoint endpoint = endpoint();
        CaseGroup group = ReferenceSections.group(names, side, section, endpoint.name(), endpoint);
        String text = section.equals(ReferenceSections.BODIES) ? required("json") : null;
        return new Draft(
                line,
                group,
                label(section),
                text,
                index -> text == null
                        ? new CallBuilder(ir, line, side, endpoint).build(index)
                        : ReferenceSections.call(ir, group, index, text));
    }

    private Section section() {
        String given = line.text("section", side);
        if (given != null) {
            return Stream.of(Section.REQUESTS, Section.RESPONSES, Section.ERRORS)
                    .filter(section -> section.key().equals(given))
                    .findFirst()
                    .orElseThrow(
                            () -> line.mistake("there is no section " + given, "Give requests, responses or errors"));
        } else if (has("error")) {
            return Section.ERRORS;
        } else if (!has("type")) {
            return side == Side.CLIENT && changesMessage() ? Section.RESPONSES : Section.REQUESTS;
        } else if (!changesMessage() && !has("returns")) {
            return ReferenceSections.BODIES;
        }
        return side == Side.CLIENT || has("smile") ? Section.RESPONSES : Section.REQUESTS;
    }

    private Endpoint endpoint() {
        String name;
        if (has("endpoint")) {
            name = required("endpoint");
        } else if (has("type")) {
            name = (side == Side.CLIENT ? "receive" : "echo") + required("type");
        } else if (has("error")) {
            name = side == Side.CLIENT ? "receiveError" : "throw" + required("error");
        } else {
            throw line.mistake("the case has no type, endpoint or error", "Give one, here or in its group");
        }
        return ir.endpoints().stream()
                .filter(endpoint -> endpoint.name().equals(name)
                        && !endpoint.service().name().equals("AutoDeserializeConfirmService"))
                .findFirst()
                .orElseThrow(() -> line.mistake(
                        "the API has no endpoint " + name,
                        Spelling.suggest(
                                name,
                                ir.endpoints().stream().map(Endpoint::name).toList())));
    }

    private Label label(Section section) {
        Node level = line.get("level", side);
        return new Label(
                line.name(),
                title(section),
                required("topic"),
                required("clause"),
                level == null ? Level.MUST : Shape.constant(level, "\"level\"", Level.class),
                SuiteReader.checks(line.get("checks", side)),
                line.text("hint", side));
    }

    /** The title shows the value if that describes the case fully, and the case's name otherwise. */
    private String title(Section section) {
        String verb;
        if (line.kind(side) == Kind.NEGATIVE) {
            verb = "rejects ";
        } else if (section.equals(Section.ERRORS)) {
            verb = side == Side.CLIENT ? "surfaces " : "throws ";
        } else if (section.equals(side == Side.CLIENT ? Section.REQUESTS : Section.RESPONSES)) {
            verb = side == Side.CLIENT ? "sends " : "returns ";
        } else {
            verb = "accepts ";
        }
        String json = line.text("json", side);
        boolean showsValue = json != null
                && section.equals(ReferenceSections.BODIES)
                && !has("checks")
                && json.length() <= TITLE_TEXT
                && json.matches("[!-~]([ -~]*[!-~])?");
        return verb + (showsValue ? json : line.name().replace('-', ' '));
    }

    private boolean changesMessage() {
        return MESSAGE_KEYS.stream().anyMatch(key -> has(key) && (side == Side.SERVER || !key.equals("plain")));
    }

    private boolean has(String key) {
        return line.get(key, side) != null;
    }

    private String required(String key) {
        String text = line.text(key, side);
        if (text == null) {
            throw line.mistake(
                    "the " + side.label() + "'s case has no \"" + key + "\"", "Give it here or in the group");
        }
        return text;
    }
}
