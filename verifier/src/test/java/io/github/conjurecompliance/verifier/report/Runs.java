package io.github.conjurecompliance.verifier.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Small suites, and runs on them, for the tests of ignore lists and reports. */
public final class Runs {
    /** Breaks out of every context that a report puts text in. */
    public static final String HOSTILE =
            "</script><script>window.hacked=1</script><img src=x onerror=\"window.hacked=1\">"
                    + "<!-- ]]> &amp; | `a` **b** [c](http://localhost/) www.example.com @team \u001b[31m \u202e \ud800 \uffff";

    /** What an implementation does with a case. */
    public enum Fate {
        PASS,
        BREAK_MUST,
        BREAK_OTHERWISE,
        BREAK_SHOULD,
        SKIP,
        UNREACHABLE,
        NOT_SELECTED
    }

    private static final String IR = """
            {"version": 1, "types": [], "errors": [], "services": [{
              "serviceName": {"name": "AutoDeserializeService", "package": "example"},
              "endpoints": [RECEIVERS, {
                "endpointName": "echo", "httpMethod": "POST", "httpPath": "/body/echo",
                "args": [{"argName": "body", "type": TEXT, "paramType": {"type": "body", "body": {}}}],
                "returns": TEXT}]}]}
            """;
    private static final String RECEIVER = """
            {"endpointName": "NAME", "httpMethod": "GET", "httpPath": "/body/NAME/{index}",
             "args": [{"argName": "index", "type": {"type": "primitive", "primitive": "INTEGER"},
                       "paramType": {"type": "path", "path": {}}}],
             "returns": {"type": "primitive", "primitive": "TYPE"}}
            """;

    /** Its cases are known by their names: one, two, word, empty, number, and the server's hello and five. */
    public static final Suite SMALL = suite("""
            {"version": "1.2.3",
             "client": {"autoDeserialize": {
               "number": {"positive": ["1", "2"], "negative": ["\\"word\\""], "labels": [
                 {"name": "one", "topic": "numbers"}, {"name": "two", "topic": "numbers"},
                 {"name": "word", "topic": "casts"}]},
               "text": {"positive": ["\\"\\""], "negative": ["0"], "labels": [
                 {"name": "empty", "topic": "texts"}, {"name": "number", "topic": "casts"}]}}},
             "server": {"autoDeserialize": {
               "echo": {"positive": ["\\"hello\\""], "negative": ["5"], "labels": [
                 {"name": "hello", "topic": "texts"}, {"name": "five", "topic": "casts"}]}}}}
            """);

    private Runs() {}

    /** The API has the client endpoints text and number, and the server endpoint echo. */
    public static Suite suite(String cases) {
        String receivers = RECEIVER.replace("NAME", "text").replace("TYPE", "STRING") + ","
                + RECEIVER.replace("NAME", "number").replace("TYPE", "INTEGER");
        String ir = IR.replace("RECEIVERS", receivers)
                .replace("TEXT", "{\"type\": \"primitive\", \"primitive\": \"STRING\"}");
        return SuiteReader.read(Source.of("cases.json", cases), Source.of("api.json", ir));
    }

    /** A suite whose client endpoint text has these cases. */
    public static Suite texts(List<String> positive, List<String> negative, String... notes) {
        Node cases = Node.of("positive", positive).with("negative", negative);
        Node client = Node.of("autoDeserialize", Node.of("text", cases));
        return suite(Node.of("notes", List.of(notes)).with("client", client).toString());
    }

    /** A real run of a client that hands over whatever it is sent, and so fails each negative case. */
    public static RunResult ofGullibleClient(String name, Suite suite, IgnoreList list, boolean strict) {
        return ofGullibleClient(name, suite, list, strict, Map.of());
    }

    /** The same, with these headers on each request. */
    public static RunResult ofGullibleClient(
            String name, Suite suite, IgnoreList list, boolean strict, Map<String, String> headers) {
        ClientAdapter client = call -> {
            URI uri = URI.create(call.baseUri() + "/body/" + call.endpoint() + "/"
                    + call.args().get("index"));
            HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
            connection.setRequestProperty("Accept", "application/json");
            headers.forEach(connection::setRequestProperty);
            try (InputStream body = connection.getInputStream()) {
                return Outcome.result(new String(body.readAllBytes(), UTF_8));
            }
        };
        TestSet tests = TestChoice.testsOf(suite);
        try (ServerHandle handle = ServerHandle.embedded(suite);
                Runner runner = new Runner(new RunConfig(name, tests, list, strict, Duration.ZERO, null, null))
                        .client(handle, () -> client)) {
            tests.tests(Side.CLIENT).forEach(runner::verify);
            return runner.result();
        }
    }

