- topic: {client: forward-compatibility, server: unknown-fields}
  clause: {client: '4.1', server: '4.2'}
  tolerate:
    unknown-last: {type: Point, json: '{"left":1,"top":2,"extra":3}'}
    unknown-first: {type: Point, json: '{"extra":"a","left":1,"top":2}'}
    unknown-null: {type: Point, json: '{"left":1,"top":2,"extra":null}'}
    unknown-empty-list: {type: Point, json: '{"left":1,"top":2,"extra":[]}'}
    unknown-that-holds-known-names: {type: Point, json: '{"left":1,"extra":{"left":8,"more":[{"top":9},"}"]},"top":2}'}
    unknown-with-no-name: {type: Point, json: '{"left":1,"top":2,"":3}'}
    unknown-named-type: {type: Point, json: '{"type":"point","left":1,"top":2}'}
    unknown-in-an-empty-object: {type: Empty, json: '{"extra":3}'}
    unknown-among-optionals: {type: EachOptional, json: '{"extra":3}'}
    unknown-in-a-field: {type: ObjectField, json: '{"value":{"left":1,"top":2,"extra":3}}'}
    unknown-in-an-optional-body: {type: OptionalPoint, json: '{"left":1,"top":2,"extra":3}'}
    unknown-in-an-alias-body: {type: ObjectAlias, json: '{"left":1,"top":2,"extra":3}'}
    unknown-in-a-later-element: {type: PointList, json: '[{"left":1,"top":2},{"left":3,"top":4,"extra":5}]'}
    unknown-in-an-optional: {type: EachOptional, json: '{"object":{"left":1,"top":2,"extra":3}}'}
    unknown-in-a-set: {type: Nesting, json: '{"set":[{"left":1,"top":2,"extra":3}]}'}
    unknown-in-a-map: {type: Nesting, json: '{"map":{"k":{"left":1,"top":2,"extra":3}}}'}
    unknown-in-an-alias: {type: Nesting, json: '{"alias":{"left":1,"top":2,"extra":3}}'}
    unknown-in-an-optional-in-a-list-in-a-map: {type: Nesting, json: '{"deep":{"k":[{"left":1,"top":2,"extra":3}]}}'}
    unknown-in-a-variant: {type: Choice, json: '{"type":"point","point":{"left":1,"top":2,"extra":3}}'}
    unknown-in-a-variant-before-type: {type: Choice, json: '{"point":{"left":1,"top":2,"extra":3},"type":"point"}'}
    unknown-three-levels-down: {type: Tree, json: '{"label":"a","children":[{"label":"b","next":{"label":"c","extra":3}}]}'}
    unknown-beside-a-variant: {type: Choice, json: '{"type":"count","count":3,"extra":4}', level: {client: should}}
