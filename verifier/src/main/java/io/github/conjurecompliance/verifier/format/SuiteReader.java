package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a test-cases.json. */
public final class SuiteReader {
    /** The newest format that this version reads, and the one that it writes. */
    static final int FORMAT_VERSION = 1;

    private static final List<String> CASE_KEYS =
            List.of("label", "kind", "args", "auth", "request", "response", "returns");
    private static final List<String> LABEL_KEYS =
            List.of("name", "title", "topic", "clause", "level", "checks", "hint");
    // conjure-verification judges media types in every case, so its unlabelled cases keep doing so.
    private static final Set<Check> UNLABELLED = Set.of(Check.CONTENT_TYPE);

    private static final Pattern CREDENTIAL = Pattern.compile(
            "(?i)(\"(?:auth|(?:proxy-)?authorization|cookie)\":)(?:\\[[^]]*+]|\"(?:[^\"\\\\]++|\\\\.)*+\")");

    private final Source file;
    private final Ir ir;
    private final EndpointNames endpoints;

    SuiteReader(Source file, Source irSource) {
        this.file = file;
        this.ir = Documents.read(irSource, Ir::read);
        this.endpoints = new EndpointNames(ir, irSource.name());
    }

    /** Throws {@link InputException} on the first mistake in either file. A suite with no case is a mistake. */
    public static Suite read(Source cases, Source ir) {
        return unchecked(cases, ir, false).checked();
    }

    public static Suite bundled() {
        return BundledSuite.CORE.load();
    }

    public static Source bundledFile(String name) {
        return Source.bundled(SuiteReader.class, name);
    }

    /** In the order in which they are run. */
    public static List<Section> sections(Side side) {
        List<Section> sections = new ArrayList<>(List.of(ReferenceSections.BODIES));
        sections.addAll(side == Side.CLIENT ? ReferenceSections.PARAMETERS : List.of());
        sections.addAll(List.of(Section.REQUESTS, Section.RESPONSES, Section.ERRORS));
        sections.addAll(side == Side.SERVER ? List.of(Section.APPLICATION) : List.of());
        return sections;
    }

    /** A TestCase object without its label and its index, which change when other cases are added. */
    public static Node essence(Node entry) {
        Node args = Objects.requireNonNullElse(entry.get("args"), Node.EMPTY).with(Echo.INDEX, null);
        return entry.with("label", null).with("args", args.members().isEmpty() ? null : args);
    }

    static Suite unchecked(Source cases, Source ir, boolean builtIn) {
        Background<Node> document = new Background<>("suite", () -> Documents.parse(cases));
        SuiteReader reader = new SuiteReader(cases, ir);
        try {
            List<CaseDefinition> definitions = reader.read(document.get());
            Suite.Header header = reader.header(document.get(), builtIn)
                    .withSecrets(builtIn ? List.of() : FileSecrets.in(reader.ir, definitions));
            return new Suite(header, reader.ir, ir, definitions, suite -> cases);
        } catch (InputException e) {
            throw e.in(cases.name());
        }
    }

    Ir ir() {
        return ir;
    }

    private List<CaseDefinition> read(Node document) {
        Node format = Shape.optional(document, "formatVersion");
        if (format != null) {
            Documents.checkFormat(format, FORMAT_VERSION, "the suite");
        }
        if (document.get("services") != null) {
            throw Shape.mistake(
                    document,
                    "this is a Conjure IR, not a suite of test cases",
                    "Check that the two files are not swapped");
        }
        Shape.onlyKeys(
                document,
                "the suite",
                List.of("formatVersion", "version", "partial", "notes", "application", "client", "server", "$schema"));
        List<CaseDefinition> cases = new ArrayList<>();
        for (Side side : Side.values()) {
            Node sections = Objects.requireNonNullElse(document.get(side.label()), Node.NULL);
            Shape.onlyKeys(
                    sections,
                    "\"" + side.label() + "\"",
                    sections(side).stream().map(Section::key).toList());
            for (Section section : sections(side)) {
                for (Node.Member member : Shape.members(sections, section.key())) {
                    cases.addAll(group(side, section, member, 0));
                }
            }
        }
        if (cases.isEmpty()) {
            throw Shape.mistake(document, "the suite has no cases", "Add some under \"client\" or \"server\"");
        }
        return cases;
    }

