- only: client
  clause: '2.4.3'
  level: should
  checks: [user_agent]
  hint: The spec asks for this header only where it is possible, and a browser cannot set it.
  accept:
    a-user-agent-with-a-get: {endpoint: voidGet}
    a-user-agent-with-a-post: {endpoint: sendString, json: '"a"'}

- only: server
  endpoint: methodGet
  json: '"a"'
  clause: '2.4.3'
  accept:
    several-products: {headers: {User-Agent: 'orchard/2.10.0-rc1-4-gab12cd3 (nodeId:n1, zone:z) http-kit/4.0'}}
    a-browser-outside-the-grammar: {headers: {User-Agent: 'Mozilla/5.0 (Phone; rv:1.0) Mobile/15E148 Safari'}}
