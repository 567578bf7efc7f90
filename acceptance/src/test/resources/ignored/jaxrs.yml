# The known bugs of the JAX-RS client on the bundled suite.
# The reasons are model-labelled. A glob stands only where it covers no case that passes.
rules:
  - reason: >-
      conjure-java has no key deserializer for Bytes, so a map with binary keys cannot be read at all. Its rejections of
      bad ones then prove nothing.
    ids:
      - client/autoDeserialize/receiveBinaryKeyMap/keys
      - client/autoDeserialize/receiveBinaryKeyMap/key-that-is-not-base64
  - reason: >-
      conjure-java gives an alias of an enum no key deserializer, so no type that has such a map can be read.
    ids:
      - client/autoDeserialize/receiveEnumAliasKeyMap/enum-key
  - reason: >-
      conjure-java reads a key that is an alias of a double only if it is NaN or an infinity.
    ids:
      - client/autoDeserialize/receiveEachAliasKey/double-decimal-comma
  - reason: >-
      conjure-java gives an alias of an alias of an optional no empty value, so no object with such a field can be
      read.
    globs:
      - client/autoDeserialize/receiveTwiceAliasedField/*
  - reason: >-
      The generated interfaces return binary as a StreamingOutput, which the Feign client tries to read as JSON. Its
      rejections of bad responses then prove nothing.
    globs:
      - client/autoDeserialize/receiveBinary/*
      - client/responses/receiveBinary/*
    ids:
      - client/autoDeserialize/receiveBinaryAlias/alias
      - client/autoDeserialize/receiveBinaryAlias/alias-of-zero-bytes
      - client/autoDeserialize/receiveBinaryAliasAlias/alias-of-an-alias
      - client/requests/receiveBinary/octet-stream-for-binary
      - client/requests/receiveBinaryAliasAlias/octet-stream-for-an-alias
      - client/responses/aliasOfOptionalBinary/alias-of-present
      - client/responses/aliasOfOptionalBinary/alias-of-present-zero-bytes
      - client/responses/optionalBinary/present
      - client/responses/optionalBinary/404-for-an-optional-binary
      - client/responses/optionalBinary/optional-binary-in-capitals
      - client/responses/optionalBinary/optional-bytes-cut-short
      - client/responses/optionalBinary/present-text-null
      - client/responses/optionalBinary/present-zero-bytes
      - client/responses/optionalBinary/present-zero-bytes-in-chunks
      - client/responses/optionalBinaryAlias/present-alias
      - client/responses/optionalBinaryAlias/present-alias-of-zero-bytes
  - reason: >-
      The client takes a failure for a Conjure error only if its media type is in lower case.
    ids:
      - client/errors/receiveError/an-error-in-capitals
  - reason: >-
      Feign takes a @CookieParam for a body, so it cannot make a client of a service that has cookie auth.
    globs:
      - client/requests/cookieAuth/*
    ids:
      - client/requests/cookieAuthWithArguments/cookie-beside-arguments
  - reason: >-
      An absent optional header is sent with an empty value, where it must be left out.
    globs:
      - client/requests/headerAliases/*
      - client/requests/headerOptionals/*
  - reason: >-
      An alias of an optional is sent as its toString(), such as "Optional.empty".
    globs:
      - client/requests/queryAliases/*
  - reason: >-
      The body null is not read as an absent optional.
    ids:
      - client/responses/receiveOptionalString/null-optional-body
  - reason: >-
      JSON is read whatever the media type says.
    ids:
      - client/responses/receivePoint/json-as-octet-stream
  - reason: >-
      SerializableError holds its parameters as a Map<String, String>, so every other JSON value reaches the caller as
      text.
    ids:
      - client/errors/receiveError/integer-largest
      - client/errors/receiveError/safelong-largest
      - client/errors/receiveError/boolean-false
      - client/errors/receiveError/any-mixed
      - client/errors/receiveError/zero
      - client/errors/receiveError/fraction
      - client/errors/receiveError/alias
      - client/errors/receiveError/list
      - client/errors/receiveError/list-of-one
      - client/errors/receiveError/empty-list
      - client/errors/receiveError/set
      - client/errors/receiveError/empty-set
      - client/errors/receiveError/map
      - client/errors/receiveError/empty-map
      - client/errors/receiveError/object
      - client/errors/receiveError/list-of-objects
      - client/errors/receiveError/union
      - client/errors/receiveError/parameters-of-an-undeclared-error
  - reason: >-
      SerializableError rejects null, as a parameter and for the whole map, so the caller gets an
      UnknownRemoteException.
    ids:
      - client/errors/receiveError/null-optional
      - client/errors/receiveError/null-parameters
  - reason: >-
      Jackson turns a number or a boolean into a string.
    ids:
      - client/autoDeserialize/receiveChoice/number-as-type
      - client/autoDeserialize/receiveEachList/string-number
      - client/autoDeserialize/receiveEachMapValue/string-number
      - client/autoDeserialize/receiveEachOptional/string-number
      - client/autoDeserialize/receiveEachSet/string-number
      - client/autoDeserialize/receiveEachVariant/string-number
      - client/autoDeserialize/receiveOptionalAlias/number-in-an-optional-body
      - client/autoDeserialize/receiveOptionalString/string-as-number
      - client/autoDeserialize/receiveOptionalsList/element-as-number
      - client/autoDeserialize/receiveString/number
      - client/autoDeserialize/receiveStringField/number
      - client/autoDeserialize/receiveStringField/boolean
      - client/autoDeserialize/receiveStringList/wrong-last-element
      - client/autoDeserialize/receiveStringMap/wrong-last-value
      - client/autoDeserialize/receiveStringSet/wrong-last-element
      - client/autoDeserialize/receiveTree/wrong-type-three-levels-down
  - reason: >-
      Jackson reads a number, quoted or not, as a datetime in epoch seconds.
    ids:
      - client/autoDeserialize/receiveDatetimeField/epoch-number
      - client/autoDeserialize/receiveDatetimeField/quoted-epoch
      - client/autoDeserialize/receiveEachMapValue/datetime-epoch-number
      - client/autoDeserialize/receiveEachSet/datetime-epoch-number
  - reason: >-
      A collection may hold null. The generator's nonNullCollections, where it is on, guards only some places.
    ids:
      - client/autoDeserialize/receiveAnyList/null-any-element
      - client/autoDeserialize/receiveChoice/null-element-in-a-union
      - client/autoDeserialize/receiveDoubleAliasSet/null-alias-member
      - client/autoDeserialize/receiveEachList/null-string
      - client/autoDeserialize/receiveEachList/null-integer
      - client/autoDeserialize/receiveEachList/null-safelong
      - client/autoDeserialize/receiveEachList/null-double
      - client/autoDeserialize/receiveEachList/null-boolean
      - client/autoDeserialize/receiveEachList/null-datetime
      - client/autoDeserialize/receiveEachList/null-uuid
      - client/autoDeserialize/receiveEachList/null-rid
      - client/autoDeserialize/receiveEachList/null-bearertoken
      - client/autoDeserialize/receiveEachList/null-binary
      - client/autoDeserialize/receiveEachList/null-any
      - client/autoDeserialize/receiveEachList/null-enum-element
      - client/autoDeserialize/receiveEachList/null-union-element
      - client/autoDeserialize/receiveEachMapValue/null-any-map-value
      - client/autoDeserialize/receiveEachMapValue/null-object-map-value
      - client/autoDeserialize/receiveListAlias/null-element-in-an-alias
      - client/autoDeserialize/receiveNestedList/null-element-in-an-inner-list
      - client/autoDeserialize/receivePointList/null-object-element
      - client/autoDeserialize/receiveStringList/null-element
      - client/autoDeserialize/receiveStringMap/null-map-value
      - client/autoDeserialize/receiveStringSet/null-member
  - reason: >-
      A null inside a collection is not read as the empty collection that it stands for.
    ids:
      - client/autoDeserialize/receiveListsMap/null-list-in-a-map
      - client/autoDeserialize/receiveNestedList/null-list-in-a-list
  - reason: >-
      A generated enum takes any text: it is put in upper case, and what is left over is an unknown value.
    ids:
      - client/autoDeserialize/receiveColour/lower-case
      - client/autoDeserialize/receiveColour/camel-case
      - client/autoDeserialize/receiveColour/hyphen
      - client/autoDeserialize/receiveColour/outer-spaces
      - client/autoDeserialize/receiveColour/with-its-type
      - client/autoDeserialize/receiveColour/quoted-ordinal
      - client/autoDeserialize/receiveColour/empty
      - client/autoDeserialize/receiveEachMapKey/lower-case-map-key
      - client/autoDeserialize/receiveEnumField/lower-case-in-a-field
  - reason: >-
      Of two equal map keys, the last wins.
    ids:
      - client/autoDeserialize/receiveEachMapKey/one-double-key-in-two-spellings
      - client/autoDeserialize/receiveEachMapKey/repeated-nan-key
      - client/autoDeserialize/receiveEachMapKey/one-uuid-key-in-two-cases
      - client/autoDeserialize/receiveMapField/repeated-key-in-a-field
      - client/autoDeserialize/receiveStringMap/repeated-key
      - client/autoDeserialize/receiveStringMap/repeated-key-and-value
      - client/autoDeserialize/receiveStringMap/one-key-with-and-without-an-escape
  - reason: >-
      Jackson reads some sets into a HashSet, which loses their order.
    ids:
      - client/autoDeserialize/receiveEachSet/set-order-in-an-optional
      - client/autoDeserialize/receiveStringSet/set-order
  - reason: >-
      Jackson stops at the end of the first value and never sees what follows it.
    ids:
      - client/autoDeserialize/receiveInteger/two-numbers
      - client/autoDeserialize/receiveStringField/text-after-the-value
      - client/autoDeserialize/receiveStringField/brace-after-the-value
      - client/autoDeserialize/receiveStringField/two-values
  - reason: >-
      Jackson stops at the end of the first value, so it does not notice that the connection closed early.
    ids:
      - client/responses/receivePoint/a-whole-object-cut-short
  - reason: >-
      Bytes that are not UTF-8 become replacement characters.
    ids:
      - client/responses/receiveStringField/latin-1
      - client/responses/receiveStringField/overlong-utf-8
  - reason: >-
      Java's parsers take more than RFC 4122's form: short groups, or 16 bytes in Base64.
    ids:
      - client/autoDeserialize/receiveEachMapKey/uuid-short-groups
      - client/autoDeserialize/receiveUuidField/base64
  - reason: >-
      Java's parsers take doubles that Conjure does not have, such as "INF" and "2.5d".
    ids:
      - client/autoDeserialize/receiveDoubleField/short-infinity
      - client/autoDeserialize/receiveEachMapKey/double-with-suffix
  - reason: >-
      Jackson reads on past the padding of Base64.
    ids:
      - client/autoDeserialize/receiveBinaryField/padding-inside
  - reason: >-
      As a map's key, an alias of a boolean is false for any text other than "true".
    ids:
      - client/autoDeserialize/receiveEachAliasKey/boolean-other-word
  - reason: >-
      OffsetDateTime's equals compares offsets, so a set keeps one instant twice.
    ids:
      - client/autoDeserialize/receiveEachSet/one-instant-in-two-offsets