    /** A run of the client's cases of {@link #SMALL}, in which those that are not named pass. */
    public static RunResult small(IgnoreList list, Map<String, Fate> fates) {
        return of(SMALL, Set.of(Side.CLIENT), list, false, testCase -> fates.getOrDefault(testCase.name(), Fate.PASS));
    }

    /** The verdicts that the runner gives for these fates, without the calls. */
    public static RunResult of(
            Suite suite, Set<Side> sides, IgnoreList list, boolean strict, Function<Case, Fate> fates) {
        List<Verdict> verdicts = new ArrayList<>();
        TestSet tests = TestChoice.testsOf(suite);
        for (ComplianceTest test : tests.tests()) {
            Case testCase = ((CaseTest) test).testCase();
            Fate fate = sides.contains(testCase.side()) ? fates.apply(testCase) : Fate.NOT_SELECTED;
            if (fate != Fate.NOT_SELECTED) {
                verdicts.add(verdict((CaseTest) test, fate, list, strict));
            }
        }
        return new RunResult("Example", tests, sides, strict, verdicts);
    }

    /** Null for a fate in which nothing is wrong. */
    public static Symptom symptom(Fate fate) {
        return switch (fate) {
            case BREAK_MUST -> Symptoms.byId().get("accepts-number-as-string");
            case BREAK_OTHERWISE -> Symptoms.byId().get("string-trimmed");
            case BREAK_SHOULD -> Symptoms.byId().get("zero-sign-lost");
            default -> null;
        };
    }

    private static Verdict verdict(CaseTest test, Fate fate, IgnoreList list, boolean strict) {
        Case testCase = test.testCase();
        Verdicts verdicts = new Verdicts(strict, list::find);
        Level level = fate == Fate.BREAK_SHOULD ? Level.SHOULD : Level.MUST;
        Finding finding =
                switch (fate) {
                    case BREAK_MUST, BREAK_OTHERWISE, BREAK_SHOULD ->
                        Finding.of(
                                symptom(fate),
                                "It broke a " + level.label() + ".",
                                Rule.WRONG_TYPE.at(Location.VALUE, "is wrong").withLevel(level));
                    case UNREACHABLE ->
                        Finding.of(Symptom.NOT_TESTED, "It did not start.", null)
                                .with("cause", "No luck.\nStart it.");
                    default -> null;
                };
        if (fate == Fate.UNREACHABLE || fate == Fate.SKIP) {
            return fate == Fate.SKIP ? verdicts.skipped(test, "It does not apply.") : Verdicts.untested(test, finding);
        }
        Request request = new Request(
                "GET",
                "/body/" + testCase.endpointKey() + "/" + testCase.position(),
                Headers.NONE,
                Bytes.EMPTY,
                Framing.WHOLE);
        Exchange exchange = new Exchange(request, new Response(200, Headers.NONE, Bytes.EMPTY, Framing.WHOLE), null);
        return verdicts.of(test, finding, Transcript.ofExample(exchange, ""), null, Duration.ofMillis(1500));
    }

    /** A real run with {@link #HOSTILE} in a body, the name, a note, a reason and a link. */
    public static RunResult hostile() {
        String body = HOSTILE.replace("\ud800", "");
        Suite suite = texts(List.of(JsonText.quote(body)), List.of(body, "1"), HOSTILE);
        String id = suite.cases().get(2).id();
        Node rule = Node.of("ids", List.of(id))
                .with("reason", HOSTILE)
                .with("link", "javascript:window.hacked=1//" + HOSTILE)
                .with("deliberate", true);
        Source list = Source.of(HOSTILE, Node.of("rules", List.of(rule)).toString());
        return ofGullibleClient(HOSTILE, suite, IgnoreList.load(list), false);
    }
}
