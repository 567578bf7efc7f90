# The known bugs of the JAX-RS client on conjure-verification's cases.
# The reasons are model-labelled. A glob stands only where it covers no case that passes.
rules:
  - reason: >-
      conjure-java has no key deserializer for Bytes, so a map with binary keys cannot be read at all. Its rejections of
      bad ones then prove nothing.
    ids:
      - client/autoDeserialize/receiveMapBinaryAliasExample/positive-a3a6bf43
      - client/autoDeserialize/receiveMapBinaryAliasExample/positive-3a6c05f1
      - client/autoDeserialize/receiveMapBinaryAliasExample/negative-0d4cbb29
  - reason: >-
      The generated interfaces return binary as a StreamingOutput, which the Feign client tries to read as JSON. Its
      rejections of bad responses then prove nothing.
    ids:
      - client/autoDeserialize/receiveBinaryAliasExample/positive-a7f7346c
      - client/autoDeserialize/receiveBinaryAliasExample/positive-05a00d14
  - reason: >-
      An absent optional header is sent with an empty value, where it must be left out.
    ids:
      - client/singleHeaderService/headerOptionalOfString/positive-25cbfc4f
  - reason: >-
      Jackson turns a number or a boolean into a string.
    ids:
      - client/autoDeserialize/receiveStringExample/negative-3e13599b
  - reason: >-
      Jackson reads a number, quoted or not, as a datetime in epoch seconds.
    ids:
      - client/autoDeserialize/receiveDateTimeExample/negative-f427257a
      - client/autoDeserialize/receiveDateTimeExample/negative-c7176d9c
      - client/autoDeserialize/receiveDateTimeAliasExample/negative-aee4c6ae
  - reason: >-
      A collection may hold null. The generator's nonNullCollections, where it is on, guards only some places.
    ids:
      - client/autoDeserialize/receiveListAnyAliasExample/negative-3037fbb3
      - client/autoDeserialize/receiveSetAnyAliasExample/negative-3037fbb3
  - reason: >-
      A generated enum takes any text: it is put in upper case, and what is left over is an unknown value.
    ids:
      - client/autoDeserialize/receiveEnumExample/negative-05dd3bf2
      - client/autoDeserialize/receiveEnumExample/negative-788b2905
  - reason: >-
      Of two equal map keys, the last wins.
    ids:
      - client/autoDeserialize/receiveMapDoubleAliasExample/negative-1bdb1ac0
      - client/autoDeserialize/receiveMapDoubleAliasExample/negative-eeb2846b
  - reason: >-
      An alias of a list or a set reads {} as empty.
    ids:
      - client/autoDeserialize/receiveListBearerTokenAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListBinaryAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListBooleanAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListDateTimeAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListDoubleAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListIntegerAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListRidAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListSafeLongAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListStringAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListUuidAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListAnyAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveListOptionalAnyAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetBearerTokenAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetBinaryAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetBooleanAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetDateTimeAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetDoubleAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetIntegerAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetRidAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetSafeLongAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetStringAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetUuidAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetAnyAliasExample/negative-a3a6bf43
      - client/autoDeserialize/receiveSetOptionalAnyAliasExample/negative-a3a6bf43
  - reason: >-
      The suite lists null for a collection as invalid, against wire spec 5.6.1. These cases are skipped.
    globs:
      - 'client/autoDeserialize/receiveList*/negative-25cbfc4f'
      - 'client/autoDeserialize/receiveSet*/negative-25cbfc4f'
      - 'client/autoDeserialize/receiveMap*/negative-25cbfc4f'
