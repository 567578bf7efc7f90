- only: client
  clause: '2.4.2'
  checks: [accept]
  section: requests
  accept:
    json-for-a-value: {type: Point}
    json-for-a-string: {type: String}
    json-for-nothing: {endpoint: voidGet}
    json-for-a-post: {endpoint: methodPost, json: '"a"'}
    json-for-an-upload: {endpoint: sendBinary, json: '"AQID"'}
    json-for-a-list-of-binary: {type: BinaryList}
    octet-stream-for-binary: {type: Binary}
    octet-stream-for-an-alias: {type: BinaryAliasAlias}
    octet-stream-for-an-optional: {endpoint: optionalBinary}
    octet-stream-for-an-optional-alias: {endpoint: optionalBinaryAlias}
    octet-stream-for-an-alias-of-an-optional: {endpoint: aliasOfOptionalBinary}

- only: server
  type: Point
  json: '{"left":1,"top":2}'
  clause: '2.4.2'
  checks: [accept, content_type]
  accept:
    json-alone: {headers: {Accept: application/json}}
    anything: {headers: {Accept: '*/*'}}
    any-application-type: {headers: {Accept: 'application/*'}}
    json-after-other-types: {headers: {Accept: 'text/html, application/xml;q=0.9, application/json;q=0.1'}}
    json-on-a-second-line: {headers: {Accept: [text/html, application/json]}}
    json-with-a-charset: {headers: {Accept: 'application/json; charset=utf-8'}, level: should, hint: HTTP lets a parameter narrow what is acceptable.}
    json-before-smile: {headers: {Accept: 'application/json, application/x-jackson-smile;q=0.5'}}
    smile-ruled-out: {headers: {Accept: 'application/x-jackson-smile;q=0, application/json'}, clause: '3.2'}
    smile-ruled-out-of-anything: {headers: {Accept: '*/*, application/x-jackson-smile;q=0'}, clause: '3.2'}
    a-wildcard-that-outweighs-smile: {headers: {Accept: 'application/x-jackson-smile;q=0.25, */*;q=0.5'}}
    anything-for-binary: {type: Binary, json: '"AP/+"', headers: {Accept: '*/*'}}
    json-and-smile-before-binary: {type: Binary, json: '"AP/+"', headers: {Accept: 'application/x-jackson-smile, application/json, application/octet-stream'}, clause: '3.2'}

- only: server
  clause: '2.4.2'
  level: should
  checks: [accept, content_type]
  hint: HTTP allows this spelling, and the spec has a writer use another.
  accept:
    accepted-json-in-capitals: {type: Point, json: '{"left":1,"top":2}', headers: {Accept: Application/JSON}}
    accepted-binary-in-capitals: {type: Binary, json: '"AP/+"', headers: {Accept: Application/Octet-Stream}}
    a-weight-in-capitals: {type: Point, json: '{"left":1,"top":2}', headers: {Accept: 'application/x-jackson-smile;Q=0, application/json;q=0.5'}}
