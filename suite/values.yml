# Boundary values of each primitive, most telling first. The published suite and `derive` both take theirs from here.
#
#   name   a word for the ids of the cases that hold the value
#   json   the value as JSON text
#   level  `should` where the spec supports no more; `hint` then says why, if the oracle cannot
#   tags   where the published suite puts the value, besides in a field (see `each` in docs/architecture.md):
#            nested  at the top level, and in optionals, lists, unions and aliases
#            probe   in sets, map values and error parameters
#            plain   in map keys, and in path, query and header parameters
#            once    the one PLAIN value for optional and list parameters and for aliases as keys
string:
  valid:
    - {name: word, json: '"plum"', tags: [plain, once]}
    - {name: empty, json: '""', tags: [nested]}
    - {name: beyond-ascii, json: "\"\u00e9\u65e5\u672c\U0001F350\"", tags: [nested, probe]}
    - {name: quotes-and-backslashes, json: '"say \"hi\" \\ \\n"'}
    - {name: control-characters, json: '"a\u0000b\u001f\n\r\t"'}
    - {name: outer-spaces, json: '"  padded  "'}
    - {name: word-null, json: '"null"'}
    - {name: digits, json: '"007"'}
    - {name: like-a-datetime, json: '"2021-03-04T05:06:07.000+01:00"'}
    - {name: word-nan, json: '"NaN"'}
    - {name: decomposed-accent, json: "\"e\u0301\""}
    - {name: markup, json: '"<a href=\"x\">&amp;%41+</a>"'}
  invalid:
    - {name: number, json: '41', tags: [nested, probe]}
    - {name: boolean, json: 'false'}
    - {name: array-of-one, json: '["plum"]'}
    - {name: object, json: '{}'}
integer:
  valid:
    - {name: largest, json: '2147483647', tags: [nested, probe, plain]}
    - {name: zero, json: '0', tags: [nested, plain, once]}
    - {name: smallest, json: '-2147483648', tags: [plain]}
    - {name: past-float-precision, json: '16777217'}
  invalid:
    - {name: too-large, json: '2147483648', tags: [nested, plain]}
    - {name: quoted, json: '"41"', tags: [nested, probe]}
    - {name: fraction, json: '4.5', tags: [plain]}
    - {name: too-small, json: '-2147483649'}
    - {name: past-64-bits, json: '18446744073709551617'}
    - {name: boolean, json: 'true'}
    - {name: empty-string, json: '""'}
    - {name: letters, json: '"12abc"', tags: [plain, once]}
    - {name: array-of-one, json: '[41]'}
safelong:
  valid:
    - {name: largest, json: '9007199254740991', tags: [nested, probe, plain, once]}
    - {name: smallest, json: '-9007199254740991', tags: [plain]}
    - {name: zero, json: '0'}
    - {name: past-32-bits, json: '4294967297'}
  invalid:
    - {name: too-large, json: '9007199254740992', tags: [nested, probe, plain, once]}
    - {name: quoted, json: '"41"'}
    - {name: too-small, json: '-9007199254740992'}
    - {name: fraction, json: '4.5'}
    - {name: smallest-64-bit, json: '-9223372036854775808'}
    - {name: past-64-bits, json: '18446744073709551617'}
double:
  valid:
    - {name: seventeen-digits, json: '0.30000000000000004', tags: [nested, plain]}
    - {name: nan, json: '"NaN"', tags: [nested, probe, plain]}
    - {name: negative-infinity, json: '"-Infinity"', tags: [nested, plain, once]}
    - {name: infinity, json: '"Infinity"', tags: [plain]}
    - {name: whole, json: '7', tags: [nested]}
    - {name: zero, json: '0.0'}
    - {name: largest, json: '1.7976931348623157e+308', tags: [plain]}
    - {name: nearest-to-zero, json: '5e-324'}
    - {name: negative, json: '-2.5'}
    - {name: whole-past-64-bits, json: '100000000000000000000'}
    - {name: negative-zero, json: '-0.0', level: should, hint: Only RFC 005 keeps the two zeros apart.}
  invalid:
    - {name: quoted, json: '"2.5"', tags: [nested, probe]}
    - {name: lower-case-nan, json: '"nan"', tags: [plain]}
    - {name: plus-infinity, json: '"+Infinity"'}
    - {name: short-infinity, json: '"INF"'}
    - {name: boolean, json: 'true'}
    - {name: empty-string, json: '""'}
    - {name: decimal-comma, json: '"2,5"', tags: [plain, once]}
