# Endpoints whose generated Java differs from their IR: in order, in name or in type.
types:
  imports:
    Month:
      base-type: string
      external:
        java: java.time.Month
    Count:
      base-type: string
      external:
        java: java.lang.Long
  definitions:
    default-package: com.example.quirks
    objects:
      Blob:
        alias: binary
      Note:
        alias: optional<string>
      Remark:
        alias: Note
      Shuffled:
        fields:
          body: binary
          maybeQuery: optional<string>
          aliasedQuery: Note
          query: string
          path: string
          maybeHeader: optional<string>
          header: string
      Complaint:
        fields:
          package: string
          times: list<integer>
      Reasons:
        fields:
          about: string
          more: string
    errors:
      WentWrong:
        namespace: Quirk
        code: CONFLICT
        unsafe-args:
          about: string
        safe-args:
          more: string

services:
  QuirkService:
    name: Quirks
    package: com.example.quirks
    base-path: /quirks
    default-auth: none
    endpoints:
      shuffled:
        http: POST /shuffled/{path}
        auth: header
        args:
          body: binary
          maybeQuery: {type: optional<string>, param-type: query}
          aliasedQuery: {type: Note, param-type: query}
          query: {type: string, param-type: query}
          path: string
          maybeHeader: {type: optional<string>, param-type: header, param-id: Maybe-Header}
          header: {type: string, param-type: header, param-id: Header}
        returns: Shuffled
      blob:
        http: POST /blob
        args:
          body: Blob
        returns: optional<Blob>
      remark:
        http: POST /remark
        args:
          body: Remark
        returns: Remark
      complaint:
        http: POST /complaint
        args:
          body: Complaint
        returns: Complaint
      month:
        http: POST /month
        args:
          body: Month
        returns: Month
      counts:
        http: GET /counts
        args:
          counts: {type: list<Count>, param-type: query}
        tags: [server-request-context]
      headerToken:
        http: GET /header-token
        auth: header
        returns: bearertoken
      cookieToken:
        http: GET /cookie-token
        auth: cookie:SESSION
        returns: string
      throwWentWrong:
        http: POST /went-wrong
        args:
          body: Reasons
