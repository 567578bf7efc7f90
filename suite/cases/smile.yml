# A client gets these as Smile, and skips them unless it offers Smile. A server is offered Smile and may choose it.
- each: type
  type: $TypeField
  smile: []
  clause: '6.1'
  accept:
    $name-in-smile: '{"value":$json}'

- smile: []
  clause: '6.1'
  accept:
    nan-in-smile: {type: DoubleField, json: '{"value":"NaN"}'}
    infinity-in-smile: {type: DoubleField, json: '{"value":"-Infinity"}'}
    beyond-ascii-in-smile: {type: StringField, json: '{"value":"\u00e9\u65e5\ud83c\udf50"}'}
    a-long-string-in-smile: {type: StringField, json: '{"value":"$repeat(20,plum )"}'}
    a-small-safelong-in-smile: {type: SafelongField, json: '{"value":-7}'}
    a-uuid-body-in-smile: {type: Uuid, json: '"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d"'}

- smile: []
  clause: '6.2'
  accept:
    a-list-in-smile: {type: StringList, json: '["b","a","b"]', checks: [content_type]}
    an-empty-list-in-smile: {type: StringList, json: '[]'}
    a-set-in-smile: {type: DoubleSet, json: '[2.5,"NaN"]'}
    a-map-in-smile: {type: StringMap, json: '{"a":"b","":"c"}'}
    a-present-optional-in-smile: {type: OptionalString, json: '"plum"'}
    an-absent-element-in-smile: {type: OptionalsList, json: '["a",null]'}
    an-absent-optional-with-smile-on-offer: {type: OptionalString, json: 'null', only: server, checks: [content_type], clause: '3.2'}
    uuid-keys-in-smile: {type: EachMapKey, json: '{"uuid":{"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d":"v"}}'}
    number-and-boolean-keys-in-smile: {type: EachMapKey, json: '{"integer":{"41":"a"},"double":{"NaN":"b"},"boolean":{"false":"c"}}'}
    binary-keys-in-smile: {type: BinaryKeyMap, json: '{"+/8=":1}'}

# The types that Smile writes differently from JSON, in each place that can hold them.
- each: probe
  types: [uuid, binary, double]
  smile: []
  clause: '6.1'
  accept:
    $type-in-an-optional-in-smile: {type: EachOptional, json: '{"$type":$json}'}
    $type-in-a-list-in-smile: {type: EachList, json: '{"$type":[$json]}'}
    $type-in-a-map-in-smile: {type: EachMapValue, json: '{"$type":{"k":$json}}'}
    $type-in-an-alias-in-smile: {type: EachAlias, json: '{"$type":$json}', clause: '6.3'}
    $type-in-a-union-in-smile: {type: EachVariant, json: '{"type":"$type","$type":$json}', clause: '6.4'}

- smile: []
  accept:
    an-enum-in-smile: {type: Colour, json: '"DARK_BLUE"', clause: '6.3'}
    an-object-in-smile: {type: Point, json: '{"left":1,"top":-2}', clause: '6.3'}
    a-union-in-smile: {type: Choice, json: '{"type":"point","point":{"left":1,"top":2}}', clause: '6.4'}

- only: client
  clause: '6'
  accept:
    raw-binary: {type: BinaryField, json: '{"value":"+/+/AP8="}', smile: [raw_binary]}
    a-raw-uuid: {type: UuidField, json: '{"value":"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d"}', smile: [raw_binary]}
    shared-strings: {type: StringList, json: '["plum","fig","plum","fig"]', smile: [shared_strings]}
    shared-names: {type: PointList, json: '[{"left":1,"top":2},{"left":3,"top":4}]', smile: [shared_names]}
    an-end-marker: {type: Point, json: '{"left":1,"top":2}', smile: [end_marker]}

- only: client
  smile: [literal]
  clause: '6.5'
  accept:
    a-null-optional-in-smile: {type: OptionalField, json: '{"value":null}'}
    a-null-list-in-smile: {type: ListField, json: '{"value":null}'}
    an-absent-list-in-smile: {type: ListField, json: '{}'}
    an-unknown-field-in-smile: {type: Point, json: '{"left":1,"extra":{"a":[2.5]},"top":2}'}
    an-unknown-enum-in-smile: {type: Colour, json: '"TEAL"'}
    an-unknown-variant-in-smile: {type: Choice, json: '{"type":"later","later":[1]}'}
    a-value-before-its-type-in-smile: {type: Choice, json: '{"count":3,"type":"count"}', clause: '6.4'}
  reject:
    a-missing-field-in-smile: {type: Point, json: '{"left":1}'}
    a-null-field-in-smile: {type: StringField, json: '{"value":null}'}
    a-quoted-integer-in-smile: {type: IntegerField, json: '{"value":"41"}'}
    a-quoted-boolean-in-smile: {type: BooleanField, json: '{"value":"true"}'}
    a-long-for-an-integer-in-smile: {type: IntegerField, json: '{"value":2147483648}', clause: '6.1'}
    an-unsafe-long-in-smile: {type: SafelongField, json: '{"value":9007199254740992}', clause: '6.1'}
    a-uuid-of-four-bytes-in-smile: {type: UuidField, hex: 3a290a04 fa 8476616c7565 fd84 01020304 fb, clause: '6.1'}
    unfinished-smile: {type: Point, hex: 3a290a00 fa 836c656674 c2, clause: '6'}
    smile-without-its-header: {type: Point, hex: fa 836c656674 c2 82746f70 c4 fb, clause: '6', level: should, hint: 'The spec binds the writer, and does not say that a reader checks.'}
