# Built-in types in a field and as a whole body. The values are in ../values.yml.
- each: all
  except: [binary]
  type: $TypeField
  clause: '5.1'
  accept:
    $name: '{"value":$json}'
  reject:
    $name: '{"value":$json}'

- each: nested
  except: [binary]
  type: $Type
  clause: '5.1'
  accept:
    $name: $json
  reject:
    $name: $json

# A whole body that a reader may take for no body, or for text that is not JSON.
- type: String
  clause: '5.1'
  accept:
    word-null: '"null"'
    escapes: '"a\"b\\c\n"'
    json-in-a-string: '"{\"a\":1}"'
- type: Any
  clause: '5.1'
  accept:
    string: '"plum"'
    empty-array: '[]'
