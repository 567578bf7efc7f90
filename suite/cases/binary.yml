- each: all
  types: [binary]
  type: BinaryField
  clause: '5.1'
  accept:
    $name: '{"value":$json}'
  reject:
    $name: '{"value":$json}'

# These values are written in Base64, and travel as raw bytes.
- type: Binary
  clause: {client: '3.2', server: '2.3'}
  accept:
    not-utf-8: '"AP/+gMMo"'
    zero-bytes: '""'
    the-text-null: '"bnVsbA=="'
    a-json-string: '"IkFRSUQi"'
    a-json-object: '"eyAiYSI6IDEuMCB9"'
    outer-whitespace: '"IAphDQo="'
    byte-order-mark: '"77u/YQ=="'
    gzip-header: '"H4sIAAAAAAAA"'
    past-one-buffer: '"$repeat(1500,AP+Af/4B)"'

- clause: {client: '3.2', server: '2.3'}
  accept:
    alias: {type: BinaryAlias, json: '"AP/+"'}
    alias-of-zero-bytes: {type: BinaryAlias, json: '""'}
    alias-of-an-alias: {type: BinaryAliasAlias, json: '"AP/+"'}
    in-a-list-it-is-json: {type: BinaryList, json: '["AP/+",""]', clause: '5.1'}

- only: client
  clause: '2.3'
  accept:
    upload: {endpoint: sendBinary, json: '"AP/+"'}
    upload-of-zero-bytes: {endpoint: sendBinary, json: '""'}
    upload-of-an-alias: {endpoint: sendBinaryAlias, json: '"AP/+"'}

- section: responses
  clause: '3.2'
  accept:
    present: {endpoint: {client: optionalBinary, server: presentBinary}, json: '"/wD+"'}
    present-text-null: {endpoint: {client: optionalBinary, server: presentBinary}, json: '"bnVsbA=="'}
    present-alias: {endpoint: {client: optionalBinaryAlias, server: presentBinaryAlias}, json: '"/wD+"'}
    alias-of-present: {endpoint: {client: aliasOfOptionalBinary, server: presentAliasOfOptionalBinary}, json: '"/wD+"'}

- section: responses
  clause: '3.1'
  accept:
    present-zero-bytes: {endpoint: {client: optionalBinary, server: presentBinary}, json: '""'}
    present-alias-of-zero-bytes: {endpoint: {client: optionalBinaryAlias, server: presentBinaryAlias}, json: '""'}
    alias-of-present-zero-bytes: {endpoint: {client: aliasOfOptionalBinary, server: presentAliasOfOptionalBinary}, json: '""'}
    absent: {endpoint: optionalBinary}
    absent-alias: {endpoint: optionalBinaryAlias}
    alias-of-absent: {endpoint: aliasOfOptionalBinary}

- type: BinaryKeyMap
  clause: '7'
  accept:
    keys: '{"+/8=":1,"AA==":2}'
  reject:
    key-that-is-not-base64: '{"pl*m":1}'
