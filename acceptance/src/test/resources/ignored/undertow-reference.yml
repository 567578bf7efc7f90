# The known bugs of the Undertow server on conjure-verification's cases.
# The reasons are model-labelled. A glob stands only where it covers no case that passes.
rules:
  - reason: >-
      conjure-java has no key deserializer for Bytes, so a map with binary keys cannot be read at all. Its rejections of
      bad ones then prove nothing.
    ids:
      - server/autoDeserialize/getMapBinaryAliasExample/positive-a3a6bf43
      - server/autoDeserialize/getMapBinaryAliasExample/positive-3a6c05f1
      - server/autoDeserialize/getMapBinaryAliasExample/negative-0d4cbb29
  - reason: >-
      An integer that overflows gets a 500, and not a 4xx.
    ids:
      - server/autoDeserialize/getIntegerExample/negative-2021fd26
      - server/autoDeserialize/getIntegerExample/negative-8b9729a2
  - reason: >-
      Jackson turns a number or a boolean into a string.
    ids:
      - server/autoDeserialize/getStringExample/negative-3e13599b
  - reason: >-
      Jackson reads a number, quoted or not, as a datetime in epoch seconds.
    ids:
      - server/autoDeserialize/getDateTimeExample/negative-f427257a
      - server/autoDeserialize/getDateTimeExample/negative-c7176d9c
      - server/autoDeserialize/getDateTimeAliasExample/negative-aee4c6ae
  - reason: >-
      A collection may hold null. The generator's nonNullCollections, where it is on, guards only some places.
    ids:
      - server/autoDeserialize/getListAnyAliasExample/negative-3037fbb3
      - server/autoDeserialize/getSetAnyAliasExample/negative-3037fbb3
  - reason: >-
      A generated enum takes any text: it is put in upper case, and what is left over is an unknown value.
    ids:
      - server/autoDeserialize/getEnumExample/negative-05dd3bf2
      - server/autoDeserialize/getEnumExample/negative-788b2905
  - reason: >-
      Of two equal map keys, the last wins.
    ids:
      - server/autoDeserialize/getMapDoubleAliasExample/negative-1bdb1ac0
      - server/autoDeserialize/getMapDoubleAliasExample/negative-eeb2846b
  - reason: >-
      An alias of a list or a set reads {} as empty.
    ids:
      - server/autoDeserialize/getListBearerTokenAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListBinaryAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListBooleanAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListDateTimeAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListDoubleAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListIntegerAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListRidAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListSafeLongAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListStringAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListUuidAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListAnyAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getListOptionalAnyAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetBearerTokenAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetBinaryAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetBooleanAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetDateTimeAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetDoubleAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetIntegerAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetRidAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetSafeLongAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetStringAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetUuidAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetAnyAliasExample/negative-a3a6bf43
      - server/autoDeserialize/getSetOptionalAnyAliasExample/negative-a3a6bf43
  - reason: >-
      An alias of an optional is treated as a required body, so null and an empty body are rejected.
    ids:
      - server/autoDeserialize/getRawOptionalExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalBearerTokenAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalBooleanAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalDateTimeAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalDoubleAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalIntegerAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalRidAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalSafeLongAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalStringAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalUuidAliasExample/positive-25cbfc4f
      - server/autoDeserialize/getOptionalAnyAliasExample/positive-25cbfc4f
  - reason: >-
      The suite lists null for a collection as invalid, against wire spec 5.6.1. These cases are skipped.
    globs:
      - 'server/autoDeserialize/getList*/negative-25cbfc4f'
      - 'server/autoDeserialize/getSet*/negative-25cbfc4f'
      - 'server/autoDeserialize/getMap*/negative-25cbfc4f'
