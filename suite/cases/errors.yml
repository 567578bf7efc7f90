- clause: '3.4'
  accept:
    permission-denied: {error: PermissionDenied}
    invalid-argument: {error: InvalidArgument}
    not-found: {error: NotFound}
    conflict: {error: Conflict}
    request-entity-too-large: {error: RequestEntityTooLarge}
    failed-precondition: {error: FailedPrecondition}
    internal: {error: Internal}
    timeout: {error: Timeout}
    custom-client: {error: CustomClient}
    custom-server: {error: CustomServer}
    json-though-smile-is-acceptable: {error: NotFound, only: server, headers: {Accept: 'application/x-jackson-smile, application/json;q=0.8'}, checks: [content_type]}

- only: client
  clause: '3.4'
  accept:
    not-found-for-an-optional: {error: NotFound, endpoint: receiveOptionalString}
    not-found-for-a-list: {error: NotFound, endpoint: receiveStringList}
    an-error-for-an-any: {error: InvalidArgument, endpoint: receiveAny}
    an-error-for-binary: {error: Conflict, endpoint: receiveBinary}
    not-found-for-optional-binary: {error: NotFound, endpoint: optionalBinary}
    an-error-for-nothing: {error: PermissionDenied, endpoint: voidGet}
    a-server-error-for-a-post: {error: Internal, endpoint: sendString, args: {value: '"a"'}}
    an-error-with-a-charset: {error: Conflict, headers: {Content-Type: 'application/json; charset=utf-8'}}

- endpoint: receiveError
  section: errors
  status: 409
  clause: '5.5'
  accept:
    an-undeclared-error: {body: '{"errorCode":"CONFLICT","errorName":"Later:Unheard","errorInstanceId":"0b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74","parameters":{}}'}
    keys-in-another-order: {body: '{"parameters":{},"errorInstanceId":"1b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74","errorName":"Compliance:Conflict","errorCode":"CONFLICT"}'}
    an-unknown-key: {body: '{"errorCode":"CONFLICT","errorName":"Compliance:Conflict","errorInstanceId":"2b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74","parameters":{},"later":[1]}', clause: '4.1'}
    absent-parameters: {body: '{"errorCode":"CONFLICT","errorName":"Compliance:Conflict","errorInstanceId":"3b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74"}', clause: '5.6.1', level: should, hint: The spec gives every error this key.}
    null-parameters: {body: '{"errorCode":"CONFLICT","errorName":"Compliance:Conflict","errorInstanceId":"4b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74","parameters":null}', clause: '5.6.1', level: should, hint: The spec gives every error this key.}

# What a proxy answers. Failing is a must; reporting the status is a should, which the same case reports as a warning.
- endpoint: receiveError
  only: client
  section: errors
  clause: '3.4'
  checks: [failure_status]
  accept:
    a-value: {section: responses, json: '"plum"', checks: [], clause: '3.1'}
  reject:
    502-with-plain-text: {status: 502, body: upstream is down, headers: {Content-Type: text/plain}}
    404-with-html: {status: 404, body: '<html>Not here</html>', headers: {Content-Type: text/html}}
    401-with-no-body: {status: 401}
    500-with-broken-json: {status: 500, body: '{"errorCode":"INTER'}
    400-with-other-json: {status: 400, body: '{"message":"no"}'}
