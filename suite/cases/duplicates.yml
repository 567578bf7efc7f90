# The spec is silent. A reader may reject a repeated element or keep one of the two, but should not keep both.
- clause: '5.2'
  level: should
  reject:
    repeated-element: {type: StringSet, json: '["a","b","a"]'}
    repeated-element-in-a-field: {type: SetField, json: '{"value":["a","a"]}'}
    repeated-element-in-an-alias: {type: SetAlias, json: '["a","a"]'}
    repeated-element-in-a-union: {type: Choice, json: '{"type":"members","members":["a","a"]}'}
    repeated-nan: {type: DoubleSet, json: '["NaN","NaN"]'}
    repeated-nan-alias: {type: DoubleAliasSet, json: '["NaN","NaN"]'}
    one-double-in-two-spellings: {type: DoubleSet, json: '[1.5,15e-1]'}
    repeated-binary: {type: EachSet, json: '{"binary":["AQID","AQID"]}'}
    repeated-enum: {type: EachSet, json: '{"enum":["RED","RED"]}'}
    repeated-list: {type: EachSet, json: '{"list":[[1,2],[1,2]]}'}
    repeated-union: {type: EachSet, json: '{"union":[{"type":"count","count":3},{"type":"count","count":3}]}'}
    one-object-in-two-orders: {type: EachSet, json: '{"object":[{"left":1,"top":2},{"top":2,"left":1}]}'}
    one-set-in-two-orders: {type: EachSet, json: '{"set":[[1,2],[2,1]]}'}
    one-uuid-in-two-cases: {type: EachSet, json: '{"uuid":["f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d","F3B1C2D4-5E6F-4A7B-8C9D-0E1F2A3B4C5D"]}'}
    one-instant-in-two-offsets: {type: EachSet, json: '{"datetime":["2021-03-04T05:06:07Z","2021-03-04T06:06:07+01:00"]}'}
    repeated-key: {type: StringMap, json: '{"a":"1","b":"2","a":"3"}'}
    repeated-key-and-value: {type: StringMap, json: '{"a":"1","a":"1"}'}
    repeated-key-in-a-field: {type: MapField, json: '{"value":{"a":1,"a":2}}'}
    one-key-with-and-without-an-escape: {type: StringMap, json: '{"a":"1","\u0061":"2"}'}
    one-double-key-in-two-spellings: {type: EachMapKey, json: '{"double":{"1.5":"a","1.50":"b"}}'}
    repeated-nan-key: {type: EachMapKey, json: '{"double":{"NaN":"a","NaN":"b"}}'}
    one-uuid-key-in-two-cases: {type: EachMapKey, json: '{"uuid":{"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d":"a","F3B1C2D4-5E6F-4A7B-8C9D-0E1F2A3B4C5D":"b"}}'}
    repeated-query-element: {endpoint: querySet, target: '/query/set/0?value=a&value=a'}

# These only look alike.
- clause: '5.2'
  accept:
    a-list-keeps-repeats: {type: StringList, json: '["a","a","b","a"]'}
    a-list-field-keeps-repeats: {type: ListField, json: '{"value":["a","a"]}'}
    a-map-keeps-equal-values: {type: StringMap, json: '{"a":"v","b":"v"}'}
    elements-that-differ-in-case: {type: StringSet, json: '["a","A"," a"]'}
    elements-that-differ-in-normal-form: {type: StringSet, json: '["\u00e9","e\u0301"]'}
    neighbouring-doubles: {type: DoubleSet, json: '[0.3,0.30000000000000004]'}
    neighbouring-safelongs: {type: EachSet, json: '{"safelong":[9007199254740991,9007199254740990]}'}
    anys-that-print-alike: {type: EachSet, json: '{"any":[1,"1",true,"true",[1]]}'}

- clause: '5.1'
  level: should
  hint: Only RFC 005 keeps the two zeros apart.
  accept:
    both-zeros: {type: DoubleSet, json: '[0.0,-0.0]'}
    both-zeros-as-aliases: {type: DoubleAliasSet, json: '[0.0,-0.0]'}
    both-zeros-as-keys: {type: EachMapKey, json: '{"double":{"0.0":"a","-0.0":"b"}}'}
