- clause: '2'
  accept:
    get: {endpoint: methodGet, json: '"a"'}
    post: {endpoint: methodPost, json: '"a"'}
    put: {endpoint: methodPut, json: '{"left":1,"top":2}'}
    delete: {endpoint: methodDelete, json: '"a"'}
    post-without-a-body: {endpoint: postWithoutBody, json: '"a"'}
    put-without-a-body: {endpoint: putWithoutBody, json: '"a"'}
    delete-with-a-body: {endpoint: deleteWithBody, json: '"a"', clause: '2.3'}
    arguments-in-every-place: {endpoint: everyPlace, args: {inPath: '"a"', inQuery: '"b"', inHeader: '"c"', inBody: '"d"'}}
  reject:
    get-for-a-post: {endpoint: postWithoutBody, json: '"a"', method: GET}
    delete-for-a-get: {endpoint: queryString, json: '"a"', method: DELETE}
    put-for-a-post: {endpoint: noAuth, json: '"a"', method: PUT}