boolean:
  valid:
    - {name: 'false', json: 'false', tags: [nested, probe, plain, once]}
    - {name: 'true', json: 'true', tags: [plain]}
  invalid:
    - {name: quoted, json: '"true"', tags: [nested, probe]}
    - {name: one, json: '1', tags: [plain]}
    - {name: zero, json: '0'}
    - {name: quoted-false, json: '"false"'}
    - {name: other-word, json: '"maybe"', tags: [plain, once]}
datetime:
  valid:
    - {name: east-of-utc, json: '"2021-03-04T05:06:07+05:30"', tags: [nested, probe, plain, once]}
    - {name: utc, json: '"2021-03-04T17:06:07Z"', tags: [plain]}
    - {name: milliseconds, json: '"2021-03-04T05:06:07.089Z"', tags: [plain]}
    - {name: west-of-utc, json: '"2021-12-31T23:30:07-03:30"'}
    - {name: zero-offset, json: '"2021-03-04T05:06:07+00:00"'}
    - {name: midnight, json: '"2024-12-30T00:00:00Z"', tags: [plain]}
    - {name: one-fraction-digit, json: '"2021-03-04T05:06:07.5Z"'}
    - {name: nine-fraction-digits, json: '"2021-03-04T05:06:07.120000000Z"'}
    - {name: leap-day, json: '"2024-02-29T12:00:01Z"'}
    - {name: before-1970, json: '"1969-12-31T23:59:59.999Z"'}
    - {name: year-9999, json: '"9999-12-30T23:59:59Z"'}
    - {name: year-987, json: '"0987-06-05T04:03:02Z"', level: should, hint: ISO 8601 leaves years before 1583 to agreement.}
    - {name: nanoseconds, json: '"2021-03-04T05:06:07.123456789Z"', level: should, hint: Some languages keep only milliseconds.}
  invalid:
    - {name: zone-name, json: '"2021-03-04T05:06:07+01:00[Europe/Paris]"', tags: [nested, plain]}
    - {name: epoch-number, json: '1614834367', tags: [probe]}
    - {name: february-30, json: '"2021-02-30T05:06:07Z"', tags: [plain, once]}
    - {name: hour-25, json: '"2021-03-04T25:06:07Z"'}
    - {name: http-date, json: '"Thu, 04 Mar 2021 05:06:07 GMT"'}
    - {name: quoted-epoch, json: '"1614834367"'}
    - {name: one-digit-month, json: '"2021-3-4T05:06:07Z"'}
    - {name: empty, json: '""'}
    - {name: ten-fraction-digits, json: '"2021-03-04T05:06:07.1234567891Z"', level: should}
uuid:
  valid:
    - {name: random, json: '"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d"', tags: [nested, probe, plain, once]}
    - {name: upper-case, json: '"F3B1C2D4-5E6F-4A7B-8C9D-0E1F2A3B4C5D"'}
    - {name: nil, json: '"00000000-0000-0000-0000-000000000000"'}
    - {name: time-based, json: '"00a1b2c3-0d4e-11ec-82a8-0242ac130003"'}
  invalid:
    - {name: short-groups, json: '"1-2-3-4-5"', tags: [plain]}
    - {name: not-hexadecimal, json: '"g3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d"', tags: [nested, probe, plain, once]}
    - {name: no-hyphens, json: '"f3b1c2d45e6f4a7b8c9d0e1f2a3b4c5d"'}
    - {name: braces, json: '"{f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d}"'}
    - {name: digit-too-many, json: '"f3b1c2d4-5e6f-4a7b-8c9d-0e1f2a3b4c5d0"'}
    - {name: base64, json: '"87HC1F5vSnuMnQ4fKjtMXQ=="'}
    - {name: empty, json: '""'}
    - {name: number, json: '41'}
