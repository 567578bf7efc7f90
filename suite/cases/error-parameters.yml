# Under `error`, the value is the error's parameters. A client is sent them; a server is asked to throw them.
- each: probe
  except: [bearertoken]
  error: With$Type
  clause: '5.5'
  accept:
    $type-$name: '{"value":$json}'

- clause: '5.5'
  accept:
    string: {error: WithString, json: '{"value":"plum"}'}
    empty-string: {error: WithString, json: '{"value":""}'}
    string-like-a-list: {error: WithString, json: '{"value":"[1,2]"}'}
    string-like-a-number: {error: WithString, json: '{"value":"41"}'}
    long-string: {error: WithString, json: '{"value":"$repeat(1000,plum )"}', only: client}
    zero: {error: WithInteger, json: '{"value":0}'}
    fraction: {error: WithDouble, json: '{"value":0.30000000000000004}'}
    enum: {error: WithEnum, json: '{"value":"DARK_BLUE"}'}
    alias: {error: WithAlias, json: '{"value":41}'}
    list: {error: WithList, json: '{"value":["b","a, c"]}'}
    list-of-one: {error: WithList, json: '{"value":["a"]}'}
    empty-list: {error: WithList, json: '{"value":[]}'}
    set: {error: WithSet, json: '{"value":["b","a"]}'}
    empty-set: {error: WithSet, json: '{"value":[]}'}
    map: {error: WithMap, json: '{"value":{"a":1,"b":2}}'}
    empty-map: {error: WithMap, json: '{"value":{}}'}
    object: {error: WithObject, json: '{"value":{"left":1,"top":2}}'}
    list-of-objects: {error: WithObjectList, json: '{"value":[{"left":1,"top":2},{"left":3,"top":4}]}'}
    union: {error: WithUnion, json: '{"value":{"type":"items","items":["a"]}}'}
    present-optional: {error: WithOptional, json: '{"value":"plum"}'}
    absent-optional: {error: WithOptional, json: '{}'}
    null-optional: {error: WithOptional, json: '{"value":null}', only: client}
    camel-case-name: {error: WithCamelName, json: '{"fooBar":"a"}'}
    safe-and-unsafe: {error: WithSafeAndUnsafe, json: '{"first":"a","second":"b"}'}
    an-undeclared-parameter: {error: WithString, json: '{"value":"a","later":"b"}', only: client, clause: '4.1'}

- endpoint: receiveError
  section: errors
  status: 409
  clause: '5.5'
  accept:
    parameters-of-an-undeclared-error: {body: '{"errorCode":"CONFLICT","errorName":"Later:Unheard","errorInstanceId":"5b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74","parameters":{"a":[1,{"b":true}],"c":"d"}}'}

# The spec has no such header. Newer Java, Go and Rust servers write JSON values only when they get it.
- only: server
  headers: {Accept-Conjure-Error-Parameter-Format: JSON}
  clause: '5.5'
  accept:
    string-when-asked-for-json: {error: WithString, json: '{"value":"plum"}'}
    integer-when-asked-for-json: {error: WithInteger, json: '{"value":41}'}
    double-when-asked-for-json: {error: WithDouble, json: '{"value":2.5}'}
    boolean-when-asked-for-json: {error: WithBoolean, json: '{"value":false}'}
    binary-when-asked-for-json: {error: WithBinary, json: '{"value":"AP/+"}'}
    list-when-asked-for-json: {error: WithList, json: '{"value":["b","a"]}'}
    empty-list-when-asked-for-json: {error: WithList, json: '{"value":[]}'}
    set-when-asked-for-json: {error: WithSet, json: '{"value":["a"]}'}
    map-when-asked-for-json: {error: WithMap, json: '{"value":{"a":1}}'}
    object-when-asked-for-json: {error: WithObject, json: '{"value":{"left":1,"top":2}}'}
    union-when-asked-for-json: {error: WithUnion, json: '{"value":{"type":"count","count":3}}'}
    present-optional-when-asked-for-json: {error: WithOptional, json: '{"value":"plum"}'}
    absent-optional-when-asked-for-json: {error: WithOptional, json: '{}'}

# Servers that write Java's toString() are common, so a client should at least surface the name and the code.
- only: client
  clause: '5.5'
  level: should
  accept:
    an-error-whose-list-is-a-string: {error: WithList, json: '{"value":"[a, b]"}'}
    an-error-whose-empty-map-is-a-string: {error: WithMap, json: '{"value":"{}"}'}
    an-error-whose-object-is-a-string: {error: WithObject, json: '{"value":"Point{left: 1, top: 2}"}'}
    an-error-whose-integer-is-a-string: {error: WithInteger, json: '{"value":"41"}'}
    an-error-whose-alias-is-optional-empty: {error: WithAlias, json: '{"value":"Optional.empty"}'}
    an-error-whose-parameter-is-missing: {error: WithInteger, json: '{}'}
