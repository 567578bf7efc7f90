- section: responses
  clause: '3.1'
  accept:
    204-for-a-get: {endpoint: voidGet}
    204-for-a-delete: {endpoint: voidDelete}
    204-for-a-post: {endpoint: sendObject, json: '{"left":1,"top":2}'}
    204-for-an-upload: {endpoint: sendBinary, json: '"AQID"'}

- endpoint: voidGet
  only: client
  clause: '4.7'
  accept:
    an-object: {body: '{"later":[1,{"a":null}]}'}
    a-list: {body: '[1]'}
    a-string: {body: '"plum"'}
    a-number: {body: '41'}
    'null': {body: 'null'}
    an-object-like-an-error: {body: '{"errorCode":"INTERNAL","errorName":"Default:Internal"}'}
    an-object-in-chunks: {body: '{"later":"plum"}', framing: chunked}
    an-object-after-a-post: {endpoint: sendString, json: '"a"', body: '{"later":1}'}
    200-with-no-body: {status: 200, level: should, clause: '3.1'}

# A server that returns nothing still has to read what it is given.
- endpoint: sendObject
  only: server
  clause: '2.3'
  reject:
    a-body-that-is-not-json: {body: plum}
    no-body: {body: ''}
