- each: plain
  except: [bearertoken]
  endpoint: query$Type
  clause: '2.2'
  accept:
    $name: {json: $json, plain: $plain}
  reject:
    $name: {plain: $plain, clause: '7'}

- each: once
  except: [bearertoken]
  endpoint: queryOptionals
  arg: $typeValue
  clause: '2.2'
  accept:
    $type-$name: {json: $json, plain: $plain}
  reject:
    $type-$name: {plain: $plain, clause: '7'}

- each: once
  except: [bearertoken]
  endpoint: queryLists
  args: {stringValue: '[]', integerValue: '[]', safelongValue: '[]', doubleValue: '[]', booleanValue: '[]', datetimeValue: '[]', uuidValue: '[]', ridValue: '[]', enumValue: '[]'}
  arg: $typeValue
  clause: '2.2'
  accept:
    $type-$name: '[$json,$json]'
  reject:
    $type-$name: {plain: $plain, clause: '7', args: {}}

- endpoint: queryString
  clause: '2.2'
  accept:
    empty: '""'
    space: '"a b"'
    plus: '"1+1"'
    ampersand-and-equals: '"a&value=b"'
    hash: '"a#b"'
    percent-sign: '"100%"'
    text-like-an-escape: '"%41%26"'
    comma-and-semicolon: '"a,b;c"'
    slash-and-question-mark: '"/a?b"'
    brackets-and-quotes: '"[a]{b}<c>\"d\"|^`\\"'
    newline: '"a\nb"'
    beyond-ascii: "\"\u00e9\u65e5\U0001F350\""
    outer-spaces: '" a "'
    word-null: '"null"'
    bare-plus-is-a-space: {target: '/query/string/0?value=a+b', level: should, hint: 'The spec is silent, and many clients write a space so.'}
  reject:
    missing: {target: /query/string/0}
    key-in-another-case: {target: '/query/string/0?Value=a'}
    escapes-that-are-not-utf-8: {target: '/query/string/0?value=%E9', level: should}

- endpoint: queryList
  clause: '2.2'
  accept:
    empty: '[]'
    one-element: '["a"]'
    order-is-kept: '["m","z","a"]'
    repeats-are-kept: '["a","b","a"]'
    comma-in-an-element: '["a,b"]'
    reserved-characters: '["a&b","c=d","1+1 %"]'
    empty-elements: '["","a",""]'
    thirty-elements: '[$repeat(14,"a","b",)"c","d"]'

- endpoint: queryOptionals
  clause: '2.2'
  accept:
    all-absent: {args: {}}
    empty-string-is-present: {arg: stringValue, json: '""'}
    enum: {arg: enumValue, json: '"DARK_BLUE"'}
    some-present: {args: {integerValue: '41', booleanValue: 'true', ridValue: '"ri.a.b.c.d"'}}
  reject:
    empty-integer: {arg: integerValue, plain: '', clause: '7'}
    word-null-for-an-integer: {arg: integerValue, plain: 'null', clause: '7'}

- endpoint: queryAliases
  clause: '2.2'
  accept:
    all-absent: {args: {aliasList: '[]'}}
    alias-of-an-optional: {args: {aliasList: '[]', optionalAlias: '"a b"'}}
    optional-aliases: {args: {aliasList: '[]', stringAlias: '"a"', integerAlias: '0', doubleAlias: '2.5'}}
    optional-datetime-alias: {args: {aliasList: '[]', datetimeAlias: '"2021-03-04T05:06:07+05:30"'}}
    list-of-aliases: {args: {aliasList: '["b","a"]'}}
  reject:
    integer-alias-as-a-word: {arg: integerAlias, plain: many, clause: '7'}

- clause: '2.2'
  accept:
    enum: {endpoint: queryEnum, json: '"DARK_BLUE"'}
    alias: {endpoint: queryAlias, json: '"a b"'}
    double-alias: {endpoint: queryDoubleAlias, json: '"-Infinity"'}
    set: {endpoint: querySet, json: '["m","z","a"]'}
    empty-set: {endpoint: querySet, json: '[]'}
    set-of-enums: {endpoint: queryEnumSet, json: '["GREY_50","RED"]'}
    keys-are-param-ids: {endpoint: queryTwo, args: {first: '"a"', second: '"b"'}}
    interleaved-lists: {endpoint: queryLists, target: '/query/lists/0?string=b&integer=2&enum=RED&string=a&integer=1'}
  reject:
    missing-integer: {endpoint: queryInteger, target: /query/integer/0}
    missing-boolean: {endpoint: queryBoolean, target: /query/boolean/0}
    missing-alias: {endpoint: queryAlias, target: /query/alias/0}
    empty-integer: {endpoint: queryInteger, plain: '', clause: '7'}
    lower-case-enum: {endpoint: queryEnum, plain: red, clause: '7', level: should}
    keys-as-argument-names: {endpoint: queryTwo, target: '/query/two/0?first=a&second=b'}
    wrong-last-element: {endpoint: queryLists, target: '/query/lists/0?integer=1&integer=x', clause: '7'}
    elements-joined-by-a-comma: {endpoint: queryLists, target: '/query/lists/0?integer=1,2'}

- only: client
  clause: '2.2'
  level: should
  accept:
    escaped-semicolon: {endpoint: queryString, json: '"a;b=c"', checks: [escaping], hint: Some servers split a query at a bare semicolon.}
    escaped-brackets-and-quotes: {endpoint: queryString, json: '"{a}<b>\"c\"|^`"', checks: [escaping], hint: Some servers reject these characters bare.}
    no-undeclared-key: {endpoint: queryOptionals, checks: [target], hint: The spec does not say what a server makes of other keys.}
