# The normative sentences of the wire spec, reworded, and the cases for each. docs/spec-coverage.md is made from this.
# `cases` holds globs over ids, or `topic:NAME`; each has to match a case. `none` gives the reason for having no case.
'2':
  - {says: 'An endpoint is called with its own HTTP method.', cases: ['topic:methods']}
'2.1':
  - {says: 'A path parameter goes into its segment as PLAIN text.', cases: ['topic:path-params']}
  - {says: 'It is URL-encoded, so that reserved characters arrive as they were.', cases: ['**/pathString/*', '**/pathTwo/value-like-*']}
'2.2':
  - {says: "A query parameter's key is its `paramId`.", cases: ['**/queryTwo/*']}
  - {says: 'An absent optional has no key.', cases: ['**/queryOptionals/all-absent', '**/queryAliases/all-absent']}
  - {says: 'A present value is PLAIN text, URL-encoded.', cases: ['**/queryString/*', '**/queryOptionals/*']}
  - {says: 'A list or a set has one pair for each element.', cases: ['**/queryList*/*', '**/query*Set/*']}
  - {says: 'A list keeps its order; a set need not.', cases: ['**/queryList/order-is-kept', '**/querySet/set']}
'2.3':
  - {says: 'A body is JSON. Each accepted value is also sent back as one.', cases: ['**/sendObject/*', '**/sendList/*', '**/deleteWithBody/*']}
  - {says: 'A binary body is raw bytes, under an alias too.', cases: ['**/upload*', 'server/autoDeserialize/echoBinary/*']}
  - {says: 'An absent optional body is empty or `null`.', cases: ['**/sendOptional*/absent-*', '**/echoOptional*/empty-body*', '**/echoOptional*/*-absent']}
  - {says: '`Content-Length` is recommended.', cases: ['**/a-content-length*', 'server/**/*-in-chunks']}
'2.4':
  - {says: 'A header parameter is PLAIN text.', cases: ['topic:headers']}
  - {says: 'Letter case does not matter in the name of a header.', cases: ['**/header*/*-case-*name', '**/receivePoint/lower-case-header-name']}
  - {says: 'An absent optional has no header.', cases: ['**/header*/all-absent']}
'2.4.1':
  - {says: 'A request to an endpoint with a body has a `Content-Type`.', cases: ['**/json-for-an-absent-optional', '**/no-media-type-with-no-body']}
  - {says: 'For binary it is `application/octet-stream`.', cases: ['client/requests/send*/octet-stream-*', 'server/**/binary-as-*']}
  - {says: 'Otherwise it is `application/json`.', cases: ['client/requests/sendObject/json-*', 'server/**/json-as-*']}
  - {says: 'JSON is UTF-8 by default.', cases: ['**/utf-8-by-default', '**/latin-1']}
'2.4.2':
  - {says: 'Every request has an `Accept` header.', cases: ['topic:accept']}
  - {says: 'It admits `application/octet-stream` where binary is returned.', cases: ['client/requests/*/octet-stream-*']}
  - {says: 'It admits `application/json` elsewhere.', cases: ['client/requests/receive*/json-for-*', '**/json-for-nothing']}
  - {says: 'It may admit Smile.', cases: ['server/**/*-in-smile', '**/*-outweighs-smile']}
'2.4.3':
  - {says: 'Where possible, a request has a `User-Agent` in the given grammar.', cases: ['topic:user-agent']}
'2.4.4':
  - {says: 'Header auth sends `Authorization: Bearer` and the token, in that letter case.', cases: ['**/headerAuth*/*']}
'2.4.5':
  - {says: 'Cookie auth sends the token in the cookie that the IR names.', cases: ['**/cookieAuth*/*']}
'2.4.6':
  - {says: 'A client may add headers.', cases: ['**/extra-tracing-headers']}
  - {says: "They do not clash with the endpoint's own.", cases: ['client/*/headerTwo/*', 'client/*/headerAuthWithArguments/*']}
'3.1':
  - {says: 'Success is 200.', cases: ['server/**/200-*', 'client/**/204-for-a-string']}
  - {says: 'An endpoint that returns nothing sends 204.', cases: ['**/void*/204-*', '**/send*/204-*']}
  - {says: 'An absent optional is 204.', cases: ['**/204-for-*optional*']}
  - {says: 'An empty list, set or map is 204, or 200 with its JSON.', cases: ['**/204-or-*', 'client/*/receiveString*/204-*', '**/*String*/empty']}
  - {says: 'An absent optional binary differs from one of zero bytes.', cases: ['**/*present*zero-bytes', '**/optionalBinary*/absent*']}
