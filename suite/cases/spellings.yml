# The same message, written in another way that JSON, URLs or HTTP allow.
- clause: '5'
  accept:
    whitespace-everywhere: {type: Point, json: " \t\r\n{ \"left\" :\t1 ,\r\n  \"top\"\n: 2 }\r\n"}
    whitespace-around-a-number: {type: Integer, json: " 41\n"}
    whitespace-around-a-string: {type: String, json: "\n\"plum\" "}
    whitespace-in-an-empty-list: {type: StringList, json: "[ \n]"}
    whitespace-around-null: {type: OptionalString, body: " null\n", only: server}
    fields-in-another-order: {type: Point, json: '{"top":2,"left":1}'}
    escaped-field-name: {type: StringField, json: '{"v\u0061lue":"plum"}'}
    every-short-escape: {type: StringField, json: '{"value":"\"\\\/\b\f\n\r\t"}'}
    unicode-escapes: {type: StringField, json: '{"value":"\u00e9\u00E9\u65e5"}'}
    escaped-surrogate-pair: {type: StringField, json: '{"value":"\ud83c\udf50"}'}
    raw-line-separator: {type: StringField, json: "{\"value\":\"a\u2028b\u007fc\"}"}
    escaped-enum: {type: EnumField, json: '{"value":"DARK\u005fBLUE"}'}
    escaped-union-keys: {type: Choice, json: '{"typ\u0065":"c\u006funt","coun\u0074":3}'}
    escaped-slash-in-base64: {type: BinaryField, json: '{"value":"\/\/8="}'}
    escaped-slash-in-a-token: {type: BearertokenField, json: '{"value":"a\/b"}'}
    escaped-plus-in-a-datetime: {type: DatetimeField, json: '{"value":"2021-03-04T05:06:07\u002B01:00"}'}
    escaped-nan: {type: DoubleField, json: '{"value":"N\u0061N"}'}
    escaped-integer-key: {type: EachMapKey, json: '{"integer":{"\u0034\u0031":"v"}}'}
    capital-exponent: {type: DoubleField, json: '{"value":25E-1}'}
    exponent-without-a-sign: {type: DoubleField, json: '{"value":2e3}'}
    trailing-zeros: {type: DoubleField, json: '{"value":2.500000000000000000000000}'}
    more-digits-than-a-double-holds: {type: DoubleField, json: '{"value":0.1000000000000000055511151231257827}'}

- only: server
  accept:
    lower-case-escapes-in-a-path: {endpoint: pathString, target: /path/string/0/%c3%a9%3f, clause: '2.1'}
    needless-escapes-in-a-path: {endpoint: pathInteger, target: /path/integer/0/%2D%341, clause: '2.1'}
    bare-colons-in-a-path: {endpoint: pathDatetime, target: '/path/datetime/0/2021-03-04T05:06:07Z', clause: '2.1'}
    lower-case-escapes-in-a-query: {endpoint: queryString, target: '/query/string/0?value=%c3%a9%3f', clause: '2.2'}
    escaped-query-key: {endpoint: queryString, target: '/query/string/0?v%61lue=plum', clause: '2.2'}
    bare-delimiters-in-a-query: {endpoint: queryString, target: '/query/string/0?value=a/b?c:d@e,f=g', clause: '2.2'}
    query-keys-in-another-order: {endpoint: queryTwo, target: '/query/two/0?other-key=b&second=a', clause: '2.2'}
    exponent-in-a-query: {endpoint: queryDouble, plain: 25E-1, clause: '7'}
    whole-double-in-a-query: {endpoint: queryDouble, plain: '7', clause: '7'}
    upper-case-uuid-in-a-path: {endpoint: pathUuid, plain: F3B1C2D4-5E6F-4A7B-8C9D-0E1F2A3B4C5D, clause: '7'}

- only: client
  clause: '3.3'
  accept:
    lower-case-header-name: {type: Point, json: '{"left":1,"top":2}', headers: {content-type: application/json}}
