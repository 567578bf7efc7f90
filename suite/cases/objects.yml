- type: Point
  clause: '5.3'
  accept:
    two-fields: '{"left":1,"top":2}'
  reject:
    array-of-values: '[1,2]'
    wrapped-in-an-array: '[{"left":1,"top":2}]'
    json-in-a-string: '"{\"left\":1,\"top\":2}"'
    wrong-last-field: '{"left":1,"top":"2"}'

- type: Empty
  clause: '5.3'
  accept:
    no-fields: '{}'
  reject:
    array: '[]'
    string: '""'
    number: '0'

- type: EachRequired
  clause: '5.3'
  accept:
    every-primitive: '{"string":"a","integer":1,"safelong":2,"double":3.5,"boolean":true,"datetime":"2021-03-04T05:06:07Z","uuid":"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d","rid":"ri.a.b.c.d","bearertoken":"t","binary":"AQID","any":[4]}'

- type: Tree
  clause: '5.3'
  accept:
    leaf: '{"label":"a"}'
    branches: '{"label":"a","next":{"label":"b"},"children":[{"label":"c","children":[{"label":"d"}]},{"label":"e"}]}'
    thirty-levels: '$repeat(30,{"label":"a","next":){"label":"z"}$repeat(30,})'
  reject:
    wrong-type-three-levels-down: '{"label":"a","children":[{"label":"b","next":{"label":3}}]}'

- clause: '5.3'
  accept:
    in-a-field: {type: ObjectField, json: '{"value":{"left":1,"top":2}}'}
    in-a-list: {type: EachList, json: '{"object":[{"left":1,"top":2}]}'}
    in-a-set: {type: EachSet, json: '{"object":[{"left":1,"top":2},{"left":2,"top":1}]}'}
    in-a-map: {type: EachMapValue, json: '{"object":{"k":{"left":1,"top":2}}}'}
    in-every-place: {type: Nesting, json: '{"object":{"value":{"left":1,"top":2}},"list":[{"left":3,"top":4}],"set":[{"left":5,"top":6}],"map":{"k":{"left":7,"top":8}}}'}
    in-an-optional-in-a-list-in-a-map: {type: Nesting, json: '{"deep":{"k":[{"left":1,"top":2}]}}'}
    in-a-union-and-an-alias: {type: Nesting, json: '{"union":{"type":"point","point":{"left":1,"top":2}},"alias":{"left":3,"top":4}}'}
  reject:
    field-as-array: {type: ObjectField, json: '{"value":[1,2]}'}
    bare-value-for-one-field: {type: StringField, json: '"plum"'}
    array-where-every-field-is-optional: {type: EachOptional, json: '[]'}
    wrong-type-deep-inside: {type: Nesting, json: '{"deep":{"k":[{"left":1,"top":true}]}}'}