'3.2':
  - {says: 'A result is JSON.', cases: ['server/responses/*/json-for-*', 'topic:framing']}
  - {says: 'An absent optional has no body.', cases: ['server/**/204-for-*optional']}
  - {says: 'A present optional binary is raw bytes.', cases: ['**/present*Binary*/*', 'client/*/optionalBinary/present*']}
  - {says: 'Binary is raw bytes.', cases: ['*/autoDeserialize/receiveBinary/*', '*/autoDeserialize/*BinaryAlias/*']}
  - {says: 'A result may be Smile if the client admits it and it is not binary.', cases: ['**/smile-ruled-out*', '**/json-and-smile-before-binary', '**/*-with-smile-on-offer']}
'3.3':
  - {says: 'A 204 has no `Content-Type`.', cases: ['**/no-media-type-for-*', '**/a-media-type-on-*']}
  - {says: 'Binary is `application/octet-stream`.', cases: ['server/**/octet-stream-*', 'client/**/binary-as-*']}
  - {says: 'JSON is `application/json`.', cases: ['server/**/json-for-*', 'client/**/json-as-*', '**/*-charset']}
  - {says: 'Smile is `application/x-jackson-smile`.', cases: ['**/a-list-in-smile']}
'3.4':
  - {says: 'An error is JSON, even where Smile is admitted.', cases: ['**/json-though-smile-is-acceptable']}
  - {says: 'Its status is the one that its code has.', cases: ['topic:errors']}
'4.1':
  - {says: 'A client tolerates extra headers.', cases: ['client/**/extra-headers*']}
  - {says: 'A client tolerates unknown fields, enum values and union variants.', cases: ['client/**/unknown-*']}
'4.2':
  - {says: 'A server rejects unknown fields.', cases: ['topic:unknown-fields']}
'4.3':
  - {says: 'A server tolerates extra headers.', cases: ['server/**/extra-*', '**/needless-credentials']}
'4.4':
  - {says: 'A client should be able to send unknown variants back.', cases: ['client/**/unknown-enum*', 'client/**/unknown-variant*']}
'4.5':
  - {says: 'A server answers `OPTIONS`.', cases: ['topic:options']}
'4.6':
  - {says: 'HTTP/2 may be used.', none: 'It asks nothing of either end. The kit speaks HTTP/1.1.'}
'4.7':
  - {says: 'A client tolerates any JSON from an endpoint that returns nothing.', cases: ['client/responses/voidGet/a*', '**/voidGet/null']}
'5':
  - {says: 'The format is JSON, as RFC 7159 has it.', cases: ['topic:invalid-json', 'topic:spellings']}
'5.1':
  - {says: 'A `bearertoken` is a string in the grammar of RFC 6750.', cases: ['**/*BearertokenField/*']}
  - {says: 'A `binary` is a string of Base64.', cases: ['**/*BinaryField/*']}
  - {says: 'A `boolean` is a JSON boolean.', cases: ['**/*BooleanField/*']}
  - {says: 'A `datetime` is a string in ISO 8601.', cases: ['**/*DatetimeField/*']}
  - {says: 'A `double` is a number, or one of three strings.', cases: ['**/*DoubleField/*']}
  - {says: 'An `integer` is a number of 32 bits.', cases: ['**/*IntegerField/*']}
  - {says: 'A `rid` is a string that is a resource identifier.', cases: ['**/*RidField/*']}
  - {says: 'A `safelong` is a whole number that a double holds exactly.', cases: ['**/*SafelongField/*']}
  - {says: 'A `string` is a string in UTF-8.', cases: ['**/*StringField/*']}
  - {says: 'A `uuid` is a string as in RFC 4122.', cases: ['**/*UuidField/*']}
  - {says: 'An `any` is one of those, or an object or a list of `any`.', cases: ['**/*AnyField/*', '**/*AnyList/*']}
