# The new version of an API with each change that the guide says fails, for CommonBreaksTest.
types:
  definitions:
    default-package: com.example.changes.after
    objects:
      RequiredAdded: {fields: {id: string, more: string}}
      OptionalRemoved: {fields: {id: string}}
      ListRemoved: {fields: {id: string}}
      DeprecatedListRemoved: {fields: {id: string}}
      RequiredRemoved: {fields: {id: string}}
      RequiredRenamed: {fields: {title: string}}
      OptionalRenamed: {fields: {title: optional<string>}}
      MadeOptional: {fields: {id: optional<string>}}
      ValueRemoved: {values: [RED]}
      ValueRenamed: {values: [GRAY]}
      StringToUuid: {fields: {id: uuid}}
      UuidToString: {fields: {id: string}}
      ListToSet: {fields: {ids: set<string>}}
      IntegerToSafelong: {fields: {id: safelong}}
      IntegerToString: {fields: {id: string}}
    errors:
      Missing: {namespace: Change, code: NOT_FOUND}
      Taken: {namespace: Change, code: CONFLICT}
services:
  ChangeService:
    name: Changes
    package: com.example.changes.after
    endpoints:
      shadowed:
        http: GET /shadowed/{name}
        args: {name: string}
      all:
        http: GET /shadowed/all
      moved:
        http: GET /there
      authAdded:
        http: GET /auth-added
        auth: header
      authToCookie:
        http: GET /auth-to-cookie
        auth: 'cookie:SESSION'
      queryAdded:
        http: GET /query-added
        args: {id: {type: string, param-type: query, param-id: id}}
      queryRemoved:
        http: GET /query-removed
      optionalHeaderRemoved:
        http: GET /optional-header-removed
      requiredHeaderRemoved:
        http: GET /required-header-removed
      headerRenamed:
        http: GET /header-renamed
        args: {key: {type: optional<string>, param-type: header, param-id: Key}}
      argumentMoved:
        http: GET /argument-moved
        args: {id: {type: optional<string>, param-type: query, param-id: id}}
      swapped:
        http: GET /swapped/{to}/{from}
        args: {from: string, to: string}
      binaryAdded:
        http: GET /binary-added
        returns: binary
      resultRemoved:
        http: GET /result-removed
      stringToBinary:
        http: GET /string-to-binary
        returns: binary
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
