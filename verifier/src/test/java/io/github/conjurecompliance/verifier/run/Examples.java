package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.rule.Side;

/** A small suite with one case of each kind. */
public final class Examples {
    public static final Suite SUITE = SuiteReader.read(
            Source.of("test-cases.yml", """
            client:
              autoDeserialize:
                receiveBox:
                  positive: ['{"value":1.5}', '{"value":-0.0}']
                  negative: ['{"value":"1.23"}']
                receiveSet:
                  negative: ['[1,1]', 'null']
              requests:
                find: [{label: {name: space}, args: {name: '"a b"'}}]
              responses:
                find:
                  - {label: {name: cut}, kind: negative, args: {name: '"a"'}, response: {body: '"a', framing: cut_short}}
                  - {label: {name: chunks}, args: {name: '"a"'}, response: {body: '"é😀"', framing: chunked}}
                  - label: {name: smile}
                    args: {name: '"a"'}
                    response: {bodyBase64: OikKAEBh, headers: {Content-Type: [application/x-jackson-smile]}}
            server:
              autoDeserialize:
                echo:
                  positive: ['{"value":1.5}']
                  negative: ['{"value":"it''s $HOME `é` -%\\n"}']
              requests:
                find: [{label: {name: space}, args: {name: '"a b"'}}]
            """),
            Source.of(
                    "api.json",
                    Irs.text(
                            "object Box: value double",
                            "GET AutoDeserializeService.receiveBox /body/receiveBox/{index} returns Box: path index integer",
                            "GET AutoDeserializeService.receiveSet /body/receiveSet/{index} returns set<integer>: path index integer",
                            "POST AutoDeserializeConfirmService.receiveBox /confirm/receiveBox/{index}: path index integer, body body Box",
                            "GET find /find/{name} returns string: path name string",
                            "POST echo /echo returns Box: body body Box")));

    public static final IgnoreList EVERYTHING = list("rules: [{globs: ['**'], reason: known}]");

    private Examples() {}

    static IgnoreList list(String yaml) {
        return IgnoreList.load(Source.of("list.yml", yaml));
    }

    static CaseTest find(Side side, String text) {
        return SUITE.cases(side).stream()
                .filter(testCase -> testCase.text().startsWith(text))
                .map(CaseTest::new)
                .findFirst()
                .orElseThrow();
    }
}
