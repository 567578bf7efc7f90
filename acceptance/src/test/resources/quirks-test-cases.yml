# Cases for src/test/conjure/quirks.yml. Each argument has a value of its own, so two that are swapped show.
client:
  requests:
    shuffled:
      - label: {name: every-argument}
        auth: secret
        args: {body: '"AP8="', maybeQuery: '"a"', aliasedQuery: '"b"', query: '"c"', path: '"d"', maybeHeader: '"e"', header: '"f"'}
      - label: {name: optionals-left-out}
        args: {body: '""', query: '"c"', path: '"d"', header: '"f"'}
    blob:
      - {label: {name: present}, args: {body: '"AP8="'}, returns: '"/wA="'}
      - {label: {name: empty}, args: {body: '""'}, returns: '""'}
      - {label: {name: absent}, args: {body: '"AP8="'}, returns: 'null'}
    remark:
      - {label: {name: present}, args: {body: '"a"'}, returns: '"b"'}
      - {label: {name: absent}, returns: 'null'}
    complaint:
      - {label: {name: keyword-field}, args: {body: '{"package":"a","times":[1]}'}, returns: '{"package":"b","times":[2]}'}
    month:
      - {label: {name: external-class}, args: {body: '"MAY"'}, returns: '"JUNE"'}
    counts:
      - {label: {name: external-class-from-text}, args: {counts: '["1","9007199254740993"]'}}
    headerToken:
      - {label: {name: token}, auth: secret}
    cookieToken:
      - {label: {name: token}, auth: secret}
server:
  requests:
    shuffled:
      - label: {name: every-argument}
        auth: secret
        args: {body: '"AP8="', maybeQuery: '"a"', aliasedQuery: '"b"', query: '"c"', path: '"d"', maybeHeader: '"e"', header: '"f"'}
      - label: {name: optionals-left-out}
        auth: secret
        args: {body: '""', query: '"c"', path: '"d"', header: '"f"'}
    blob:
      - {label: {name: present}, args: {body: '"AP8="'}}
      - {label: {name: empty}, args: {body: '""'}}
    remark:
      - {label: {name: present}, args: {body: '"a"'}}
    complaint:
      - {label: {name: keyword-field}, args: {body: '{"package":"a","times":[1]}'}}
    month:
      - {label: {name: external-class}, args: {body: '"MAY"'}}
    counts:
      - {label: {name: request-context}, args: {counts: '["1"]'}}
    headerToken:
      - {label: {name: token}, auth: secret}
    cookieToken:
      - {label: {name: token}, auth: secret}
  errors:
    throwWentWrong:
      - {label: {name: safe-parameters-first}, args: {body: '{"about":"a","more":"b"}'}}
