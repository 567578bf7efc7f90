# Wire bugs that were reported against Conjure implementations in the palantir organisation on GitHub, and the cases
# that catch each kind. `cases` is as in coverage.yml. `should` says why the reported behaviour breaks no must, and
# `none` why no case would be fair. The mapping is model-labelled.
conjure-java#446: {cases: ['*/*/*ListField/null-list', '**/null-*-in-a-union', '**/null-number-lists']}
conjure-java#1166: {cases: ['**/*AliasedContainers/null-*', '**/null-through-two-aliases']}
conjure-java#618: {cases: ['topic:invalid-json']}
conjure-java#1381: {cases: ['**/null-element*', '**/null-member*', '**/null-map-value*']}
conjure-java#409: {cases: ['**/binary-as-*', '**/json-as-*'], should: 'The spec does not say what a server makes of a wrong media type.'}
conjure-java#1102: {cases: ['*/autoDeserialize/*BinaryAlias/*', '**/octet-stream-for-an-alias', '**/alias-of-present']}
conjure-java#644: {cases: ['topic:unknown-fields']}
conjure-java#134: {cases: ['**/*Colour/lower-case', '**/lower-case-enum'], should: 'Its maintainers dispute it.'}
conjure-java#1812: {cases: ['topic:error-parameters']}
conjure-java#1018: {cases: ['**/both-zeros*', '**/repeated-nan*'], should: 'Only RFC 005 decides it.'}
conjure-java#2467: {cases: ['**/set-order*'], should: 'The spec only recommends it.'}
conjure-java#860: {cases: ['client/*/headerAuth*/*']}
conjure-java#828: {cases: ['client/*/*ptionalBinary*/*']}
conjure-java#46: {cases: ['**/*zone-name']}
dialogue#572: {cases: ['**/queryString/plus', '**/queryList/reserved-characters']}
dialogue#854: {cases: ['**/escaped-semicolon'], should: 'Decoded values are compared, so a bare sub-delimiter that changes none only warns.'}
dialogue#630: {cases: ['client/*/receiveError/internal', 'client/*/receiveError/timeout', '**/a-server-error-for-a-post']}
dialogue#499: {cases: ['**/204-for-an-optional*']}
dialogue#576: {cases: ['**/204-for-an-alias-of-*', '**/204-through-two-aliases']}
conjure-java-runtime#1184: {cases: ['**/headerOptionals/*', '**/headerAliases/*']}
conjure-java-runtime#326: {cases: ['**/queryOptionals/*', '**/queryAliases/*']}
conjure-java-runtime#1183: {cases: ['server/*/queryOptionals/*', 'server/*/headerOptionals/*']}
conjure-java-runtime#1546: {cases: ['**/queryList*/*']}
conjure-java-runtime#1580: {cases: ['**/pathTwo/empty-in-the-middle', '**/pathString/empty'], should: 'The spec does not cover empty path values.'}
conjure-java-runtime#1634: {cases: ['**/no-slash-after-*'], should: 'The spec does not mention trailing slashes.'}
conjure-java-runtime#1321: {cases: ['client/*/optionalBinary*/present*']}
conjure-go#67: {cases: ['**/header*/all-absent']}
conjure-go#130: {cases: ['**/query*Set/set*', '**/queryList/*']}
conjure-go#136: {cases: ['**/*BooleanKeyMap/*', '**/*EachMapKey/*']}
conjure-go#139: {cases: ['**/unknown-enum*']}
conjure-go#191: {cases: ['server/**/present-zero-bytes', 'server/*/optionalBinary/absent']}
conjure-go#234: {cases: ['server/**/204-for-an-*optional', '**/no-media-type-for-*']}
conjure-go#235: {cases: ['server/*/void*/204-*', 'server/*/send*/204-*']}
conjure-go#524: {cases: ['**/*EachVariant/missing-*', '**/missing-*-variant']}
conjure-go#73: {cases: ['**/*Field/absent-list', '**/*Field/absent-set', '**/*Field/absent-map']}
conjure-go#908: {cases: ['**/204-or-*', '**/null-list-body']}
conjure-go#123: {cases: ['topic:required-fields']}
conjure-go-runtime#934: {cases: ['**/an-error-whose-*'], should: 'The server is at fault; the spec asks nothing of the client.'}
conjure-python#595: {cases: ['**/pathString/*']}
conjure-python#927: {cases: ['**/pathEnum/enum', '**/query*/enum', '**/header*/enum', '**/set-of-enums']}
conjure-python#16: {cases: ['client/**/204-*']}
conjure-python#528: {cases: ['**/upload*', 'client/*/sendBinary*/octet-stream-*']}
conjure-python-client#101: {cases: ['**/queryList*/*']}
conjure-python-client#16: {cases: ['**/*infinity']}
conjure-python-client#20: {cases: ['**/502-with-plain-text', '**/404-with-html', '**/500-with-broken-json']}
conjure-python-client#150: {cases: ['**/unknown-variant*']}
conjure-typescript-runtime#7: {cases: ['**/*Integer/zero', '**/*Boolean/false', '**/*Optionals/integer-zero', '**/*Optionals/boolean-false']}
conjure-rust#101: {cases: ['client/responses/voidGet/a*']}
conjure-rust#153: {cases: ['**/*BooleanKeyMap/*', '**/*EachAliasKey/boolean-*']}
conjure-rust#464: {cases: ['**/null-map', '**/null-set', '**/null-list']}
conjure-rust#459: {none: 'The spec has only lower case, and Java and Rust servers accept True on purpose. Clients are held to writing lower case.'}
conjure-rust#386: {cases: ['**/*-keys-in-smile']}
conjure-rust#503: {cases: ['**/uuid-in-*-in-smile']}
conjure-rust@7645d29: {cases: ['**/a-wildcard-that-outweighs-smile', '**/smile-ruled-out*', '**/json-with-a-charset']}
