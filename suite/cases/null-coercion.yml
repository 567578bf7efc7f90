- clause: '5.6.1'
  accept:
    null-optional: {type: OptionalField, json: '{"value":null}'}
    null-list: {type: ListField, json: '{"value":null}'}
    absent-list: {type: ListField, json: '{}'}
    null-set: {type: SetField, json: '{"value":null}'}
    absent-set: {type: SetField, json: '{}'}
    null-map: {type: MapField, json: '{"value":null}'}
    absent-map: {type: MapField, json: '{}'}
    null-number-lists: {type: NumberLists, json: '{"integers":null,"safelongs":null,"doubles":null,"booleans":null}'}
    absent-number-lists: {type: NumberLists, json: '{}'}
    null-optional-list: {type: EachOptional, json: '{"list":null}'}
    null-optional-named-types: {type: EachOptional, json: '{"enum":null,"object":null,"union":null}'}
    null-optional-aliases: {type: EachAlias, json: '{"string":null,"integer":null,"any":null,"twice":null}'}
    null-through-two-aliases: {type: TwiceAliasedField, json: '{"value":null}'}
    absent-through-two-aliases: {type: TwiceAliasedField, json: '{}'}
    null-list-in-a-list: {type: NestedList, json: '[[1],null]'}
    null-list-in-a-map: {type: ListsMap, json: '{"a":null}'}
    null-list-in-a-union: {type: Choice, json: '{"type":"items","items":null}'}
    null-set-in-a-union: {type: Choice, json: '{"type":"members","members":null}'}
    null-map-in-a-union: {type: Choice, json: '{"type":"table","table":null}'}

- each: type
  type: EachOptional
  clause: '5.6.1'
  accept:
    null-$type: '{"$type":null}'

- type: AliasedContainers
  clause: '5.6.1'
  accept:
    all-absent: '{}'
    null-optional: '{"optional":null,"list":[],"set":[],"map":{}}'
    null-list: '{"optional":"a","list":null,"set":[],"map":{}}'
    null-set: '{"optional":"a","list":[],"set":null,"map":{}}'
    null-map: '{"optional":"a","list":[],"set":[],"map":null}'

# The spec speaks of keys, so for a whole body this is only a should.
- clause: '5.6.1'
  level: should
  body: 'null'
  accept:
    null-list-body: {type: StringList}
    null-set-body: {type: StringSet}
    null-map-body: {type: StringMap}
    null-list-alias-body: {type: ListAlias}
    null-optional-body: {type: OptionalString, only: client}
    null-optional-alias-body: {type: OptionalAlias, only: client}

- each: type
  type: EachList
  clause: '5.6.1'
  reject:
    null-$type: '{"$type":[null]}'

- clause: '5.6.1'
  reject:
    null-element: {type: StringList, json: '["a",null]'}
    null-element-in-a-field: {type: ListField, json: '{"value":["a",null]}'}
    null-element-in-an-alias: {type: ListAlias, json: '["a",null]'}
    null-element-in-a-union: {type: Choice, json: '{"type":"items","items":["a",null]}'}
    null-element-in-an-inner-list: {type: NestedList, json: '[[1,null]]'}
    null-in-a-number-list: {type: NumberLists, json: '{"integers":[null],"safelongs":[],"doubles":[],"booleans":[]}'}
    null-any-element: {type: AnyList, json: '[1,null]'}
    null-object-element: {type: PointList, json: '[null]'}
    null-enum-element: {type: EachList, json: '{"enum":[null]}'}
    null-union-element: {type: EachList, json: '{"union":[null]}'}
    null-member: {type: StringSet, json: '["a",null]'}
    null-member-in-a-field: {type: SetField, json: '{"value":[null]}'}
    null-alias-member: {type: DoubleAliasSet, json: '[null]'}
    null-map-value: {type: StringMap, json: '{"a":null}'}
    null-map-value-in-a-field: {type: MapField, json: '{"value":{"a":null}}'}
    null-any-map-value: {type: EachMapValue, json: '{"any":{"k":null}}'}
    null-object-map-value: {type: EachMapValue, json: '{"object":{"k":null}}'}

- clause: '5.6.1'
  body: 'null'
  reject:
    null-string-body: {type: String}
    null-integer-body: {type: Integer}
    null-boolean-body: {type: Boolean}
    null-any-body: {type: Any}
    null-enum-body: {type: Colour}
    null-object-body: {type: Point}
    null-empty-object-body: {type: Empty}
    null-union-body: {type: Choice}
    null-alias-body: {type: StringAlias}
