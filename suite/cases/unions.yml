- each: nested
  type: EachVariant
  clause: '5.4'
  accept:
    $type-$name: '{"type":"$type","$type":$json}'
  reject:
    $type-$name: '{"type":"$type","$type":$json}'

- type: Choice
  clause: '5.4'
  accept:
    number: '{"type":"count","count":3}'
    value-before-type: '{"count":3,"type":"count"}'
    object: '{"type":"point","point":{"left":1,"top":2}}'
    empty-object: '{"type":"empty","empty":{}}'
    union: '{"type":"nested","nested":{"type":"text","text":"count"}}'
    union-before-type: '{"nested":{"text":"a","type":"text"},"type":"nested"}'
    present-optional: '{"type":"maybe","maybe":"a"}'
    absent-optional: '{"type":"maybe","maybe":null}'
    list: '{"type":"items","items":["b","a"]}'
    empty-list: '{"type":"items","items":[]}'
    set: '{"type":"members","members":["a"]}'
    map-with-the-key-type-before-type: '{"table":{"type":"count"},"type":"table"}'
    variant-named-as-a-keyword: '{"type":"new","new":3}'
  reject:
    no-keys: '{}'
    no-type: '{"count":3}'
    null-type: '{"type":null,"count":3}'
    number-as-type: '{"type":0,"count":3}'
    value-of-another-variant: '{"type":"count","text":"a"}'
    value-of-a-variant-of-the-same-type: '{"type":"count","new":3}'
    value-under-a-fixed-key: '{"type":"count","value":3}'
    fields-beside-type: '{"type":"point","left":1,"top":2}'
    wrong-value-before-type: '{"count":"3","type":"count"}'
    inner-union-with-no-type: '{"type":"nested","nested":{"count":3}}'
    array: '["count",3]'
    name-alone: '"empty"'
    two-variants: '{"type":"count","count":3,"text":"a"}'

# A union has exactly two keys, and yet an absent key means an empty value.
- type: Choice
  clause: '5.6.1'
  level: should
  accept:
    optional-left-out: '{"type":"maybe"}'
    list-left-out: '{"type":"items"}'

- clause: '5.4'
  accept:
    in-a-field: {type: UnionField, json: '{"value":{"type":"text","text":"a"}}'}
    unions-in-a-list: {type: EachList, json: '{"union":[{"type":"count","count":3},{"type":"text","text":"a"}]}'}
    unions-in-a-set: {type: EachSet, json: '{"union":[{"type":"count","count":3},{"type":"new","new":3}]}'}
    unions-in-a-map: {type: EachMapValue, json: '{"union":{"type":{"type":"count","count":3}}}'}
  reject:
    bare-value-in-a-field: {type: UnionField, json: '{"value":"a"}'}
    no-type-in-a-list: {type: EachList, json: '{"union":[{"count":3}]}'}
