- each: nested
  type: EachList
  clause: '5.2'
  accept:
    $type-$name: '{"$type":[$json]}'
  reject:
    $type-$name: '{"$type":[$json]}'

- each: probe
  type: EachSet
  clause: '5.2'
  accept:
    $type-$name: '{"$type":[$json]}'
  reject:
    $type-$name: '{"$type":[$json]}'

- each: probe
  type: EachMapValue
  clause: '5.2'
  accept:
    $type-$name: '{"$type":{"k":$json}}'
  reject:
    $type-$name: '{"$type":{"k":$json}}'

- type: EachMapValue
  clause: '5.1'
  accept:
    both-infinities: '{"double":{"a":"Infinity","b":"-Infinity"}}'

- each: plain
  type: EachMapKey
  clause: '7'
  accept:
    $type-$name: '{"$type":{$key:"v"}}'
  reject:
    $type-$name: '{"$type":{$key:"v"}}'

- type: EachMapKey
  clause: '7'
  accept:
    double-whole: '{"double":{"7":"v"}}'
    double-with-exponent: '{"double":{"2.5E-3":"v"}}'
    integers-out-of-order: '{"integer":{"10":"a","-1":"b","2":"c"}}'
  reject:
    integer-empty: '{"integer":{"":"v"}}'
    integer-hexadecimal: '{"integer":{"0x1F":"v"}}'
    double-with-suffix: '{"double":{"2.5d":"v"}}'
    boolean-quoted-twice: '{"boolean":{"\"true\"":"v"}}'

- type: BooleanKeyMap
  clause: '7'
  accept:
    both-keys: '{"true":1,"false":2}'
  reject:
    other-word: '{"yes":1}'

- type: StringList
  clause: '5.2'
  accept:
    empty: '[]'
    one-element: '["a"]'
    order-is-kept: '["m","z","a","q"]'
    thousand-elements: '[$repeat(333,"a","b","c",)"d"]'
  reject:
    lone-element: '"a"'
    object: '{}'
    wrong-last-element: '["a","b",3]'
    nested-array: '[["a"]]'

- type: StringSet
  clause: '5.2'
  accept:
    empty: '[]'
    several-elements: '["m","z","a"]'
  reject:
    lone-element: '"a"'
    object-of-members: '{"a":true}'
    wrong-last-element: '["a",3]'

- type: StringMap
  clause: '5.2'
  accept:
    empty: '{}'
    several-entries: '{"m":"1","z":"2","a":""}'
    empty-key: '{"":"v"}'
    keys-with-escapes: '{"a\"b\\c\n":"v","a.b[0]":"w"}'
    keys-beyond-ascii: "{\"\u00e9\u65e5\U0001F350\":\"v\"}"
    keys-like-numbers: '{"1":"a","01":"b","1.0":"c","null":"d"}'
    keys-of-an-object-prototype: '{"__proto__":"a","constructor":"b","hasOwnProperty":"c"}'
  reject:
    empty-array: '[]'
    array-of-pairs: '[["k","v"]]'
    string: '""'
    wrong-last-value: '{"a":"1","b":2}'

- clause: '5.2'
  accept:
    list-field: {type: ListField, json: '{"value":["b","a"]}'}
    empty-list-field: {type: ListField, json: '{"value":[]}'}
    set-field: {type: SetField, json: '{"value":["b","a"]}'}
    empty-set-field: {type: SetField, json: '{"value":[]}'}
    map-field: {type: MapField, json: '{"value":{"b":0,"a":2}}'}
    empty-map-field: {type: MapField, json: '{"value":{}}'}
    lists-in-a-list: {type: NestedList, json: '[[2,1],[],[3]]'}
    lists-in-a-map: {type: ListsMap, json: '{"a":["y","x"],"b":[]}'}
    objects-in-a-list: {type: PointList, json: '[{"left":3,"top":4},{"left":1,"top":2}]'}
    mixed-elements: {type: AnyList, json: '[1,"1",true,2.5,[],{"a":[0]}]'}
    lists-in-a-set: {type: EachSet, json: '{"list":[[1,2],[2,1],[]]}'}
    sets-in-a-set: {type: EachSet, json: '{"set":[[1,2],[1],[]]}'}
    maps-in-a-set: {type: EachSet, json: '{"map":[{"a":1},{"a":2},{}]}'}
    doubles-in-a-set: {type: DoubleSet, json: '[2.5,"NaN","Infinity","-Infinity"]'}
  reject:
    list-field-as-lone-element: {type: ListField, json: '{"value":"a"}'}
    list-field-as-empty-string: {type: ListField, json: '{"value":""}'}
    list-field-as-object: {type: ListField, json: '{"value":{}}'}
    set-field-as-lone-element: {type: SetField, json: '{"value":"a"}'}
    map-field-as-array: {type: MapField, json: '{"value":[]}'}
    flat-list-for-a-nested-one: {type: NestedList, json: '[1,2]'}
    wrong-inner-element: {type: NestedList, json: '[[1],["2"]]'}
    lone-element-in-a-map: {type: ListsMap, json: '{"a":"x"}'}

- type: NumberLists
  clause: '5.2'
  accept:
    limits: '{"integers":[-2147483648,0],"safelongs":[9007199254740991,0],"doubles":[0.1,7],"booleans":[false,true]}'
    non-finite-doubles: '{"integers":[],"safelongs":[],"doubles":["NaN","-Infinity"],"booleans":[]}'
  reject:
    integer-as-fraction: '{"integers":[1.5],"safelongs":[],"doubles":[],"booleans":[]}'
    safelong-too-large: '{"integers":[],"safelongs":[9007199254740992],"doubles":[],"booleans":[]}'
    double-quoted: '{"integers":[],"safelongs":[],"doubles":["2.5"],"booleans":[]}'
    boolean-as-number: '{"integers":[],"safelongs":[],"doubles":[],"booleans":[1]}'

- clause: '5.2'
  level: should
  checks: [set_order]
  hint: The spec only recommends that a set keeps its order.
  accept:
    set-order: {type: StringSet, json: '["pear","fig","quince","apple","plum","lime","date"]'}
    set-order-in-a-field: {type: SetField, json: '{"value":["pear","fig","quince","apple","plum","lime","date"]}'}
    set-order-in-an-alias: {type: SetAlias, json: '["pear","fig","quince","apple","plum","lime","date"]'}
    set-order-in-a-union: {type: Choice, json: '{"type":"members","members":["pear","fig","quince","apple","plum","lime","date"]}'}
    set-order-in-an-optional: {type: EachSet, json: '{"integer":[40,7,300,-2,19,0,5]}'}

- only: client
  endpoint: sendList
  clause: '2.3'
  accept:
    list-body: '["b","a","b"]'
    empty-list-body: '[]'
