- each: plain
  endpoint: header$Type
  clause: '2.4'
  accept:
    $name: {json: $json, plain: $plain}
  reject:
    $name: {plain: $plain, clause: '7'}

- each: once
  endpoint: headerOptionals
  arg: $typeValue
  clause: '2.4'
  accept:
    $type-$name: {json: $json, plain: $plain}
  reject:
    $type-$name: {plain: $plain, clause: '7'}

- endpoint: headerString
  clause: '2.4'
  accept:
    space: '"a b"'
    comma: '"a, b,c"'
    quotes-and-backslash: '"\"a\\b\""'
    text-like-an-escape: '"%41+%"'
    punctuation: '"a=b; c/d?e&f#{g}"'
    word-null: '"null"'
    empty: '""'
    lower-case-name: {only: server, headers: {x-value: Plum}}
    upper-case-name: {only: server, headers: {X-VALUE: Plum}}
  reject:
    missing: {only: server}
    in-the-query: {target: '/header/string/0?value=a&X-Value=a'}

- endpoint: headerOptionals
  clause: '2.4'
  accept:
    all-absent: {args: {}}
    empty-string-is-present: {arg: stringValue, json: '""'}
    enum: {arg: enumValue, json: '"DARK_BLUE"'}

- endpoint: headerAliases
  clause: '2.4'
  accept:
    all-absent: {args: {}}
    alias-of-an-optional: {arg: optionalAlias, json: '"a b"'}
    optional-aliases: {args: {stringAlias: '"a"', integerAlias: '0', doubleAlias: '2.5'}}
    optional-datetime-alias: {arg: datetimeAlias, json: '"2021-03-04T05:06:07+05:30"'}

- clause: '2.4'
  accept:
    enum: {endpoint: headerEnum, json: '"DARK_BLUE"'}
    alias: {endpoint: headerAlias, json: '"a b"'}
    double-alias: {endpoint: headerDoubleAlias, json: '"-Infinity"'}
    two: {endpoint: headerTwo, args: {first: '"a"', second: '"b"'}}
  reject:
    missing-integer: {endpoint: headerInteger, only: server}
    missing-boolean: {endpoint: headerBoolean, only: server}
    missing-one-of-two: {endpoint: headerTwo, args: {second: '"b"'}, only: server}
    lower-case-enum: {endpoint: headerEnum, plain: red, clause: '7', level: should}

- only: server
  clause: '4.3'
  accept:
    extra-proxy-headers: {type: Point, json: '{"left":1,"top":2}', headers: {X-Forwarded-For: '192.0.2.1, 192.0.2.2', Via: 1.1 proxy}}
    extra-tracing-headers: {endpoint: queryString, json: '"a"', headers: {X-B3-TraceId: 4d1e00a3f5b2c6e7, Fetch-User-Agent: app/1.0.0}, clause: '2.4.6'}
    extra-repeated-header: {endpoint: headerString, json: '"a"', headers: {X-Later: [b, c], X-Value-Too: d}}
    extra-header-named-as-a-query-key: {endpoint: queryString, json: '"a"', headers: {Value: b}}
    extra-content-type-with-no-body: {endpoint: queryString, json: '"a"', headers: {Content-Type: application/json}}
