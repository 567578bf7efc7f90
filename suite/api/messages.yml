# Endpoints for auth, methods and whole messages. A server returns what it was given.
types:
  conjure-imports:
    types: types.yml

services:
  AuthService:
    name: Auth Service
    package: io.github.conjurecompliance.api.services
    base-path: /auth
    docs: An endpoint with no argument but its index returns the token.
    endpoints:
      headerAuth:
        http: GET /header/{index}
        auth: header
        args: {index: integer}
        returns: string
      noAuth:
        http: POST /none/{index}
        auth: none
        args: {index: integer, value: string}
        returns: string
      headerAuthWithArguments:
        http: POST /header/{index}/{inPath}
        auth: header
        args:
          index: integer
          inBody: string
          inHeader: {type: string, param-type: header, param-id: X-Value}
          inQuery: {type: string, param-type: query, param-id: value}
          inPath: string
        returns: types.EveryPlace

  # A service of its own, because Feign can make no client of a service that has cookie auth.
  CookieAuthService:
    name: Cookie Auth Service
    package: io.github.conjurecompliance.api.services
    base-path: /auth
    docs: An endpoint with no argument but its index returns the token.
    endpoints:
      cookieAuth:
        http: GET /cookie/{index}
        auth: cookie:SESSION_TOKEN
        args: {index: integer}
        returns: string
      cookieAuthWithArguments:
        http: POST /cookie/{index}/{inPath}
        auth: cookie:other_cookie
        args:
          index: integer
          inBody: string
          inHeader: {type: string, param-type: header, param-id: X-Value}
          inQuery: {type: string, param-type: query, param-id: value}
          inPath: string
        returns: types.EveryPlace

  MethodService:
    name: Method Service
    package: io.github.conjurecompliance.api.services
    base-path: /methods
    docs: The first four share a path, so that only the method tells them apart.
    endpoints:
      methodGet:
        http: GET /shared/{index}
        args: {index: integer, value: {type: string, param-type: query, param-id: get}}
        returns: string
      methodDelete:
        http: DELETE /shared/{index}
        args: {index: integer, value: {type: string, param-type: query, param-id: delete}}
        returns: string
      methodPost:
        http: POST /shared/{index}
        args: {index: integer, value: string}
        returns: string
      methodPut:
        http: PUT /shared/{index}
        args: {index: integer, value: types.Point}
        returns: types.Point
      postWithoutBody:
        http: POST /no-body/{index}
        args: {index: integer, value: {type: string, param-type: query}}
        returns: string
      putWithoutBody:
        http: PUT /no-body/{index}
        args: {index: integer, value: {type: string, param-type: query}}
        returns: string
      deleteWithBody:
        http: DELETE /with-body/{index}
        args: {index: integer, value: string}
        returns: string
      everyPlace:
        http: PUT /every-place/{index}/{inPath}
        args:
          index: integer
          inBody: string
          inHeader: {type: string, param-type: header, param-id: X-Value}
          inQuery: {type: string, param-type: query, param-id: value}
          inPath: string
        returns: types.EveryPlace

  VoidService:
    name: Void Service
    package: io.github.conjurecompliance.api.services
    base-path: /void
    docs: Endpoints that return nothing.
    endpoints:
      voidGet:
        http: GET /call/{index}
        args: {index: integer}
      voidDelete:
        http: DELETE /call/{index}
        args: {index: integer}
      sendObject:
        http: POST /object/{index}
        args: {index: integer, value: types.Point}
      sendString:
        http: POST /string/{index}
        args: {index: integer, value: string}
      sendList:
        http: POST /list/{index}
        args: {index: integer, value: list<string>}
      sendOptional:
        http: POST /optional/{index}
        args: {index: integer, value: optional<string>}
      sendOptionalAlias:
        http: POST /optional-alias/{index}
        args: {index: integer, value: types.OptionalAlias}
      sendBinary:
        http: POST /binary/{index}
        args: {index: integer, value: binary}
      sendBinaryAlias:
        http: POST /binary-alias/{index}
        args: {index: integer, value: types.BinaryAliasAlias}

  OptionalBinaryService:
    name: Optional Binary Service
    package: io.github.conjurecompliance.api.services
    base-path: /optional-binary
    docs: No body can be an optional binary, so one endpoint returns its bytes as present, and one that is given nothing returns absent.
    endpoints:
      presentBinary:
        http: POST /present-binary
        args: {value: binary}
        returns: optional<binary>
      optionalBinary:
        http: GET /binary/{index}
        args: {index: integer}
        returns: optional<binary>
      presentBinaryAlias:
        http: POST /present-binary-alias
        args: {value: binary}
        returns: optional<types.BinaryAlias>
      optionalBinaryAlias:
        http: GET /binary-alias/{index}
        args: {index: integer}
        returns: optional<types.BinaryAlias>
      presentAliasOfOptionalBinary:
        http: POST /present-alias-of-optional-binary
        args: {value: binary}
        returns: types.OptionalBinaryAlias
      aliasOfOptionalBinary:
        http: GET /alias-of-optional-binary/{index}
        args: {index: integer}
        returns: types.OptionalBinaryAlias

  RootService:
    name: Root Service
    package: io.github.conjurecompliance.api.services
    base-path: /
    docs: Its endpoint has no path of its own.
    endpoints:
      root:
        http: GET /
