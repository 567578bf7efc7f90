# Only the tests that an endpoint was reached. Every other failure is the baseline's.
rules:
  - symptoms: [endpoint-not-reached]
    globs: ['server/application/*.ErrorService.throw*/succeeds']
    reason: These endpoints exist to throw their errors.
    deliberate: true
  - symptoms: [endpoint-not-reached]
    globs:
      - server/application/*.EchoService.echoBinaryKeyMap/succeeds
      - server/application/*.EchoService.echoEnumAliasKeyMap/succeeds
      - server/application/*.EchoService.echoTwiceAliasedField/succeeds
    reason: conjure-java cannot decode these types, so it answers every request with 422.
