- only: client
  clause: '2.4.1'
  checks: [content_type]
  accept:
    json-for-an-object: {endpoint: sendObject, json: '{"left":1,"top":2}'}
    json-for-a-string: {endpoint: sendString, json: "\"\u00e9\""}
    json-for-an-empty-list: {endpoint: sendList, json: '[]'}
    json-for-a-present-optional: {endpoint: sendOptional, json: '"a"'}
    json-for-an-absent-optional: {endpoint: sendOptional, json: 'null', checks: [content_type, empty_body_content_type]}
    json-for-a-put: {endpoint: methodPut, json: '{"left":1,"top":2}'}
    octet-stream-for-binary: {endpoint: sendBinary, json: '"AP/+"'}
    octet-stream-for-zero-bytes: {endpoint: sendBinary, json: '""'}
    octet-stream-for-an-alias: {endpoint: sendBinaryAlias, json: '"AP/+"'}

- only: server
  section: responses
  clause: '3.3'
  checks: [content_type]
  accept:
    json-for-an-object: {type: Point, json: '{"left":1,"top":2}'}
    json-for-a-string: {type: String, json: '"a"'}
    json-for-a-list-of-binary: {type: BinaryList, json: '["AP/+"]'}
    octet-stream-for-binary: {type: Binary, json: '"AP/+"'}
    octet-stream-for-zero-bytes: {type: Binary, json: '""'}
    octet-stream-for-an-alias: {type: BinaryAlias, json: '"AP/+"'}
    octet-stream-for-an-optional: {endpoint: presentBinary, json: '"AP/+"'}
    no-media-type-for-nothing: {endpoint: voidGet}
    no-media-type-for-an-absent-optional: {type: OptionalString, json: 'null'}
    no-media-type-for-absent-binary: {endpoint: optionalBinary}
    the-media-type-that-fits-an-empty-list: {type: StringList, json: '[]'}
    json-for-an-error: {error: Conflict, section: errors}

- type: StringField
  json: "{\"value\":\"\u00e9\u65e5\"}"
  clause: {client: '3.3', server: '2.4.1'}
  accept:
    utf-8-by-default: {headers: {Content-Type: application/json}}
    a-charset: {headers: {Content-Type: 'application/json; charset=utf-8'}}
    a-quoted-charset: {headers: {Content-Type: 'application/json;charset="UTF-8"'}, level: should, hint: 'HTTP allows this spelling, and the spec has a writer use another.'}
    capitals: {headers: {Content-Type: Application/JSON}, level: should, hint: 'HTTP allows this spelling, and the spec has a writer use another.'}

# Runtimes compare the media type in other code for each kind of body.
- clause: {client: '3.3', server: '2.4.1'}
  level: should
  hint: HTTP allows this spelling, and the spec has a writer use another.
  accept:
    binary-in-capitals: {type: Binary, json: '"AP/+"', headers: {Content-Type: Application/Octet-Stream}}
    optional-binary-in-capitals: {endpoint: optionalBinary, json: '"AP/+"', only: client, headers: {Content-Type: Application/Octet-Stream}}
    smile-in-capitals: {type: Point, json: '{"left":1,"top":2}', smile: [], only: client, headers: {Content-Type: Application/X-Jackson-Smile}}
    an-error-in-capitals: {error: Conflict, only: client, headers: {Content-Type: Application/JSON}}

- clause: {client: '3.3', server: '2.4.1'}
  level: should
  accept:
    a-media-type-on-a-204: {type: OptionalString, status: 204, headers: {Content-Type: application/json}}
    a-media-type-on-absent-binary: {endpoint: optionalBinary, status: 204, headers: {Content-Type: application/octet-stream}}
    no-media-type-with-no-body: {type: OptionalString, only: server, headers: {Content-Type: []}}
  reject:
    json-as-plain-text: {type: Point, json: '{"left":1,"top":2}', headers: {Content-Type: text/plain}}
    json-as-octet-stream: {type: Point, json: '{"left":1,"top":2}', headers: {Content-Type: application/octet-stream}}
    binary-as-plain-text: {type: Binary, json: '"cGx1bQ=="', headers: {Content-Type: text/plain}}
    binary-as-json: {type: Binary, body: '"AP/+"', headers: {Content-Type: application/json}}
