- each: nested
  type: EachOptional
  clause: '5.2'
  accept:
    $type-$name: '{"$type":$json}'
  reject:
    $type-$name: '{"$type":$json}'

- type: EachOptional
  clause: '5.2'
  accept:
    all-absent: '{}'
    enum: '{"enum":"GREEN"}'
    object: '{"object":{"left":1,"top":2}}'
    union: '{"union":{"type":"count","count":3}}'
    empty-list-is-present: '{"list":[]}'
  reject:
    object-as-string: '{"object":""}'
    integer-as-empty-string: '{"integer":""}'
    datetime-as-empty-string: '{"datetime":""}'

- type: OptionalField
  clause: '5.2'
  accept:
    present: '{"value":"plum"}'
    absent: '{}'
  reject:
    wrapped-in-an-array: '{"value":["plum"]}'
    wrapped-in-an-object: '{"value":{"present":true}}'

# A client gets the text null as a 204, and a server gets it as it is.
- clause: '5.2'
  accept:
    string-present: {type: OptionalString, json: '"plum"'}
    string-empty: {type: OptionalString, json: '""'}
    string-word-null: {type: OptionalString, json: '"null"'}
    string-absent: {type: OptionalString, json: 'null'}
    integer-zero: {type: OptionalInteger, json: '0'}
    integer-absent: {type: OptionalInteger, json: 'null'}
    any-false: {type: OptionalAny, json: 'false'}
    any-empty-object: {type: OptionalAny, json: '{}'}
    any-absent: {type: OptionalAny, json: 'null'}
    object-present: {type: OptionalPoint, json: '{"left":1,"top":2}'}
    object-absent: {type: OptionalPoint, json: 'null'}
    list-present: {type: OptionalList, json: '["a"]'}
    list-empty-is-present: {type: OptionalList, json: '[]'}
    list-absent: {type: OptionalList, json: 'null'}
    absent-elements-keep-their-place: {type: OptionalsList, json: '[null,"a",null,"",null]'}
    present-elements: {type: OptionalsList, json: '["a","b"]'}
    present-map-values: {type: OptionalsMap, json: '{"a":0,"b":2}'}
    absent-map-value: {type: OptionalsMap, json: '{"a":null,"b":2}'}
  reject:
    string-as-number: {type: OptionalString, json: '41'}
    integer-too-large: {type: OptionalInteger, json: '2147483648'}
    object-as-array: {type: OptionalPoint, json: '[]'}
    element-as-number: {type: OptionalsList, json: '[null,41]'}
    map-value-quoted: {type: OptionalsMap, json: '{"a":"2"}'}

- only: client
  clause: '2.3'
  accept:
    present-body: {endpoint: sendOptional, json: '"plum"'}
    empty-string-body: {endpoint: sendOptional, json: '""'}
    absent-body: {endpoint: sendOptional, json: 'null'}
    present-alias-body: {endpoint: sendOptionalAlias, json: '"plum"'}
    absent-alias-body: {endpoint: sendOptionalAlias, json: 'null'}

- only: server
  clause: '2.3'
  body: ''
  accept:
    empty-body: {type: OptionalString}
    empty-body-for-an-object: {type: OptionalPoint}
    empty-body-for-an-alias: {type: OptionalAlias}
    empty-body-for-an-alias-of-an-alias: {type: OptionalAliasAlias}
