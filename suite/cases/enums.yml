- type: Colour
  clause: '5.3'
  accept:
    first: '"RED"'
    underscore: '"DARK_BLUE"'
    digits: '"GREY_50"'
  reject:
    ordinal: '0'
    boolean: 'true'
    array-of-one: '["RED"]'
    object: '{"value":"RED"}'

- type: Colour
  clause: '5.3'
  level: should
  reject:
    lower-case: '"red"'
    camel-case: '"DarkBlue"'
    hyphen: '"DARK-BLUE"'
    outer-spaces: '" RED "'
    with-its-type: '"Colour.RED"'
    quoted-ordinal: '"0"'
    empty: '""'

- clause: '5.3'
  accept:
    enum-in-a-field: {type: EnumField, json: '{"value":"RED"}'}
    enums-in-a-list: {type: EachList, json: '{"enum":["GREEN","RED","GREEN"]}'}
    enums-in-a-set: {type: EachSet, json: '{"enum":["GREY_50","RED"]}'}
    enum-as-a-map-value: {type: EachMapValue, json: '{"enum":{"k":"DARK_BLUE"}}'}
    enums-as-map-keys: {type: EachMapKey, json: '{"enum":{"DARK_BLUE":"a","RED":"b"}}', clause: '7'}
    enum-as-a-variant: {type: EachVariant, json: '{"type":"enum","enum":"GREEN"}'}
  reject:
    ordinal-in-a-field: {type: EnumField, json: '{"value":1}'}
    ordinal-in-a-list: {type: EachList, json: '{"enum":[1]}'}
    lower-case-in-a-field: {type: EnumField, json: '{"value":"green"}', level: should}
    lower-case-map-key: {type: EachMapKey, json: '{"enum":{"green":"a"}}', clause: '7', level: should}
