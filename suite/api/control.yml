# The verification server's control API. docs/control-api.md explains it.
types:
  definitions:
    default-package: io.github.conjurecompliance.api.control
    objects:
      Health:
        fields:
          version: string
          suiteVersion: optional<string>
          suiteDigest:
            type: string
            docs: Differs between servers that hold other cases or another IR.
          clientCases: integer

      CaseStart:
        fields:
          id: string
          confirm:
            type: optional<boolean>
            docs: True if the next call sends the value back.

      ObservedMessage:
        fields:
          method: optional<string>
          target: optional<string>
          status: optional<integer>
          headers:
            type: list<list<string>>
            docs: A name and a value for each line.
          body: binary
          framing: string

      ObservedFault:
        fields:
          rule:
            type: optional<string>
            docs: The id of the rule that is broken.
          path: string
          clause: string
          level: string
          message: string

      ObservedExchange:
        fields:
          request: ObservedMessage
          response: optional<ObservedMessage>
          fault: optional<ObservedFault>

      ClientOutcome:
        docs: What the client made of a case. Give one of `result`, `error`, `failure` and `unsupported`.
        fields:
          id:
            type: optional<string>
            docs: The case's id. Or give `endpoint` and `index`.
          endpoint: optional<string>
          index: optional<integer>
          result: optional<string>
          error: optional<string>
          failure: optional<string>
          unsupported: optional<string>
          status: optional<integer>

      CaseVerdict:
        fields:
          id: string
          status:
            type: string
            docs: '`passed`, `failed`, `warned`, `skipped`, `served` or `missed`.'
          message: optional<string>

      Verdicts:
        fields:
          compliant:
            type: boolean
            docs: True once a case has passed and none is failed, missed or only served.
          cases: list<CaseVerdict>

services:
  VerificationControlService:
    name: Verification Control Service
    package: io.github.conjurecompliance.api.control
    base-path: /conjure-compliance
    endpoints:
      getHealth:
        http: GET /health
        returns: Health
      getMissedCases:
        http: GET /missed
        docs: The ids of the cases that no request has asked for. RFC 004's final call.
        returns: list<string>
      reportOutcome:
        http: POST /outcomes
        docs: Tells the server what it cannot see, such as that the client rejected a response.
        args:
          outcome: ClientOutcome
        returns: CaseVerdict
      getVerdicts:
        http: GET /verdicts
        returns: Verdicts
      reset:
        http: POST /reset
        docs: Forgets this run.
      beginCase:
        http: POST /begin
        docs: Attributes the run's requests to this case, whatever their path, until `endCase`.
        args:
          start: CaseStart
      endCase:
        http: POST /end
        returns: list<ObservedExchange>
      abortCase:
        http: POST /abort
        docs: Closes the connections of the case under way, to free a client that hangs.
