- type: StringField
  clause: '5'
  reject:
    empty-body: ''
    blank-body: ' '
    html: '<html>plum</html>'
    key-without-value: '{"value"}'
    unclosed-object: '{"value":"plum"'
    unclosed-string: '{"value":"plum}'
    trailing-comma: '{"value":"plum",}'
    single-quotes: "{'value':'plum'}"
    unquoted-key: '{value:"plum"}'
    block-comment: '{/* a */"value":"plum"}'
    line-comment: "{\"value\":\"plum\" // a\n}"
    text-after-the-value: '{"value":"plum"} x'
    brace-after-the-value: '{"value":"plum"}}'
    two-values: '{"value":"plum"}{"value":"fig"}'
    raw-newline-in-a-string: "{\"value\":\"a\nb\"}"
    unknown-escape: '{"value":"\q"}'
    short-unicode-escape: '{"value":"\u12"}'
    inside-an-unknown-field: '{"value":"plum","extra":[1,,]}'

- clause: '5'
  reject:
    bare-nan: {type: DoubleField, json: '{"value":NaN}'}
    bare-infinity: {type: DoubleField, json: '{"value":-Infinity}'}
    no-digit-before-the-point: {type: DoubleField, json: '{"value":.5}'}
    no-digit-after-the-point: {type: DoubleField, json: '{"value":5.}'}
    leading-zero: {type: IntegerField, json: '{"value":041}'}
    leading-plus: {type: IntegerField, json: '{"value":+41}'}
    hexadecimal: {type: IntegerField, json: '{"value":0x29}'}
    capitalised-true: {type: BooleanField, json: '{"value":True}'}
    undefined: {type: OptionalField, json: '{"value":undefined}'}
    inside-an-any: {type: AnyField, json: '{"value":{"a":NaN}}'}
    missing-comma: {type: Point, json: '{"left":1 "top":2}'}
    trailing-comma-in-a-list: {type: StringList, json: '["a",]'}
    hole-in-a-list: {type: OptionalsList, json: '["a",,"b"]'}
    unclosed-list: {type: StringList, json: '["a"'}
    unquoted-string-body: {type: String, json: plum}
    unquoted-optional-body: {type: OptionalString, json: plum}
    unquoted-enum-body: {type: Colour, json: RED}
    unquoted-any-body: {type: Any, json: plum}
    empty-string-body: {type: String, json: ''}
    empty-any-body: {type: Any, json: ''}
    empty-body-for-an-empty-object: {type: Empty, json: ''}
    two-numbers: {type: Integer, json: '4 1'}

# The bytes of {"value":"..."}.
- type: StringField
  clause: '5.1'
  level: should
  reject:
    latin-1: {hex: 7b2276616c7565223a22 e9 227d}
    overlong-utf-8: {hex: 7b2276616c7565223a22 c0af 227d}
