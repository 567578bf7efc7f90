# A reader that fills in a zero value accepts these. A writer that leaves zero values out fails the positives.
- each: type
  type: $TypeField
  clause: '5.6.1'
  reject:
    missing: '{}'
    'null': '{"value":null}'

- each: type
  type: EachVariant
  clause: '5.6.1'
  reject:
    missing-$type: '{"type":"$type"}'

- clause: '5.6.1'
  accept:
    zero-values: {type: Point, json: '{"left":0,"top":0}'}
    zero-values-in-a-field: {type: ObjectField, json: '{"value":{"left":0,"top":0}}'}
  reject:
    missing-enum: {type: EnumField, json: '{}'}
    null-enum: {type: EnumField, json: '{"value":null}'}
    missing-object: {type: ObjectField, json: '{}'}
    null-object: {type: ObjectField, json: '{"value":null}'}
    missing-union: {type: UnionField, json: '{}'}
    null-union: {type: UnionField, json: '{"value":null}'}
    missing-alias: {type: AliasField, json: '{}'}
    null-alias: {type: AliasField, json: '{"value":null}'}
    missing-first-of-two: {type: Point, json: '{"top":2}'}
    missing-last-of-two: {type: Point, json: '{"left":1}'}
    missing-one-of-eleven: {type: EachRequired, json: '{"string":"a","integer":1,"safelong":2,"double":3.5,"datetime":"2021-03-04T05:06:07Z","uuid":"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d","rid":"ri.a.b.c.d","bearertoken":"t","binary":"AQID","any":[4]}'}
    missing-beside-an-optional: {type: Tree, json: '{"next":{"label":"b"}}'}
    missing-in-a-field: {type: ObjectField, json: '{"value":{"left":1}}'}
    missing-in-an-optional-body: {type: OptionalPoint, json: '{}'}
    missing-in-an-alias-body: {type: ObjectAlias, json: '{"left":1}'}
    missing-in-a-later-element: {type: PointList, json: '[{"left":1,"top":2},{"left":3}]'}
    missing-three-levels-down: {type: Tree, json: '{"label":"a","children":[{"label":"b","next":{}}]}'}
    missing-object-variant: {type: Choice, json: '{"type":"point"}'}
    missing-empty-object-variant: {type: Choice, json: '{"type":"empty"}'}
    null-number-variant: {type: Choice, json: '{"type":"count","count":null}'}
    null-string-variant: {type: Choice, json: '{"type":"text","text":null}'}
    null-any-variant: {type: EachVariant, json: '{"type":"any","any":null}'}

- type: Nesting
  clause: '5.6.1'
  reject:
    missing-in-an-optional: '{"object":{}}'
    missing-two-objects-down: '{"object":{"value":{"left":1}}}'
    missing-in-a-list: '{"list":[{"left":1}]}'
    missing-in-a-set: '{"set":[{"left":1}]}'
    missing-in-a-map: '{"map":{"k":{"left":1}}}'
    missing-in-a-union: '{"union":{"type":"point","point":{"left":1}}}'
    missing-in-an-alias: '{"alias":{"left":1}}'
    missing-in-an-optional-in-a-list-in-a-map: '{"deep":{"k":[{"left":1}]}}'
    null-in-a-list: '{"list":[{"left":1,"top":null}]}'
