# A preflight request has no body, no credentials and none of the endpoint's own headers.
- method: OPTIONS
  clause: '4.5'
  headers: {Content-Type: []}
  accept:
    options-for-a-get: {endpoint: voidGet}
    options-for-a-post: {endpoint: echoPoint}
    options-for-several-methods: {endpoint: methodPut}
    options-with-a-path-parameter: {endpoint: pathString, json: '"a"'}
    options-without-a-required-header: {endpoint: headerString}
    options-without-the-token: {endpoint: headerAuth}
    options-without-the-cookie: {endpoint: cookieAuth}
    preflight:
      endpoint: headerAuth
      headers: {Origin: 'http://localhost', Access-Control-Request-Method: GET, Access-Control-Request-Headers: authorization}
      level: should
      hint: A server may turn away an origin that it does not know.
