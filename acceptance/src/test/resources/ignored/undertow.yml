# The known bugs of the Undertow server on the bundled suite.
# The reasons are model-labelled. A glob stands only where it covers no case that passes.
rules:
  - reason: >-
      conjure-java has no key deserializer for Bytes, so a map with binary keys cannot be read at all. Its rejections of
      bad ones then prove nothing.
    ids:
      - server/autoDeserialize/echoBinaryKeyMap/keys
      - server/autoDeserialize/echoBinaryKeyMap/key-that-is-not-base64
      - server/responses/echoBinaryKeyMap/binary-keys-in-smile
  - reason: >-
      conjure-java gives an alias of an enum no key deserializer, so no type that has such a map can be read.
    ids:
      - server/autoDeserialize/echoEnumAliasKeyMap/enum-key
  - reason: >-
      conjure-java reads a key that is an alias of a double only if it is NaN or an infinity.
    ids:
      - server/autoDeserialize/echoEachAliasKey/double-decimal-comma
  - reason: >-
      conjure-java gives an alias of an alias of an optional no empty value, so no object with such a field can be
      read.
    globs:
      - server/autoDeserialize/echoTwiceAliasedField/*
  - reason: >-
      Error parameters are written with toString(), and not as JSON values.
    globs:
      - server/errors/throwWithInteger/*
      - server/errors/throwWithList/*
      - server/errors/throwWithMap/*
      - server/errors/throwWithOptional/*
      - server/errors/throwWithSet/*
    ids:
      - server/errors/throwWithAlias/alias
      - server/errors/throwWithAny/any-mixed
      - server/errors/throwWithBinary/binary-plus-and-slash
      - server/errors/throwWithBinary/binary-when-asked-for-json
      - server/errors/throwWithBoolean/boolean-false
      - server/errors/throwWithBoolean/boolean-when-asked-for-json
      - server/errors/throwWithDouble/fraction
      - server/errors/throwWithDouble/double-when-asked-for-json
      - server/errors/throwWithObject/object
      - server/errors/throwWithObject/object-when-asked-for-json
      - server/errors/throwWithObjectList/list-of-objects
      - server/errors/throwWithSafelong/safelong-largest
      - server/errors/throwWithUnion/union
      - server/errors/throwWithUnion/union-when-asked-for-json
  - reason: >-
      An integer that overflows gets a 500, and not a 4xx.
    ids:
      - server/autoDeserialize/echoEachOptional/integer-too-large
      - server/autoDeserialize/echoEachVariant/integer-too-large
      - server/autoDeserialize/echoInteger/too-large
      - server/autoDeserialize/echoIntegerField/too-large
      - server/autoDeserialize/echoIntegerField/too-small
      - server/autoDeserialize/echoIntegerField/past-64-bits
      - server/autoDeserialize/echoOptionalInteger/integer-too-large
  - reason: >-
      Jackson turns a number or a boolean into a string.
    ids:
      - server/autoDeserialize/echoChoice/number-as-type
      - server/autoDeserialize/echoEachList/string-number
      - server/autoDeserialize/echoEachMapValue/string-number
      - server/autoDeserialize/echoEachOptional/string-number
      - server/autoDeserialize/echoEachSet/string-number
      - server/autoDeserialize/echoEachVariant/string-number
      - server/autoDeserialize/echoOptionalAlias/number-in-an-optional-body
      - server/autoDeserialize/echoOptionalString/string-as-number
      - server/autoDeserialize/echoOptionalsList/element-as-number
      - server/autoDeserialize/echoString/number
      - server/autoDeserialize/echoStringField/number
      - server/autoDeserialize/echoStringField/boolean
      - server/autoDeserialize/echoStringList/wrong-last-element
      - server/autoDeserialize/echoStringMap/wrong-last-value
      - server/autoDeserialize/echoStringSet/wrong-last-element
      - server/autoDeserialize/echoTree/wrong-type-three-levels-down
  - reason: >-
      Jackson reads a number, quoted or not, as a datetime in epoch seconds.
    ids:
      - server/autoDeserialize/echoDatetimeField/epoch-number
      - server/autoDeserialize/echoDatetimeField/quoted-epoch
      - server/autoDeserialize/echoEachMapValue/datetime-epoch-number
      - server/autoDeserialize/echoEachSet/datetime-epoch-number
  - reason: >-
      A collection may hold null. The generator's nonNullCollections, where it is on, guards only some places.
    ids:
      - server/autoDeserialize/echoChoice/null-element-in-a-union
      - server/autoDeserialize/echoEachList/null-string
      - server/autoDeserialize/echoEachList/null-integer
      - server/autoDeserialize/echoEachList/null-safelong
      - server/autoDeserialize/echoEachList/null-double
      - server/autoDeserialize/echoEachList/null-boolean
      - server/autoDeserialize/echoEachList/null-datetime
      - server/autoDeserialize/echoEachList/null-uuid
      - server/autoDeserialize/echoEachList/null-rid
      - server/autoDeserialize/echoEachList/null-bearertoken
      - server/autoDeserialize/echoEachList/null-binary
      - server/autoDeserialize/echoEachList/null-any
      - server/autoDeserialize/echoEachList/null-enum-element
      - server/autoDeserialize/echoEachList/null-union-element
      - server/autoDeserialize/echoEachMapValue/null-any-map-value
      - server/autoDeserialize/echoEachMapValue/null-object-map-value
      - server/autoDeserialize/echoListAlias/null-element-in-an-alias
      - server/autoDeserialize/echoNestedList/null-element-in-an-inner-list
      - server/autoDeserialize/echoStringMap/null-map-value
  - reason: >-
      A null inside a collection is not read as the empty collection that it stands for.
    ids:
      - server/autoDeserialize/echoListsMap/null-list-in-a-map
      - server/autoDeserialize/echoNestedList/null-list-in-a-list
  - reason: >-
      The server rejects null in a list, even where the element is an alias of an optional.
    ids:
      - server/autoDeserialize/echoOptionalAliasList/absent-element
  - reason: >-
      A generated enum takes any text: it is put in upper case, and what is left over is an unknown value.
    ids:
      - server/autoDeserialize/echoColour/lower-case
      - server/autoDeserialize/echoColour/camel-case
      - server/autoDeserialize/echoColour/hyphen
      - server/autoDeserialize/echoColour/outer-spaces
      - server/autoDeserialize/echoColour/with-its-type
      - server/autoDeserialize/echoColour/quoted-ordinal
      - server/autoDeserialize/echoColour/empty
      - server/autoDeserialize/echoEachMapKey/lower-case-map-key
      - server/autoDeserialize/echoEnumField/lower-case-in-a-field
      - server/requests/headerEnum/lower-case-enum
      - server/requests/pathEnum/lower-case-enum
      - server/requests/queryEnum/lower-case-enum
  - reason: >-
      Of two equal map keys, the last wins.
    ids:
      - server/autoDeserialize/echoEachMapKey/one-double-key-in-two-spellings
      - server/autoDeserialize/echoEachMapKey/repeated-nan-key
      - server/autoDeserialize/echoEachMapKey/one-uuid-key-in-two-cases
      - server/autoDeserialize/echoMapField/repeated-key-in-a-field
      - server/autoDeserialize/echoStringMap/repeated-key
      - server/autoDeserialize/echoStringMap/repeated-key-and-value
      - server/autoDeserialize/echoStringMap/one-key-with-and-without-an-escape
  - reason: >-
      Jackson reads some sets into a HashSet, which loses their order.
    ids:
      - server/autoDeserialize/echoEachSet/set-order-in-an-optional
  - reason: >-
      Jackson stops at the end of the first value and never sees what follows it.
    ids:
      - server/autoDeserialize/echoInteger/two-numbers
      - server/autoDeserialize/echoStringField/text-after-the-value
      - server/autoDeserialize/echoStringField/brace-after-the-value
      - server/autoDeserialize/echoStringField/two-values
  - reason: >-
      Bytes that are not UTF-8 become replacement characters.
    ids:
      - server/requests/echoStringField/latin-1
      - server/requests/echoStringField/overlong-utf-8
      - server/requests/pathString/escapes-that-are-not-utf-8
      - server/requests/queryString/escapes-that-are-not-utf-8
  - reason: >-
      Java's parsers take more than RFC 4122's form: short groups, or 16 bytes in Base64.
    ids:
      - server/autoDeserialize/echoEachMapKey/uuid-short-groups
      - server/autoDeserialize/echoUuidField/base64
      - server/requests/headerUuid/short-groups
      - server/requests/pathUuid/short-groups
      - server/requests/queryUuid/short-groups
  - reason: >-
      Java's parsers take doubles that Conjure does not have, such as "INF" and "2.5d".
    ids:
      - server/autoDeserialize/echoDoubleField/short-infinity
      - server/autoDeserialize/echoEachMapKey/double-with-suffix
  - reason: >-
      Jackson reads on past the padding of Base64.
    ids:
      - server/autoDeserialize/echoBinaryField/padding-inside
  - reason: >-
      An alias of an optional is treated as a required body, so null and an empty body are rejected.
    ids:
      - server/autoDeserialize/echoOptionalAlias/absent-body
      - server/autoDeserialize/echoOptionalAliasAlias/absent-body-through-two-aliases
      - server/requests/echoOptionalAlias/empty-body-for-an-alias
      - server/requests/echoOptionalAliasAlias/empty-body-for-an-alias-of-an-alias
      - server/responses/echoOptionalAlias/204-for-an-alias-of-an-optional
  - reason: >-
      The body null is not read as the empty value that it stands for.
    ids:
      - server/requests/echoListAlias/null-list-alias-body
      - server/requests/echoStringList/null-list-body
      - server/requests/echoStringMap/null-map-body
      - server/requests/echoStringSet/null-set-body
  - reason: >-
      Generated unions ignore a third key.
    ids:
      - server/autoDeserialize/echoChoice/two-variants
      - server/autoDeserialize/echoChoice/unknown-beside-a-variant
  - reason: >-
      The server picks Smile even where Accept gives it a weight of zero, or a lower one than a wildcard.
    ids:
      - server/requests/echoPoint/smile-ruled-out
      - server/requests/echoPoint/smile-ruled-out-of-anything
      - server/requests/echoPoint/a-weight-in-capitals
      - server/requests/echoPoint/a-wildcard-that-outweighs-smile
  - reason: >-
      The "Bearer " in front of a token is optional to AuthHeader.
    ids:
      - server/requests/headerAuth/no-scheme
      - server/requests/headerAuth/no-token
      - server/requests/headerAuth/no-space
  - reason: >-
      A boolean parameter is false for any text other than "true".
    ids:
      - server/requests/headerBoolean/one
      - server/requests/headerBoolean/other-word
      - server/requests/headerOptionals/boolean-other-word
      - server/requests/pathBoolean/one
      - server/requests/pathBoolean/other-word
      - server/requests/queryBoolean/one
      - server/requests/queryBoolean/other-word
      - server/requests/queryLists/boolean-other-word
      - server/requests/queryOptionals/boolean-other-word
  - reason: >-
      As a map's key, an alias of a boolean is false for any text other than "true".
    ids:
      - server/autoDeserialize/echoEachAliasKey/boolean-other-word
  - reason: >-
      OffsetDateTime's equals compares offsets, so a set keeps one instant twice.
    ids:
      - server/autoDeserialize/echoEachSet/one-instant-in-two-offsets
  - reason: Undertow takes an empty line before a request for a malformed request line.
    symptoms: [rejects-leading-empty-line]
    ids:
      - server/requests/pathString/an-empty-line-first