rid:
  valid:
    - {name: full, json: '"ri.orchard.north-1.tree.Plum_7"', tags: [nested, probe, plain, once]}
    - {name: no-instance, json: '"ri.orchard..tree.plum"'}
    - {name: dots-in-locator, json: '"ri.orchard.0.tree.a.b..c-"'}
  invalid:
    - {name: upper-case-service, json: '"ri.Orchard.north.tree.plum"', tags: [nested, probe, plain, once]}
    - {name: no-locator, json: '"ri.orchard.north.tree."'}
    - {name: four-parts, json: '"ri.orchard.north.tree"'}
    - {name: other-prefix, json: '"id.orchard.north.tree.plum"'}
    - {name: no-service, json: '"ri..north.tree.plum"'}
    - {name: type-starts-with-digit, json: '"ri.orchard.north.7tree.plum"'}
    - {name: slash-in-locator, json: '"ri.orchard.north.tree.plum/7"'}
    - {name: trailing-newline, json: '"ri.orchard.north.tree.plum\n"'}
    - {name: empty, json: '""'}
    - {name: number, json: '41'}
bearertoken:
  valid:
    - {name: every-character, json: '"aZ09-._~+/=="', tags: [nested, probe, plain, once]}
    - {name: one-character, json: '"t"'}
  invalid:
    - {name: space, json: '"two words"', tags: [nested, probe, plain, once]}
    - {name: empty, json: '""'}
    - {name: padding-inside, json: '"ab=cd"'}
    - {name: only-padding, json: '"=="'}
    - {name: beyond-ascii, json: "\"t\u00f6ken\""}
    - {name: trailing-newline, json: '"token\n"'}
    - {name: number, json: '41'}
binary:
  valid:
    - {name: plus-and-slash, json: '"+/+/AP8="', tags: [nested, probe]}
    - {name: empty, json: '""', tags: [nested]}
    - {name: two-pads, json: '"AA=="'}
    - {name: no-pad, json: '"cGx1bXMh"'}
    - {name: past-one-mime-line, json: '"AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKissLS4vMDEyMzQ1Njc4OTo7PD0+Pw=="'}
  invalid:
    - {name: other-characters, json: '"pl*m"', tags: [nested, probe]}
    - {name: url-alphabet, json: '"-_-_"'}
    - {name: array-of-bytes, json: '[0,255]'}
    - {name: lone-character, json: '"AAAAA"'}
    - {name: padding-inside, json: '"AA==AAAA"'}
    - {name: number, json: '1234'}
    - {name: unpadded, json: '"AP8"', level: should}
any:
  valid:
    - {name: mixed, json: '{"a":[1,"two",{"b":false}],"c":2.5}', tags: [nested, probe]}
    - {name: 'false', json: 'false', tags: [nested]}
    - {name: zero, json: '0'}
    - {name: empty-string, json: '""'}
    - {name: empty-array, json: '[]'}
    - {name: empty-object, json: '{}'}
    - {name: quoted-number, json: '"41"'}
    - {name: largest-safelong, json: '9007199254740991'}
    - {name: seventeen-digits, json: '0.30000000000000004'}
    - {name: json-in-a-string, json: '"{\"a\":1}"'}
    - {name: empty-members, json: '{"a":[],"b":{},"c":""}'}
    - {name: like-a-union, json: '{"type":"a","b":1}'}
  invalid: []
