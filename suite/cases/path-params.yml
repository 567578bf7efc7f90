# A client is given the value as JSON. A server gets its PLAIN text as values.yml spells it.
- each: plain
  except: [bearertoken]
  endpoint: path$Type
  clause: '2.1'
  accept:
    $name: {json: $json, plain: $plain}
  reject:
    $name: {plain: $plain, clause: '7'}

- endpoint: pathString
  clause: '2.1'
  accept:
    slashes: '"var/log/a.txt"'
    space: '"a b"'
    plus: '"1+1"'
    question-mark: '"a?b=c&d"'
    hash: '"a#b"'
    percent-sign: '"100%"'
    text-like-an-escape: '"%41%2F"'
    semicolon: '"a;b=c"'
    sub-delimiters: '"!$&''()*,:@"'
    brackets-and-quotes: '"[a]{b}<c>\"d\"|^`"'
    backslash: '"a\\b"'
    newline: '"a\nb"'
    beyond-ascii: "\"\u00e9\u65e5\U0001F350\""
    dot-segments-inside: '"a/../b"'
    file-extension: '"a.b.json"'
    outer-spaces: '" a "'
    word-null: '"null"'
    bare-plus: {target: /path/string/0/1+1}
    empty: {json: '""', level: should}
  reject:
    escapes-that-are-not-utf-8: {target: /path/string/0/%E9, level: should}

- clause: '2.1'
  accept:
    enum: {endpoint: pathEnum, json: '"DARK_BLUE"'}
    alias: {endpoint: pathAlias, json: '"a b"'}
    double-alias: {endpoint: pathDoubleAlias, json: '"-Infinity"'}
    two: {endpoint: pathTwo, args: {first: '"a"', second: '"b"'}}
    value-like-a-template: {endpoint: pathTwo, args: {first: '"{second}"', second: '"{first}"'}}
    value-like-a-replacement: {endpoint: pathTwo, args: {first: '"$1"', second: '"$&"'}}
    empty-in-the-middle: {endpoint: pathTwo, args: {first: '""', second: '"b"'}, level: should}
  reject:
    lower-case-enum: {endpoint: pathEnum, plain: red, clause: '7', level: should}
    double-alias-as-a-word: {endpoint: pathDoubleAlias, plain: many, clause: '7'}
    missing-segment: {endpoint: pathInteger, target: /path/integer/0}
    segment-too-many: {endpoint: pathInteger, target: /path/integer/0/4/1}

- only: client
  endpoint: pathString
  clause: '2.1'
  level: should
  checks: [escaping]
  hint: Servers disagree about these characters when they come bare.
  accept:
    escaped-semicolon: '"a;b=c"'
    escaped-brackets-and-quotes: '"{a}<b>\"c\"|^`"'

- only: client
  clause: '2.1'
  level: should
  checks: [target]
  hint: The spec does not mention trailing slashes, and some servers do not route them.
  accept:
    no-slash-after-the-base-url: {endpoint: root}
    no-slash-after-a-parameter: {endpoint: pathString, json: '"a"'}
    no-slash-after-a-literal: {endpoint: pathTwo, args: {first: '"a"', second: '"b"'}}