    Suite.Header header(Node document, boolean builtIn) {
        return new Suite.Header(
                file.name(),
                Shape.optionalText(document, "version"),
                "true".equals(Shape.optionalText(document, "partial")),
                false,
                notes(document),
                builtIn ? Suite.Origin.BUNDLED : Suite.Origin.FILE,
                application(document),
                List.of());
    }

    static List<String> notes(Node holder) {
        return Shape.items(holder, "notes").stream()
                .map(note -> Shape.scalar(note, "a note"))
                .toList();
    }

    private Suite.Application application(Node document) {
        Node server = Objects.requireNonNullElse(document.get("server"), Node.NULL);
        if (server.get(Section.APPLICATION.key()) != null && server.members().size() > 1) {
            throw Shape.mistake(
                    server,
                    "\"server\" has cases for an application and cases for an echo server",
                    "Put them in two suites");
        }
        return ApplicationSection.read(ir, Objects.requireNonNullElse(document.get("application"), Node.NULL));
    }

    /** {@code linesBefore} is for a group that was parsed apart from its file. */
    List<CaseDefinition> group(Side side, Section section, Node.Member member, int linesBefore) {
        Endpoint endpoint = endpoints.find(member, ReferenceSections.service(section));
        CaseGroup group = ReferenceSections.group(endpoints, side, section, member.key(), endpoint);
        Node content = member.value();
        String what = "\"" + group.endpointKey() + "\"";
        List<Node> entries = new ArrayList<>();
        List<Node> labels = List.of();
        int positives = Integer.MAX_VALUE;
        if (group.section().equals(ReferenceSections.BODIES)) {
            Shape.onlyKeys(content, what, List.of("positive", "negative", "labels"));
            entries.addAll(Shape.items(content, "positive"));
            positives = entries.size();
            entries.addAll(Shape.items(content, "negative"));
            labels = Shape.items(content, "labels");
            if (!labels.isEmpty() && labels.size() != entries.size()) {
                throw Shape.mistake(
                        content,
                        what + " has " + labels.size() + " labels for " + entries.size() + " cases",
                        "Give one for each positive and then each negative, or none");
            }
        } else {
            entries.addAll(Shape.asItems(content, what));
        }
        List<CaseDefinition> cases = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Node entry = entries.get(i);
            int line = linesBefore + entry.line();
            Kind kind = i < positives ? Kind.POSITIVE : Kind.NEGATIVE;
            Node label = labels.isEmpty() ? null : labels.get(i);
            String text = null;
            try {
                if (ReferenceSections.contains(group.section())) {
                    text = Shape.scalar(entry, "a case of " + what);
                } else {
                    Shape.onlyKeys(entry, "a case of " + what, CASE_KEYS);
                    kind = Objects.requireNonNullElse(Shape.optionalConstant(entry, "kind", Kind.class), kind);
                    label = Shape.optional(entry, "label");
                }
                CaseCall call = text == null ? call(group.side(), entry) : ReferenceSections.call(ir, group, i, text);
                cases.add(new CaseDefinition(
                        group, kind, label(label, group, kind, entry), call, text, file.name(), line));
            } catch (InputException e) {
                throw e.at(file.name(), line);
            }
        }
        return cases;
    }

    /** A case with no name is known by its content. */
    private static Label label(@Nullable Node given, CaseGroup group, Kind kind, Node entry) {
        Node label = Objects.requireNonNullElse(given, Node.NULL);
        Shape.onlyKeys(label, "the label", LABEL_KEYS);
        String name = Shape.optionalText(label, "name");
        String title = name == null ? "" : name.replace('-', ' ');
        if (name == null) {
            String content = ReferenceSections.contains(group.section())
                    ? entry.text()
                    : essence(entry).toString();
            name = kind.label() + "-" + CaseIds.hash(content);
            if (!ReferenceSections.contains(group.section())) {
                content = CREDENTIAL.matcher(content).replaceAll("$1\"***\"");
            }
            boolean sends = ReferenceSections.PARAMETERS.contains(group.section());
            title = (kind == Kind.NEGATIVE ? "rejects " : sends ? "sends " : "accepts ")
                    + (content.isBlank() ? "a blank body" : content);
        }
        return new Label(
                name,
                Objects.requireNonNullElse(Shape.optionalText(label, "title"), title),
                Shape.optionalText(label, "topic"),
                Shape.optionalText(label, "clause"),
                Shape.optionalConstant(label, "level", Level.class),
                given == null ? UNLABELLED : checks(label.get("checks")),
                Shape.optionalText(label, "hint"));
    }

    public static Set<Check> checks(@Nullable Node list) {
        Set<Check> checks = EnumSet.noneOf(Check.class);
        for (Node check : Shape.asItems(list, "\"checks\"")) {
            checks.add(Shape.constant(check, "a check", Check.class));
        }
        return checks;
    }

    private static CaseCall call(Side side, Node entry) {
        String own = side == Side.CLIENT ? "request" : "response";
        if (Shape.optional(entry, own) != null) {
            throw new InputException(
                    "a " + side.label() + "'s case has \"" + own + "\", and the " + side.label() + " makes its own",
                    "Give \"" + (side == Side.CLIENT ? "args" : "returns") + "\" instead");
        }
        Map<String, String> args = new LinkedHashMap<>();
        for (Node.Member arg : Shape.members(entry, "args")) {
            args.put(arg.key(), Shape.scalar(arg.value(), "the argument " + arg.key()));
        }
        Node changes = Shape.optional(entry, SuiteWriter.messageKey(side));
        return new CaseCall(
                args,
                Shape.optionalText(entry, "auth"),
                Shape.optionalText(entry, "returns"),
                changes == null ? null : changes(side, changes));
    }

    private static MessageChanges changes(Side side, Node changes) {
        List<String> keys = new ArrayList<>(List.of("headers", "body", "bodyBase64", "framing"));
        keys.addAll(side == Side.CLIENT ? List.of("status") : List.of("method", "target"));
        Shape.onlyKeys(changes, "\"" + SuiteWriter.messageKey(side) + "\"", keys);
        Node body = changes.get("body");
        if (body != null && body.is(Node.Kind.NULL)) {
            throw Shape.mistake(body, "\"body\" is null", "Put null in quotes to send that text, or remove the key");
        }
        Map<String, List<String>> headers = new LinkedHashMap<>();
        for (Node.Member header : Shape.members(changes, "headers")) {
            String what = "the header " + Texts.quote(header.key());
            headers.put(
                    header.key(),
                    Shape.asItems(header.value(), what).stream()
                            .map(line -> Shape.scalar(line, what))
                            .toList());
        }
        String base64 = Shape.optionalText(changes, "bodyBase64");
        try {
            return new MessageChanges(
                    Shape.optionalText(changes, "method"),
                    Shape.optionalText(changes, "target"),
                    status(Shape.optionalText(changes, "status")),
                    headers,
                    Shape.optionalText(changes, "body"),
                    base64 == null ? null : Bytes.fromBase64(base64),
                    Shape.optionalConstant(changes, "framing", Framing.class));
        } catch (IllegalArgumentException e) {
            throw Shape.mistake(changes, "\"bodyBase64\" is not Base64", "Use the standard alphabet, on one line");
        }
    }

    public static @Nullable Integer status(@Nullable String text) {
        if (text != null && !text.matches("\\d{3}")) {
            throw new InputException("the status is " + Texts.quote(text), "Give a number from 200 to 599");
        }
        return text == null ? null : Integer.valueOf(text);
    }
}