'5.2':
  - {says: 'A present optional is its value.', cases: ['topic:optionals']}
  - {says: 'An absent one is left out of an object, or is `null` there.', cases: ['**/*OptionalField/absent', '**/*OptionalField/null-optional']}
  - {says: 'In an array it is `null`.', cases: ['**/absent-element*']}
  - {says: 'A list is an array, in order.', cases: ['**/*StringList/*', '**/*EachList/*']}
  - {says: 'A set is an array.', cases: ['**/*StringSet/*', '**/*EachSet/*']}
  - {says: 'Keeping the order of a set is recommended.', cases: ['**/set-order*']}
  - {says: 'A map is an object with PLAIN keys and JSON values.', cases: ['**/*EachMap*/*', '**/*StringMap/*']}
  - {says: 'An absent value is left out of a map, or is `null` there.', cases: ['**/absent-map-value']}
'5.3':
  - {says: "An object's keys are the names of its fields.", cases: ['topic:objects', 'topic:field-names']}
  - {says: 'An absent optional field is left out.', cases: ['**/*EachOptional/all-absent']}
  - {says: 'An enum is the string of its value.', cases: ['topic:enums']}
  - {says: 'An alias is written as the type that it stands for.', cases: ['topic:aliases']}
'5.4':
  - {says: 'A union is an object with exactly two keys.', cases: ['**/two-variants', '**/unknown-beside-a-variant', '**/*Choice/*-left-out']}
  - {says: '`type` names the variant, and the key of that name holds its value.', cases: ['topic:unions']}
'5.5':
  - {says: 'An error has `errorCode`, `errorName` and a UUID as `errorInstanceId`.', cases: ['*/errors/**']}
  - {says: 'Its `parameters` are JSON values.', cases: ['topic:error-parameters']}
'5.6.1':
  - {says: '`null` or absence makes an optional, a list, a set or a map empty.', cases: ['**/*ListField/*-list', '**/*SetField/*-set', '**/*MapField/*-map', '**/*AliasedContainers/*']}
  - {says: 'For any other type it is an error.', cases: ['topic:required-fields', '**/*EachList/null-*']}
  - {says: 'No type is an optional of an optional.', none: 'The Conjure compiler sees to it; nothing of it is on the wire.'}
'5.6.2':
  - {says: 'A value of another JSON type is not cast.', cases: ['**/*quoted', '**/array-of-one', '**/lone-element*']}
'6':
  - {says: 'A writer may use raw binary, shared strings and shared names.', cases: ['**/raw-binary', '**/a-raw-uuid', '**/shared-*']}
  - {says: 'Smile has its header, and may have the end marker.', cases: ['**/smile-without-its-header', '**/an-end-marker']}
'6.1':
  - {says: 'Each built-in type has its Smile type.', cases: ['**/*Field/*-in-smile']}
  - {says: '`binary` is Smile binary, and `uuid` is 16 bytes of it.', cases: ['**/binary-in-*-in-smile', '**/*uuid-*-in-smile']}
  - {says: 'NaN and the infinities are doubles like any other.', cases: ['**/nan-in-smile', '**/infinity-in-smile', '**/double-in-*-in-smile']}
'6.2':
  - {says: 'Containers are as in JSON.', cases: ['**/*List/*-in-smile', '**/*-keys-in-smile', '**/*-optional-in-smile']}
'6.3':
  - {says: 'Objects, enums and aliases are as in JSON.', cases: ['**/an-object-in-smile', '**/an-enum-in-smile', '**/*-alias-in-smile']}
'6.4':
  - {says: 'Unions are as in JSON.', cases: ['**/*-union-in-smile']}
'6.5':
  - {says: 'Smile is read by the rules for JSON.', cases: ['**/a-null-*-in-smile', '**/a-missing-field-in-smile', '**/a-quoted-*-in-smile']}
'7':
  - {says: 'PLAIN is the unquoted text of a token, boolean, datetime, number, rid, string or uuid.', cases: ['**/*EachMapKey/*', '**/headerOptionals/*']}
  - {says: 'An enum is the name of its value.', cases: ['**/pathEnum/*', '**/queryEnum/*', '**/headerEnum/*']}
  - {says: 'Binary is Base64, as the key of a map.', cases: ['**/*BinaryKeyMap/*']}
  - {says: 'Binary is Base64, as a parameter.', none: 'The Conjure compiler rejects binary path, query and header parameters.'}
