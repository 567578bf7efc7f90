# Endpoints with path, query and header parameters. Clients call them, and a server returns what it was given.
types:
  conjure-imports:
    types: types.yml

services:
  PathService:
    name: Path Service
    package: io.github.conjurecompliance.api.services
    base-path: /path
    docs: Path parameters.
    endpoints:
      pathString:
        http: GET /string/{index}/{value}
        args: {index: integer, value: string}
        returns: string
      pathInteger:
        http: GET /integer/{index}/{value}
        args: {index: integer, value: integer}
        returns: integer
      pathSafelong:
        http: GET /safelong/{index}/{value}
        args: {index: integer, value: safelong}
        returns: safelong
      pathDouble:
        http: GET /double/{index}/{value}
        args: {index: integer, value: double}
        returns: double
      pathBoolean:
        http: GET /boolean/{index}/{value}
        args: {index: integer, value: boolean}
        returns: boolean
      pathDatetime:
        http: GET /datetime/{index}/{value}
        args: {index: integer, value: datetime}
        returns: datetime
      pathUuid:
        http: GET /uuid/{index}/{value}
        args: {index: integer, value: uuid}
        returns: uuid
      pathRid:
        http: GET /rid/{index}/{value}
        args: {index: integer, value: rid}
        returns: rid
      pathEnum:
        http: GET /enum/{index}/{value}
        args: {index: integer, value: types.Colour}
        returns: types.Colour
      pathAlias:
        http: GET /alias/{index}/{value}
        args: {index: integer, value: types.StringAliasAlias}
        returns: types.StringAliasAlias
      pathDoubleAlias:
        http: GET /double-alias/{index}/{value}
        args: {index: integer, value: types.DoubleAlias}
        returns: types.DoubleAlias
      pathTwo:
        http: GET /two/{index}/{first}/and/{second}/end
        docs: Declares its arguments in another order than its path has them.
        args:
          index: integer
          second: string
          first: string
        returns: types.TwoParameters

  QueryService:
    name: Query Service
    package: io.github.conjurecompliance.api.services
    base-path: /query
    docs: Query parameters.
    endpoints:
      queryString:
        http: GET /string/{index}
        args: {index: integer, value: {type: string, param-type: query}}
        returns: string
      queryInteger:
        http: GET /integer/{index}
        args: {index: integer, value: {type: integer, param-type: query}}
        returns: integer
      querySafelong:
        http: GET /safelong/{index}
        args: {index: integer, value: {type: safelong, param-type: query}}
        returns: safelong
      queryDouble:
        http: GET /double/{index}
        args: {index: integer, value: {type: double, param-type: query}}
        returns: double
      queryBoolean:
        http: GET /boolean/{index}
        args: {index: integer, value: {type: boolean, param-type: query}}
        returns: boolean
      queryDatetime:
        http: GET /datetime/{index}
        args: {index: integer, value: {type: datetime, param-type: query}}
        returns: datetime
      queryUuid:
        http: GET /uuid/{index}
        args: {index: integer, value: {type: uuid, param-type: query}}
        returns: uuid
      queryRid:
        http: GET /rid/{index}
        args: {index: integer, value: {type: rid, param-type: query}}
        returns: rid
      queryEnum:
        http: GET /enum/{index}
        args: {index: integer, value: {type: types.Colour, param-type: query}}
        returns: types.Colour
      queryAlias:
        http: GET /alias/{index}
        args: {index: integer, value: {type: types.StringAliasAlias, param-type: query}}
        returns: types.StringAliasAlias
      queryDoubleAlias:
        http: GET /double-alias/{index}
        args: {index: integer, value: {type: types.DoubleAlias, param-type: query}}
        returns: types.DoubleAlias
      queryList:
        http: GET /list/{index}
        args: {index: integer, value: {type: list<string>, param-type: query}}
        returns: list<string>
      querySet:
        http: GET /set/{index}
        args: {index: integer, value: {type: set<string>, param-type: query}}
        returns: set<string>
      queryEnumSet:
        http: GET /enum-set/{index}
        args: {index: integer, value: {type: set<types.Colour>, param-type: query}}
        returns: set<types.Colour>
      queryTwo:
        http: GET /two/{index}
        docs: The key of one argument is the other's name.
        args:
          index: integer
          first: {type: string, param-type: query, param-id: second}
          second: {type: string, param-type: query, param-id: other-key}
        returns: types.TwoParameters
      queryOptionals:
        http: GET /optionals/{index}
        args:
          index: integer
          stringValue: {type: optional<string>, param-type: query, param-id: string}
          integerValue: {type: optional<integer>, param-type: query, param-id: integer}
          safelongValue: {type: optional<safelong>, param-type: query, param-id: safelong}
          doubleValue: {type: optional<double>, param-type: query, param-id: double}
          booleanValue: {type: optional<boolean>, param-type: query, param-id: boolean}
          datetimeValue: {type: optional<datetime>, param-type: query, param-id: datetime}
          uuidValue: {type: optional<uuid>, param-type: query, param-id: uuid}
          ridValue: {type: optional<rid>, param-type: query, param-id: rid}
          enumValue: {type: optional<types.Colour>, param-type: query, param-id: enum}
        returns: types.OptionalQueries
      queryLists:
        http: GET /lists/{index}
        args:
          index: integer
          stringValue: {type: list<string>, param-type: query, param-id: string}
          integerValue: {type: list<integer>, param-type: query, param-id: integer}
          safelongValue: {type: list<safelong>, param-type: query, param-id: safelong}
          doubleValue: {type: list<double>, param-type: query, param-id: double}
          booleanValue: {type: list<boolean>, param-type: query, param-id: boolean}
          datetimeValue: {type: list<datetime>, param-type: query, param-id: datetime}
          uuidValue: {type: list<uuid>, param-type: query, param-id: uuid}
          ridValue: {type: list<rid>, param-type: query, param-id: rid}
          enumValue: {type: list<types.Colour>, param-type: query, param-id: enum}
        returns: types.ListQueries
      queryAliases:
        http: GET /aliases/{index}
        args:
          index: integer
          optionalAlias: {type: types.OptionalAlias, param-type: query}
          stringAlias: {type: optional<types.StringAlias>, param-type: query}
          doubleAlias: {type: optional<types.DoubleAlias>, param-type: query}
          datetimeAlias: {type: optional<types.DatetimeAlias>, param-type: query}
          integerAlias: {type: optional<types.IntegerAlias>, param-type: query}
          aliasList: {type: list<types.StringAlias>, param-type: query}
        returns: types.AliasQueries

  HeaderService:
    name: Header Service
    package: io.github.conjurecompliance.api.services
    base-path: /header
    docs: Header parameters.
    endpoints:
      headerString:
        http: GET /string/{index}
        args: {index: integer, value: {type: string, param-type: header, param-id: X-Value}}
        returns: string
      headerInteger:
        http: GET /integer/{index}
        args: {index: integer, value: {type: integer, param-type: header, param-id: X-Value}}
        returns: integer
      headerSafelong:
        http: GET /safelong/{index}
        args: {index: integer, value: {type: safelong, param-type: header, param-id: X-Value}}
        returns: safelong
      headerDouble:
        http: GET /double/{index}
        args: {index: integer, value: {type: double, param-type: header, param-id: X-Value}}
        returns: double
      headerBoolean:
        http: GET /boolean/{index}
        args: {index: integer, value: {type: boolean, param-type: header, param-id: X-Value}}
        returns: boolean
      headerDatetime:
        http: GET /datetime/{index}
        args: {index: integer, value: {type: datetime, param-type: header, param-id: X-Value}}
        returns: datetime
      headerUuid:
        http: GET /uuid/{index}
        args: {index: integer, value: {type: uuid, param-type: header, param-id: X-Value}}
        returns: uuid
      headerRid:
        http: GET /rid/{index}
        args: {index: integer, value: {type: rid, param-type: header, param-id: X-Value}}
        returns: rid
      headerEnum:
        http: GET /enum/{index}
        args: {index: integer, value: {type: types.Colour, param-type: header, param-id: X-Value}}
        returns: types.Colour
      headerBearertoken:
        http: GET /bearertoken/{index}
        args: {index: integer, value: {type: bearertoken, param-type: header, param-id: X-Value}}
        returns: bearertoken
      headerAlias:
        http: GET /alias/{index}
        args: {index: integer, value: {type: types.StringAliasAlias, param-type: header, param-id: X-Value}}
        returns: types.StringAliasAlias
      headerDoubleAlias:
        http: GET /double-alias/{index}
        args: {index: integer, value: {type: types.DoubleAlias, param-type: header, param-id: X-Value}}
        returns: types.DoubleAlias
      headerTwo:
        http: GET /two/{index}
        args:
          index: integer
          first: {type: string, param-type: header, param-id: X-One}
          second: {type: string, param-type: header, param-id: X-One-More}
        returns: types.TwoParameters
      headerOptionals:
        http: GET /optionals/{index}
        args:
          index: integer
          stringValue: {type: optional<string>, param-type: header, param-id: X-String}
          integerValue: {type: optional<integer>, param-type: header, param-id: X-Integer}
          safelongValue: {type: optional<safelong>, param-type: header, param-id: X-Safelong}
          doubleValue: {type: optional<double>, param-type: header, param-id: X-Double}
          booleanValue: {type: optional<boolean>, param-type: header, param-id: X-Boolean}
          datetimeValue: {type: optional<datetime>, param-type: header, param-id: X-Datetime}
          uuidValue: {type: optional<uuid>, param-type: header, param-id: X-Uuid}
          ridValue: {type: optional<rid>, param-type: header, param-id: X-Rid}
          enumValue: {type: optional<types.Colour>, param-type: header, param-id: X-Enum}
          bearertokenValue: {type: optional<bearertoken>, param-type: header, param-id: X-Bearertoken}
        returns: types.OptionalHeaders
      headerAliases:
        http: GET /aliases/{index}
        args:
          index: integer
          optionalAlias: {type: types.OptionalAlias, param-type: header, param-id: X-Optional-Alias}
          stringAlias: {type: optional<types.StringAlias>, param-type: header, param-id: X-String-Alias}
          doubleAlias: {type: optional<types.DoubleAlias>, param-type: header, param-id: X-Double-Alias}
          datetimeAlias: {type: optional<types.DatetimeAlias>, param-type: header, param-id: X-Datetime-Alias}
          integerAlias: {type: optional<types.IntegerAlias>, param-type: header, param-id: X-Integer-Alias}
        returns: types.AliasHeaders
