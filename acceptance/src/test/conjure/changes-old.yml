# The old version of an API with each change that the guide says fails, for CommonBreaksTest.
types:
  definitions:
    default-package: com.example.changes.before
    objects:
      RequiredAdded: {fields: {id: string}}
      OptionalRemoved: {fields: {id: string, more: optional<string>}}
      ListRemoved: {fields: {id: string, more: list<string>}}
      DeprecatedListRemoved: {fields: {id: string, more: {type: list<string>, deprecated: Unused.}}}
      RequiredRemoved: {fields: {id: string, more: string}}
      RequiredRenamed: {fields: {name: string}}
      OptionalRenamed: {fields: {name: optional<string>}}
      MadeOptional: {fields: {id: string}}
      ValueRemoved: {values: [RED, GREEN]}
      ValueRenamed: {values: [GREY]}
      StringToUuid: {fields: {id: string}}
      UuidToString: {fields: {id: uuid}}
      ListToSet: {fields: {ids: list<string>}}
      IntegerToSafelong: {fields: {id: integer}}
      IntegerToString: {fields: {id: integer}}
    errors:
      Gone: {namespace: Change, code: NOT_FOUND}
      Taken: {namespace: Change, code: CONFLICT, safe-args: {id: string}}
services:
  ChangeService:
    name: Changes
    package: com.example.changes.before
    endpoints:
      shadowed:
        http: GET /shadowed/{name}
        args: {name: string}
      removed:
        http: GET /removed
      moved:
        http: GET /here
      authAdded:
        http: GET /auth-added
      authToCookie:
        http: GET /auth-to-cookie
        auth: header
      queryAdded:
        http: GET /query-added
      queryRemoved:
        http: GET /query-removed
        args: {id: {type: optional<string>, param-type: query, param-id: id}}
      optionalHeaderRemoved:
        http: GET /optional-header-removed
        args: {id: {type: optional<string>, param-type: header, param-id: Id}}
      requiredHeaderRemoved:
        http: GET /required-header-removed
        args: {id: {type: string, param-type: header, param-id: Id}}
      headerRenamed:
        http: GET /header-renamed
        args: {id: {type: optional<string>, param-type: header, param-id: Id}}
      argumentMoved:
        http: GET /argument-moved
        args: {id: {type: optional<string>, param-type: header, param-id: Id}}
      swapped:
        http: GET /swapped/{from}/{to}
        args: {from: string, to: string}
      binaryAdded:
        http: GET /binary-added
      resultRemoved:
        http: GET /result-removed
        returns: string
      stringToBinary:
        http: GET /string-to-binary
        returns: string
      fail:
        http: GET /fail
      sendRequiredAdded:
        http: POST /required-added
        args: {body: RequiredAdded}
      sendOptionalRemoved:
        http: POST /optional-removed
        args: {body: OptionalRemoved}
      sendListRemoved:
        http: POST /list-removed
        args: {body: ListRemoved}
      sendDeprecatedListRemoved:
        http: POST /deprecated-list-removed
        args: {body: DeprecatedListRemoved}
      sendRequiredRemoved:
        http: POST /required-removed
        args: {body: RequiredRemoved}
      sendRequiredRenamed:
        http: POST /required-renamed
        args: {body: RequiredRenamed}
      sendOptionalRenamed:
        http: POST /optional-renamed
        args: {body: OptionalRenamed}
      sendValueRemoved:
        http: POST /value-removed
        args: {body: ValueRemoved}
      sendValueRenamed:
        http: POST /value-renamed
        args: {body: ValueRenamed}
      sendStringToUuid:
        http: POST /string-to-uuid
        args: {body: StringToUuid}
      sendListToSet:
        http: POST /list-to-set
        args: {body: ListToSet}
      sendIntegerToString:
        http: POST /integer-to-string
        args: {body: IntegerToString}
      getOptionalRemoved:
        http: GET /optional-removed
        returns: OptionalRemoved
      getListRemoved:
        http: GET /list-removed
        returns: ListRemoved
      getRequiredRemoved:
        http: GET /required-removed
        returns: RequiredRemoved
      getRequiredRenamed:
        http: GET /required-renamed
        returns: RequiredRenamed
      getOptionalRenamed:
        http: GET /optional-renamed
        returns: OptionalRenamed
      getMadeOptional:
        http: GET /made-optional
        returns: MadeOptional
      getValueRenamed:
        http: GET /value-renamed
        returns: ValueRenamed
      getIntegerToSafelong:
        http: GET /integer-to-safelong
        returns: IntegerToSafelong
      getUuidToString:
        http: GET /uuid-to-string
        returns: UuidToString
      getStringToUuid:
        http: GET /string-to-uuid
        returns: StringToUuid
