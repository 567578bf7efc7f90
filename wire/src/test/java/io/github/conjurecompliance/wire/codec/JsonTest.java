package io.github.conjurecompliance.wire.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.TreeParser;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static Reading read(String type, String json) {
        Ir ir = Irs.of(
                "enum Colour: RED, DARK_GREEN",
                "object Item: fooBar integer, note optional<string>, tags list<string>",
                "union Shape: circle double, label optional<string>",
                "object Tree: children list<Tree>",
                "alias Maybe: optional<integer>",
                "object Holder: maybe Maybe",
                "alias It: " + type);
        return Json.read(ir, Irs.type(ir, "It"), json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            string | "\\u0041\\/" | "A/"
            integer | -2147483648 | -2147483648
            safelong | 9007199254740991 | 9007199254740991
            double | 1e2 | 100.0
            double | -0.0 | -0.0
            double | "-Infinity" | "-Infinity"
            uuid | "ABCDEF01-0000-4000-8000-000000000000" | "abcdef01-0000-4000-8000-000000000000"
            rid | "ri.a..b.c.d" | "ri.a..b.c.d"
            bearertoken | "a+/==" | "a+/=="
            binary | "" | ""
            datetime | "2024-02-29T01:00:00.5+01:30" | "2024-02-28T23:30:00.500Z"
            Item | {"note":null,"tags":null,"fooBar":1} | {"fooBar":1,"tags":[]}
            Item | {"fooBar":1,"foo-bar":2} | {"fooBar":1,"tags":[]}
            Holder | {"maybe":null} | {}
            Shape | {"circle":1,"type":"circle"} | {"type":"circle","circle":1.0}
            Shape | {"type":"label","label":null} | {"type":"label","label":null}
            Shape | {"type":"later","later":[1]} | {"type":"later","later":[1]}
            Colour | "BLUE" | "BLUE"
            Tree | {"children":[{}]} | {"children":[{"children":[]}]}
            list<optional<integer>> | [null,1] | [null,1]
            map<double;optional<integer>> | {"1e1":1,"NaN":null} | {"10.0":1}
            java.lang.Long=safelong | 5 | 5
            """)
    void aClientMustAccept(String type, String json, String plainForm) {
        Reading reading = read(type, json);
        assertThat(reading.violations().duty(Side.CLIENT)).isEqualTo(Duty.MUST_ACCEPT);
        assertThat(Json.write(reading.value())).isEqualTo(plainForm);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            double | "1.23" | 5.1 | $ is a string where a double is required
            double | "nan" | 5.1 | $ is a string where a double is required
            double | NaN | 5 | the body is not JSON
            integer | 2147483648 | 5.1 | $ is 2147483648, outside the range of an integer
            integer | 1e999999999999 | 5.1 | outside the range
            integer | 1.0000000000000000001 | 5.1 | a fraction
            integer | 01 | 5 | the body is not JSON
            integer | 1 2 | 5 | there is more text after the first value
            safelong | -9007199254740992 | 5.1 | outside the range of a safelong
            boolean | 0 | 5.1 | $ is a number where a boolean is required
            uuid | "1-1-1-1-1" | 5.1 | not a UUID
            rid | "ri.A.b.c.d" | 5.1 | not a resource identifier
            bearertoken | "a=b" | 5.1 | not a bearer token
            binary | "-_-_" | 5.1 | not Base64
            datetime | "2023-02-29T00:00:00Z" | 5.1 | not an ISO 8601 datetime
            datetime | "2020-05-01T10:00:00+02:00[Europe/Rome]" | 5.1 | not an ISO 8601 datetime
            datetime | "2020-05-01 10:00:00Z" | 5.1 | not an ISO 8601 datetime
            any | null | 5.6.1 | $ is null where an any is required
            list<any> | [1,null] | 5.6.1 | $[1] is null
            list<Item> | [{"fooBar":1},{"foo_bar":1}] | 5.6.1 | $[1].fooBar is missing where an integer is required
            Item | [] | 5.3 | $ is an array where an Item is required
            Shape | {"type":"circle"} | 5.6.1 | $.circle is missing
            Shape | {"circle":1} | 5.4 | $.type is missing
            map<integer;string> | {"a b":""} | 7 | the key of $["a b"] is "a b", which is not an integer
            """)
    void everyoneMustReject(String type, String json, String clause, String message) {
        Violations violations = read(type, json).violations();
        for (Side side : Side.values()) {
            assertThat(violations.duty(side)).isEqualTo(Duty.MUST_REJECT);
        }
        Violation fault = violations.worstWritten(Set.of(), Set.of());
        assertThat(fault.clause()).isEqualTo(clause);
        assertThat(fault.level()).isEqualTo(Level.MUST);
        assertThat(fault.sentence()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            list<string> | null | SHOULD_ACCEPT | SHOULD_ACCEPT | MUST
            Item | {"fooBar":1,"tags":null} | MUST_ACCEPT | MUST_ACCEPT | SHOULD
            Item | {"fooBar":1,"note":null} | MUST_ACCEPT | MUST_ACCEPT |
            Item | {"fooBar":1,"more":1} | MUST_ACCEPT | MUST_REJECT | MUST
            Item | {"fooBar":1,"fooBar":1} | UNDECIDED | UNDECIDED | SHOULD
            set<double> | ["NaN","NaN"] | REJECT_OR_DEDUPLICATE | REJECT_OR_DEDUPLICATE | SHOULD
            set<double> | [0.0,-0.0] | MUST_ACCEPT | MUST_ACCEPT |
            map<double;integer> | {"1":1,"1.0":1} | SHOULD_REJECT | SHOULD_REJECT | SHOULD
            map<boolean;integer> | {"True":1} | UNDECIDED | UNDECIDED | MUST
            Colour | "BLUE" | MUST_ACCEPT | UNDECIDED |
            Colour | "red" | SHOULD_REJECT | SHOULD_REJECT | SHOULD
            any | {"a":null} | UNDECIDED | UNDECIDED |
            integer | 1.0 | UNDECIDED | UNDECIDED | SHOULD
            binary | "YQ" | SHOULD_REJECT | SHOULD_REJECT | MUST
            datetime | "2020-05-01T10:00Z" | UNDECIDED | UNDECIDED |
            datetime | "2016-12-31T23:59:60Z" | UNDECIDED | UNDECIDED |
            datetime | "2020-05-01T10:00:00" | UNDECIDED | UNDECIDED | MUST
            datetime | "2020-05-01T10:00:00.0000000000Z" | SHOULD_REJECT | SHOULD_REJECT |
            """)
    void followsTheRulings(String type, String json, Duty client, Duty server, Level written) {
        Violations violations = read(type, json).violations();
        Violation fault = violations.worstWritten(Set.of(), Set.of());
        assertThat(violations.duty(Side.CLIENT)).isEqualTo(client);
        assertThat(violations.duty(Side.SERVER)).isEqualTo(server);
        assertThat(fault == null ? null : fault.level()).isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020-05-01T10:30Z",
                "20200501T103000Z",
                "2020-122T12:30+02",
                "2020-W18-5T10,5Z",
                "2020-05-01T05:00:00-0530",
                "+002020-05-01T10:30:00Z"
            })
    void readsEveryIsoFormAsItsInstant(String text) {
        assertThat(read("datetime", '"' + text + '"').value())
                .isEqualTo(new Value.DateTime(Instant.parse("2020-05-01T10:30:00Z")));
    }

    @Test
    void rejectsInputThatExceedsALimit() {
        assertThat(read("any", "[".repeat(100_000)).violations().all().get(0).message())
                .contains("deeper than the limit of 256");
        assertThat(read("any", "[" + "1,".repeat(TreeParser.MAX_MESSAGE_VALUES) + "1]")
                        .violations()
                        .all()
                        .get(0)
                        .message())
                .contains("limit of 200000 values");
        assertThat(read("double", "1".repeat(5000)).violations().all().get(0).message())
                .contains("exceeds a limit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            set<integer> | [1,2] | [2,1] |
            double | "NaN" | "NaN" |
            any | {"a":1,"b":[2.0]} | {"b":[2],"a":1.0} |
            datetime | "2020-01-01T01:00:00+01:00" | "2020-01-01T00:00Z" |
            map<string;optional<integer>> | {"a":null} | {} |
            double | -0.0 | 0 | SHOULD
            set<double> | [0.0,-0.0] | [0] | SHOULD
            map<double;integer> | {"0.0":1,"-0.0":2} | {"0":2} | SHOULD
            list<datetime> | ["2020-01-01T00:00:00.0019Z"] | ["2020-01-01T00:00:00.001Z"] | SHOULD
            set<Colour> | ["RED","BLUE"] | ["RED","UNKNOWN"] | SHOULD
            map<Colour;integer> | {"BLUE":1} | {"UNKNOWN":1} | SHOULD
            Shape | {"type":"later","later":1} | {"type":"later"} | SHOULD
            list<Colour> | ["RED","BLUE"] | ["RED"] | SHOULD
            Colour | "BLUE" | "RED" | MUST
            datetime | "2020-01-01T00:00:00.001Z" | "2020-01-01T00:00:00.0015Z" | MUST
            list<integer> | [1,2] | [2,1] | MUST
            list<double> | [-0.0,1] | [0,2] | MUST
            set<double> | [-0.0,1] | [0] | MUST
            any | "1" | 1 | MUST
            optional<string> | "" | null | MUST
            """)
    void comparesAsConjureDoes(String type, String expected, String actual, Level level) {
        Violation difference = new Comparison("5", Set.of())
                .between(read(type, expected).value(), read(type, actual).value(), Location.VALUE);
        assertThat(difference == null ? null : difference.level()).isEqualTo(level);
    }

    @Test
    void judgesTheOrderOfASetOnlyWhenAsked() {
        Violation difference = new Comparison("5", Set.of(Check.SET_ORDER))
                .between(
                        read("set<integer>", "[1,2]").value(),
                        read("set<integer>", "[2,1]").value(),
                        Location.VALUE);
        assertThat(difference)
                .hasToString("wire spec 5.2 (should): $ is [2,1] instead of [1,2]: the order of the set was not kept");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    list<Colour> | ["RED","BLUE"] | 1 | SHOULD
    list<Colour> | ["RED","BLUE"] | 0 | MUST
    list<Colour> | ["RED","BLUE"] | | MUST
    map<string;Shape> | {"a":{"type":"later","later":1}} | a.type | SHOULD
    map<string;Shape> | {"a":{"type":"later","later":1}} | ab | MUST
    map<Colour;integer> | {"BLUE":1} | blue | SHOULD
    """)
    void softensOnlyAFaultAtAnUnknownVariant(String type, String json, String path, Level level) {
        Location location = Location.VALUE;
        for (String step : path == null ? new String[0] : path.split("\\.", -1)) {
            location = step.matches("\\d") ? location.element(Integer.parseInt(step)) : location.member(step);
        }
        Violation found = Rule.WRONG_TYPE.at(location, "");

        assertThat(UnknownVariants.soften(found, read(type, json).value(), Location.VALUE)
                        .level())
                .isEqualTo(level);
    }
}
