- endpoint: headerAuth
  clause: '2.4.4'
  accept:
    token: {auth: PlumToken7}
    every-character: {auth: aZ09-._~+/==}
    token-that-starts-with-the-scheme: {auth: BearerPlum}
    long-token: {auth: '$repeat(150,aB3-x_9.Zq)'}
    lower-case-header-name: {only: server, headers: {authorization: Bearer PlumToken7}}

- endpoint: headerAuth
  only: server
  clause: '2.4.4'
  reject:
    missing: {}
    empty: {headers: {Authorization: ''}}
    no-scheme: {headers: {Authorization: PlumToken7}}
    no-token: {headers: {Authorization: Bearer}}
    no-space: {headers: {Authorization: BearerPlumToken7}}
    other-scheme: {headers: {Authorization: Basic cGx1bTpmaWc=}}
    in-a-cookie: {headers: {Cookie: SESSION_TOKEN=PlumToken7}}
    not-a-token: {headers: {Authorization: Bearer two words}, level: should}

- endpoint: cookieAuth
  clause: '2.4.5'
  accept:
    token: {auth: PlumToken7}
    plus-and-slash: {auth: aZ09-._~+/}
    padding: {auth: cGx1bQ==}
    among-other-cookies: {only: server, headers: {Cookie: 'theme=dark; SESSION_TOKEN=PlumToken7; lang=en'}}
    after-cookies-with-like-names: {only: server, headers: {Cookie: 'OLD_SESSION_TOKEN=a; SESSION_TOKEN_2=b; SESSION_TOKEN=PlumToken7'}}
    beside-an-authorization-header: {only: server, auth: PlumToken7, headers: {Authorization: Bearer other}}

- endpoint: cookieAuth
  only: server
  clause: '2.4.5'
  reject:
    missing: {}
    no-token: {headers: {Cookie: SESSION_TOKEN=}}
    cookie-of-another-endpoint: {headers: {Cookie: other_cookie=PlumToken7}}
    cookie-with-a-longer-name: {headers: {Cookie: OLD_SESSION_TOKEN=PlumToken7}}
    in-a-header: {headers: {Authorization: Bearer PlumToken7}}

# Here the server has no use for the token, and still has to ask for it.
- args: {inPath: '"a"', inQuery: '"b"', inHeader: '"c"', inBody: '"d"'}
  accept:
    header-beside-arguments: {endpoint: headerAuthWithArguments, auth: FigToken8, clause: '2.4.4'}
    cookie-beside-arguments: {endpoint: cookieAuthWithArguments, auth: FigToken8, clause: '2.4.5'}
  reject:
    header-missing: {endpoint: headerAuthWithArguments, only: server, clause: '2.4.4'}
    cookie-missing: {endpoint: cookieAuthWithArguments, only: server, clause: '2.4.5'}

- endpoint: noAuth
  json: '"a"'
  accept:
    no-token: {clause: '2.4.4'}
    needless-credentials: {only: server, headers: {Authorization: Basic cGx1bTpmaWc=, Cookie: a=b}, clause: '4.3'}
