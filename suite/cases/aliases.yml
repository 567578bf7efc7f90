- each: nested
  type: EachAlias
  clause: '5.3'
  accept:
    $type-$name: '{"$type":$json}'
  reject:
    $type-$name: '{"$type":$json}'

- each: once
  type: EachAliasKey
  clause: '7'
  accept:
    $type-$name: '{"$type":{$key:"v"}}'
  reject:
    $type-$name: '{"$type":{$key:"v"}}'

- clause: '5.3'
  accept:
    enum: {type: EachAlias, json: '{"enum":"DARK_BLUE"}'}
    object: {type: EachAlias, json: '{"object":{"left":1,"top":2}}'}
    union: {type: EachAlias, json: '{"union":{"type":"count","count":3}}'}
    alias: {type: EachAlias, json: '{"twice":"plum"}'}
    enum-key: {type: EnumAliasKeyMap, json: '{"DARK_BLUE":"v"}', clause: '7'}
    required-field: {type: AliasField, json: '{"value":0}'}
    string-body: {type: StringAlias, json: '"plum"'}
    double-body: {type: DoubleAlias, json: '2.5'}
    nan-body: {type: DoubleAlias, json: '"NaN"'}
    object-body: {type: ObjectAlias, json: '{"left":1,"top":2}'}
    present-body: {type: OptionalAlias, json: '"plum"'}
    absent-body: {type: OptionalAlias, json: 'null'}
    present-body-through-two-aliases: {type: OptionalAliasAlias, json: '""'}
    absent-body-through-two-aliases: {type: OptionalAliasAlias, json: 'null'}
    list-body: {type: ListAlias, json: '["b","a","b"]'}
    empty-list-body: {type: ListAlias, json: '[]'}
    set-body: {type: SetAlias, json: '["a"]'}
    map-body: {type: MapAlias, json: '{"value":1}'}
    present-elements: {type: OptionalAliasList, json: '["a",""]'}
    absent-element: {type: OptionalAliasList, json: '["a",null]'}
    doubles-in-a-set: {type: DoubleAliasSet, json: '[2.5,"NaN","Infinity"]'}
    optional-through-two-aliases: {type: TwiceAliasedField, json: '{"value":"a"}'}
    containers-in-fields: {type: AliasedContainers, json: '{"optional":"a","list":["c"],"set":["d"],"map":{"e":1}}'}
  reject:
    wrapped-field: {type: AliasField, json: '{"value":{"value":1}}'}
    wrapped-body: {type: StringAlias, json: '{"value":"plum"}'}
    quoted-double-body: {type: DoubleAlias, json: '"2.5"'}
    number-through-two-aliases: {type: EachAlias, json: '{"twice":41}'}
    number-in-an-optional-body: {type: OptionalAlias, json: '41'}
    lone-element-for-a-list: {type: ListAlias, json: '"a"'}
    wrong-map-value: {type: MapAlias, json: '{"a":"1"}'}
