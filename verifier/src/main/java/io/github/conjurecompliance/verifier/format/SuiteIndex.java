package io.github.conjurecompliance.verifier.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.IndexedGroup;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says where each group of a bundled suite is in its file, and what its cases are called. The build writes it, so
 * that a run parses only the groups that it uses.
 *
 * <p>Its lines are the file's checksum, the suite without its cases, and then one for each group. That has, between tabs,
 * the side, the section, the endpoint, the first byte, the end, the lines before it and the names.
 */
public final class SuiteIndex {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int GROUP_DEPTH = 3;
    private static final int GROUP_FIELDS = 6;

    private SuiteIndex() {}

    /** The build calls this with the folder of the compiled classes. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0], SuiteIndex.class.getPackageName().split("\\.", -1));
        for (BundledSuite suite : BundledSuite.values()) {
            Files.writeString(
                    folder.resolve(suite.indexFile()), of(SuiteReader.bundledFile(suite.casesFile()), suite.ir()));
        }
    }

    static String of(Source cases, Source ir) throws IOException {
        Map<String, String> places = places(cases);
        Map<String, StringBuilder> groups = new LinkedHashMap<>();
        for (Case testCase : SuiteReader.unchecked(cases, ir, true).cases()) {
            groups.computeIfAbsent(
                            String.join(
                                    "\t",
                                    testCase.side().label(),
                                    testCase.section().key(),
                                    testCase.endpointKey()),
                            key -> new StringBuilder(key + "\t" + requireNonNull(places.get(key))))
                    .append('\t')
                    .append(testCase.name());
        }
        Node header = Documents.parse(cases).with("client", null).with("server", null);
        return CaseIds.hash(cases.content()) + "\n" + header + "\n" + String.join("\n", groups.values());
    }

    /** Null if the index is of another file, as after an IDE has copied a changed suite and run no build step. */
    static @Nullable Suite read(String index, Source cases, Source ir) {
        List<String> lines = List.of(index.split("\n", -1));
        if (!lines.get(0).equals(CaseIds.hash(cases.content()))) {
            return null;
        }
        SuiteReader reader = new SuiteReader(cases, ir);
        byte[] bytes = cases.content().toArray();
        Map<String, Section> sections = new HashMap<>();
        for (Side side : Side.values()) {
            for (Section section : SuiteReader.sections(side)) {
                sections.put(section.key(), section);
            }
        }
        List<IndexedGroup> groups = new ArrayList<>();
        for (String line : lines.subList(2, lines.size())) {
            List<String> fields = Arrays.asList(line.split("\t", -1));
            Side side = fields.get(0).equals(Side.CLIENT.label()) ? Side.CLIENT : Side.SERVER;
            Section section = requireNonNull(sections.get(fields.get(1)));
            String key = fields.get(2);
            groups.add(new IndexedGroup(side, section, key, fields.subList(GROUP_FIELDS, fields.size()), () -> {
                int start = Integer.parseInt(fields.get(3));
                String text = new String(bytes, start, Integer.parseInt(fields.get(4)) - start, StandardCharsets.UTF_8);
                Node content = Documents.parse(Source.of(cases.name(), text));
                return reader.group(side, section, new Node.Member(key, content), Integer.parseInt(fields.get(5)));
            }));
        }
        Suite.Header header = reader.header(Documents.parse(Source.of(cases.name(), lines.get(1))), true);
        return new Suite(header, reader.ir(), ir, cases, groups);
    }

    private static Map<String, String> places(Source cases) throws IOException {
        Map<String, String> places = new HashMap<>();
        try (JsonParser parser = JSON.createParser(cases.content().toArray())) {
            List<String> keys = new ArrayList<>();
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isStructStart()) {
                    keys.add(parser.currentName());
                }
                if (token.isStructStart() && keys.size() > GROUP_DEPTH) {
                    JsonLocation start = parser.currentTokenLocation();
                    long end = parser.skipChildren().currentLocation().getByteOffset();
                    places.put(
                            String.join("\t", keys.subList(1, keys.size())),
                            start.getByteOffset() + "\t" + end + "\t" + (start.getLineNr() - 1));
                }
                if (parser.currentToken().isStructEnd()) {
                    keys.remove(keys.size() - 1);
                }
            }
        }
        return places;
    }
}
