# Errors, and an endpoint that throws each. The fields of its body are the error's parameters.
types:
  conjure-imports:
    types: types.yml
  definitions:
    default-package: io.github.conjurecompliance.api.errors
    errors:
      PermissionDenied: {namespace: Compliance, code: PERMISSION_DENIED}
      InvalidArgument: {namespace: Compliance, code: INVALID_ARGUMENT}
      NotFound: {namespace: Compliance, code: NOT_FOUND}
      Conflict: {namespace: Compliance, code: CONFLICT}
      RequestEntityTooLarge: {namespace: Compliance, code: REQUEST_ENTITY_TOO_LARGE}
      FailedPrecondition: {namespace: Compliance, code: FAILED_PRECONDITION}
      Internal: {namespace: Compliance, code: INTERNAL}
      Timeout: {namespace: Compliance, code: TIMEOUT}
      CustomClient: {namespace: Compliance, code: CUSTOM_CLIENT}
      CustomServer: {namespace: Compliance, code: CUSTOM_SERVER}

      WithString: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: string}}
      WithInteger: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: integer}}
      WithSafelong: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: safelong}}
      WithDouble: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: double}}
      WithBoolean: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: boolean}}
      WithDatetime: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: datetime}}
      WithUuid: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: uuid}}
      WithRid: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: rid}}
      WithBinary: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: binary}}
      WithAny: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: any}}
      WithEnum: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: types.Colour}}
      WithObject: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: types.Point}}
      WithUnion: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: types.Choice}}
      WithAlias: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: types.IntegerAlias}}
      WithOptional: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: optional<string>}}
      WithList: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: list<string>}}
      WithSet: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: set<string>}}
      WithMap: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: 'map<string, integer>'}}
      WithObjectList: {namespace: Compliance, code: CONFLICT, unsafe-args: {value: list<types.Point>}}
      WithCamelName: {namespace: Compliance, code: CONFLICT, safe-args: {fooBar: string}}
      WithSafeAndUnsafe: {namespace: Compliance, code: CONFLICT, safe-args: {first: string}, unsafe-args: {second: string}}

services:
  ErrorService:
    name: Error Service
    package: io.github.conjurecompliance.api.services
    base-path: /errors
    docs: Clients are sent errors by `receiveError`. Servers throw them from the other endpoints.
    endpoints:
      receiveError:
        http: GET /receive/{index}
        args: {index: integer}
        returns: string
      throwPermissionDenied: {http: POST /permission-denied}
      throwInvalidArgument: {http: POST /invalid-argument}
      throwNotFound: {http: POST /not-found}
      throwConflict: {http: POST /conflict}
      throwRequestEntityTooLarge: {http: POST /request-entity-too-large}
      throwFailedPrecondition: {http: POST /failed-precondition}
      throwInternal: {http: POST /internal}
      throwTimeout: {http: POST /timeout}
      throwCustomClient: {http: POST /custom-client}
      throwCustomServer: {http: POST /custom-server}
      throwWithString: {http: POST /with-string, args: {value: types.StringField}}
      throwWithInteger: {http: POST /with-integer, args: {value: types.IntegerField}}
      throwWithSafelong: {http: POST /with-safelong, args: {value: types.SafelongField}}
      throwWithDouble: {http: POST /with-double, args: {value: types.DoubleField}}
      throwWithBoolean: {http: POST /with-boolean, args: {value: types.BooleanField}}
      throwWithDatetime: {http: POST /with-datetime, args: {value: types.DatetimeField}}
      throwWithUuid: {http: POST /with-uuid, args: {value: types.UuidField}}
      throwWithRid: {http: POST /with-rid, args: {value: types.RidField}}
      throwWithBinary: {http: POST /with-binary, args: {value: types.BinaryField}}
      throwWithAny: {http: POST /with-any, args: {value: types.AnyField}}
      throwWithEnum: {http: POST /with-enum, args: {value: types.EnumField}}
      throwWithObject: {http: POST /with-object, args: {value: types.ObjectField}}
      throwWithUnion: {http: POST /with-union, args: {value: types.UnionField}}
      throwWithAlias: {http: POST /with-alias, args: {value: types.AliasField}}
      throwWithOptional: {http: POST /with-optional, args: {value: types.OptionalField}}
      throwWithList: {http: POST /with-list, args: {value: types.ListField}}
      throwWithSet: {http: POST /with-set, args: {value: types.SetField}}
      throwWithMap: {http: POST /with-map, args: {value: types.MapField}}
      throwWithObjectList: {http: POST /with-object-list, args: {value: types.ObjectListField}}
      throwWithCamelName: {http: POST /with-camel-name, args: {value: types.CamelName}}
      throwWithSafeAndUnsafe: {http: POST /with-safe-and-unsafe, args: {value: types.TwoParameters}}
