# Chunks are three bytes long, so they split tokens and characters.
- framing: chunked
  clause: {client: '3.2', server: '2.3'}
  accept:
    an-object-in-chunks: {type: Point, json: '{"left":1234567,"top":-2}'}
    characters-split-between-chunks: {type: StringField, json: "{\"value\":\"\u00e9\u00e9\u00e9\u65e5\U0001F350\U0001F350\"}"}
    a-number-in-chunks: {type: Integer, json: '1234567'}
    a-present-optional-in-chunks: {type: OptionalString, json: '"plum"'}
    a-list-in-chunks: {type: StringList, json: '["a","b"]'}
    bytes-in-chunks: {type: Binary, json: '"AP/+DQowDQoNCgA="'}
    zero-bytes-in-chunks: {type: Binary, json: '""'}
    present-zero-bytes-in-chunks: {endpoint: optionalBinary, json: '""', only: client}
    an-absent-optional-in-chunks: {type: OptionalString, only: server}
    an-error-in-chunks: {error: NotFound, only: client}

- clause: {client: '3.2', server: '2.3'}
  accept:
    characters-split-between-buffers: {type: String, json: "\"$repeat(1700,\u65e5\u00e9\u00e9a\u00e9)\""}

- only: client
  clause: '3.2'
  reject:
    an-object-cut-short: {type: Point, body: '{"left":1,"to', framing: cut_short}
    a-number-cut-short: {type: Integer, body: '1234', framing: cut_short}
    a-number-without-its-last-chunk: {type: Integer, body: '1234', framing: chunked_cut_short}
    a-list-cut-short: {type: StringList, body: '["a",', framing: chunked_cut_short}
    an-optional-cut-to-nothing: {type: OptionalString, body: '', framing: cut_short}
    a-list-cut-to-nothing: {type: StringList, body: '', framing: cut_short}
    bytes-cut-short: {type: Binary, json: '"AP/+"', framing: cut_short}
    bytes-without-their-last-chunk: {type: Binary, json: '"AP/+AP/+"', framing: chunked_cut_short}
    optional-bytes-cut-short: {endpoint: optionalBinary, json: '"AP/+"', framing: cut_short}
    a-whole-object-cut-short: {type: Point, json: '{"left":1,"top":2}', framing: cut_short, level: should, hint: 'The value is whole, so a client may not read on.'}

- only: client
  clause: '2.3'
  level: should
  checks: [content_length]
  hint: The spec only recommends a Content-Length.
  accept:
    a-content-length: {endpoint: sendObject, json: '{"left":1,"top":2}'}
    a-content-length-in-bytes: {endpoint: sendString, json: "\"\u00e9\u65e5\""}

# HTTP leaves a client free in these, so a server has to take each. The RFC is 7230, which the spec's RFC 2616 became.
- only: server
  clause: '2'
  accept:
    a-target-in-absolute-form: {endpoint: pathString, json: '"plum"', framing: absolute_form}
    a-query-in-absolute-form: {endpoint: queryString, json: '"a:b/c"', framing: absolute_form}
    a-body-after-100-continue: {type: String, json: '"plum"', framing: expect_continue}
    chunks-with-extensions-and-a-trailer: {type: String, json: '"plum and fig"', framing: chunked_with_trailer}
    a-request-in-many-packets: {type: String, json: "\"p\u00e9ar\"", framing: split}
    headers-with-other-spacing: {endpoint: headerString, json: '"plum"', framing: header_spacing}
    http-1.0: {type: String, json: '"plum"', framing: http_1_0, level: should, hint: The spec assumes HTTP/1.1.}
    an-empty-line-first: {endpoint: pathString, json: '"plum"', framing: leading_empty_line, level: should, hint: RFC 7230 only recommends it.}

# A server may close a connection after any answer. If it keeps it, the next request has to be read rightly.
- only: server
  clause: '2'
  accept:
    a-body-after-a-body: {type: String, json: '"plum"', framing: after_success}
    a-header-after-a-header: {endpoint: headerString, json: '"plum"', framing: after_success}
    a-body-after-a-rejected-one: {type: String, json: '"plum"', framing: after_rejection}
    a-get-after-a-get-with-a-body: {endpoint: queryString, json: '"plum"', framing: after_get_with_body}
    pipelined-requests: {endpoint: pathString, json: '"plum"', framing: pipelined}
    parallel-bodies: {type: String, json: '"plum"', framing: parallel}
    parallel-parameters: {endpoint: queryString, json: '"plum"', framing: parallel}

- only: server
  clause: '2.3'
  reject:
    a-number-cut-short: {type: Integer, body: '1234', framing: cut_short}
    a-number-without-its-last-chunk: {type: Integer, body: '1234', framing: chunked_cut_short}
    bytes-cut-short: {type: Binary, json: '"AP/+"', framing: cut_short}

- only: server
  level: should
  reject:
    a-bare-space-in-a-path: {endpoint: pathString, target: /path/string/0/a b, clause: '2.1'}
    a-bare-space-in-a-query: {endpoint: queryString, target: '/query/string/0?value=a b', clause: '2.2'}
    bare-text-beyond-ascii-in-a-path: {endpoint: pathString, target: "/path/string/0/\u00e9", clause: '2.1'}
