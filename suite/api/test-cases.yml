# The types of test-cases.json and ignored-test-cases.json. docs/file-formats.md explains them.
types:
  definitions:
    default-package: io.github.conjurecompliance.api.cases
    objects:
      EndpointName:
        alias: string
        docs: '`endpoint`, or `Service.endpoint` or `package.Service.endpoint` where that is ambiguous.'

      TestCases:
        fields:
          formatVersion: optional<integer>
          version:
            type: optional<string>
            docs: The suite's SemVer version.
          partial:
            type: optional<boolean>
            docs: True for a part of a larger suite. Ignore lists then keep entries that name none of its cases.
          notes:
            type: list<string>
            docs: What the suite leaves out. Reports repeat these.
          client: optional<ClientTestCases>
          server: optional<ServerTestCases>

      ClientTestCases:
        fields:
          autoDeserialize: map<EndpointName, PositiveAndNegativeTestCases>
          singleHeaderService: map<EndpointName, list<string>>
          singlePathParamService: map<EndpointName, list<string>>
          singleQueryParamService: map<EndpointName, list<string>>
          requests: map<EndpointName, list<TestCase>>
          responses: map<EndpointName, list<TestCase>>
          errors: map<EndpointName, list<TestCase>>

      ServerTestCases:
        fields:
          autoDeserialize: map<EndpointName, PositiveAndNegativeTestCases>
          requests: map<EndpointName, list<TestCase>>
          responses: map<EndpointName, list<TestCase>>
          errors: map<EndpointName, list<TestCase>>

      PositiveAndNegativeTestCases:
        fields:
          positive: list<string>
          negative: list<string>
          labels:
            type: list<CaseLabel>
            docs: None, or one for each positive and then each negative.

      CaseLabel:
        fields:
          name:
            type: optional<string>
            docs: The last part of the case's id.
          title:
            type: optional<string>
            docs: What test trees and reports call the case.
          topic: optional<string>
          clause: optional<string>
          level: optional<CaseLevel>
          checks: set<CaseCheck>
          hint:
            type: optional<string>
            docs: Shown with a failure of the case.

      TestCase:
        fields:
          label: optional<CaseLabel>
          kind:
            type: optional<CaseKind>
            docs: Positive unless it is given.
          args:
            type: map<string, string>
            docs: Conjure JSON text, by argument name.
          auth: optional<string>
          request:
            type: optional<HttpMessage>
            docs: For servers. Changes to the request that `args` and `auth` make.
          response:
            type: optional<HttpMessage>
            docs: For clients. Changes to the response that `returns` makes.
          returns:
            type: optional<string>
            docs: The result, as Conjure JSON text.

      HttpMessage:
        fields:
          method: optional<string>
          target: optional<string>
          status: optional<integer>
          headers:
            type: map<string, list<string>>
            docs: Each entry replaces that header's lines. An empty list removes the header.
          body: optional<string>
          bodyBase64: optional<binary>
          framing: optional<BodyFraming>

      CaseKind:
        values: [POSITIVE, NEGATIVE]
      CaseLevel:
        values: [MUST, SHOULD]
      CaseCheck:
        values:
          - ACCEPT
          - USER_AGENT
          - CONTENT_TYPE
          - EMPTY_BODY_CONTENT_TYPE
          - CONTENT_LENGTH
          - TARGET
          - ESCAPING
          - SET_ORDER
          - FAILURE_STATUS
      BodyFraming:
        values: [WHOLE, CHUNKED, CUT_SHORT, CHUNKED_CUT_SHORT]

      IgnoredTestCases:
        fields:
          client: optional<IgnoredSections>
          server: optional<IgnoredSections>
          rules: list<IgnoreRule>
          writtenFor:
            type: map<string, string>
            docs: By `client` or `server`, the name of the one implementation that may update the list.

      IgnoredSections:
        docs: The first four list a case's exact text. The others list the last part of its id.
        fields:
          autoDeserialize: map<EndpointName, set<string>>
          singleHeaderService: map<EndpointName, set<string>>
          singlePathParamService: map<EndpointName, set<string>>
          singleQueryParamService: map<EndpointName, set<string>>
          requests: map<EndpointName, set<string>>
          responses: map<EndpointName, set<string>>
          errors: map<EndpointName, set<string>>

      IgnoreRule:
        docs: Covers each case that any of `ids`, `globs` and `topics` names, if it has one of the `symptoms`. Either part may be empty.
        fields:
          ids: set<string>
          globs: set<string>
          topics: set<string>
          side:
            type: optional<string>
            docs: '`client` or `server`, to keep the rule to that end.'
          reason: optional<string>
          link: optional<string>
          deliberate:
            type: optional<boolean>
            docs: True for a choice, rather than a bug.
          symptoms: set<string>
