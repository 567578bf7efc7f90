# Unknown fields are in unknown-fields.yml, since a server has to reject the same messages.
# Tolerating an unknown variant is a must. Sending it back is a should, which the same case reports as a warning.
- only: client
  clause: '4.1'
  accept:
    unknown-enum: {type: Colour, json: '"TEAL"'}
    unknown-enum-that-extends-a-known-one: {type: Colour, json: '"RED_2"'}
    unknown-enum-named-unknown: {type: Colour, json: '"UNKNOWN"'}
    unknown-enum-in-a-field: {type: EnumField, json: '{"value":"TEAL"}'}
    unknown-enum-in-an-optional: {type: EachOptional, json: '{"enum":"TEAL"}'}
    unknown-enum-in-a-list: {type: EachList, json: '{"enum":["RED","TEAL","GREEN"]}'}
    unknown-enums-in-a-set: {type: EachSet, json: '{"enum":["TEAL","OCHRE"]}'}
    unknown-enums-as-map-keys: {type: EachMapKey, json: '{"enum":{"TEAL":"v","OCHRE":"v"}}'}
    unknown-enum-in-an-alias: {type: EachAlias, json: '{"enum":"TEAL"}'}
    unknown-enum-in-a-union: {type: EachVariant, json: '{"type":"enum","enum":"TEAL"}'}
    unknown-variant: {type: Choice, json: '{"type":"later","later":true}'}
    unknown-variant-before-type: {type: Choice, json: '{"later":"a","type":"later"}'}
    unknown-variant-with-an-object: {type: Choice, json: '{"type":"later","later":{"type":"count","list":[1,2.5,{}]}}'}
    unknown-variant-with-a-list: {type: Choice, json: '{"type":"later","later":[]}'}
    unknown-variant-with-null: {type: Choice, json: '{"type":"later","later":null}'}
    unknown-variant-named-unknown: {type: Choice, json: '{"type":"unknown","unknown":1}'}
    unknown-variant-in-a-field: {type: UnionField, json: '{"value":{"type":"later","later":1}}'}
    unknown-variant-in-a-variant: {type: Choice, json: '{"type":"nested","nested":{"type":"later","later":1}}'}
    unknown-variant-in-a-list: {type: EachList, json: '{"union":[{"type":"later","later":1},{"type":"count","count":3}]}'}
    unknown-variants-in-a-set: {type: EachSet, json: '{"union":[{"type":"later","later":1},{"type":"later","later":2}]}'}
    extra-headers: {type: Point, json: '{"left":1,"top":2}', headers: {X-Later: a, Server-Timing: 'db;dur=5', Vary: [Accept, Origin]}}
    extra-headers-on-a-204: {type: OptionalString, status: 204, headers: {X-Later: a}}
    extra-headers-on-bytes: {type: Binary, json: '"AP/+"', headers: {Content-Disposition: 'attachment; filename="a.json"'}}
    extra-headers-on-an-error: {error: Conflict, headers: {X-Later: a}}

- only: client
  clause: '4.4'
  level: should
  accept:
    unknown-enum-in-a-path: {endpoint: pathEnum, json: '"TEAL"'}
    unknown-enum-in-a-query: {endpoint: queryEnum, json: '"TEAL"'}
    unknown-enum-in-a-header: {endpoint: headerEnum, json: '"TEAL"'}
