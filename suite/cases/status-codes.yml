- status: 204
  clause: '3.1'
  accept:
    204-for-an-optional: {type: OptionalString}
    204-for-an-optional-object: {type: OptionalPoint}
    204-for-an-optional-list: {type: OptionalList}
    204-for-an-alias-of-an-optional: {type: OptionalAlias}
    204-through-two-aliases: {type: OptionalAliasAlias}
    204-for-a-list: {type: StringList}
    204-for-a-list-of-optionals: {type: OptionalsList}
    204-for-a-set: {type: StringSet}
    204-for-a-map: {type: StringMap}
    204-for-an-alias-of-a-list: {type: ListAlias}
    204-for-an-alias-of-a-set: {type: SetAlias}
    204-for-an-alias-of-a-map: {type: MapAlias}
  reject:
    204-for-a-string: {type: String}
    204-for-an-integer: {type: Integer}
    204-for-a-boolean: {type: Boolean}
    204-for-an-any: {type: Any}
    204-for-an-object: {type: Point}
    204-for-an-empty-object: {type: Empty}
    204-for-an-alias: {type: StringAlias}
    204-for-binary: {type: Binary, level: should}

# No body makes these a success.
- section: responses
  clause: '3.4'
  reject:
    400-with-a-valid-value: {type: Point, status: 400, body: '{"left":1,"top":2}'}
    500-with-a-valid-value: {type: String, status: 500, body: '"plum"'}
    404-for-an-optional: {type: OptionalString, status: 404}
    404-for-a-list: {type: StringList, status: 404}
    404-for-an-optional-binary: {endpoint: optionalBinary, status: 404}
    500-for-binary: {type: Binary, status: 500, body: plum, headers: {Content-Type: application/octet-stream}}
    403-for-nothing: {endpoint: voidGet, status: 403}
    500-for-nothing: {endpoint: voidDelete, status: 500}
    300-for-nothing: {endpoint: voidGet, status: 300, level: should, hint: The spec does not mention redirection.}

- only: server
  section: responses
  clause: '3.1'
  accept:
    200-for-a-get: {endpoint: methodGet, json: '"a"'}
    200-for-a-post: {type: Point, json: '{"left":1,"top":2}'}
    200-for-a-put: {endpoint: methodPut, json: '{"left":1,"top":2}'}
    200-for-a-delete: {endpoint: methodDelete, json: '"a"'}
    200-for-an-empty-string: {type: OptionalString, json: '""'}
    200-for-an-empty-object: {type: Empty, json: '{}'}
    200-for-a-present-empty-list: {type: OptionalList, json: '[]'}
    204-for-an-optional: {type: OptionalString, json: 'null'}
    204-for-an-alias-of-an-optional: {type: OptionalAlias, json: 'null'}
    204-or-an-empty-list: {type: StringList, json: '[]'}
    204-or-an-empty-set: {type: StringSet, json: '[]'}
    204-or-an-empty-map: {type: StringMap, json: '{}'}
    204-or-an-empty-alias-of-a-map: {type: MapAlias, json: '{}'}
