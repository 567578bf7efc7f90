# The names and paths of the shapes suite. ShapeRules puts each in a type or an endpoint of its own.
#
# A word under `everywhere` stands in every place that takes a name. The others stand as a field, a variant, a query
# argument and an endpoint, which is where a generator's table of words shows. Each word is listed once.
keywords:
  everywhere: [class, default, from, lambda, function, delete, func, range, match, self, async]
  java: [abstract, assert, boolean, break, byte, case, catch, char, const, continue, do, double, else, enum, extends,
    'false', final, finally, float, for, goto, if, implements, import, instanceof, int, interface, long, native, new, 'null',
    package, private, protected, public, record, return, short, static, strictfp, super, switch, synchronized, this, throw,
    throws, transient, 'true', try, var, void, volatile, while, yield]
  python: [and, as, await, def, del, elif, except, global, in, is, nonlocal, not, or, pass, raise, with]
  typescript: [arguments, debugger, eval, export, let, typeof, undefined]
  go: [chan, defer, fallthrough, go, map, nil, select, struct, type]
  rust: [become, box, crate, dyn, extern, fn, gen, impl, loop, macro, mod, move, mut, override, priv, pub, ref, trait,
    unsafe, unsized, use, virtual, where]

# What generators call their own members and locals, and what their languages define.
own-names:
  everywhere: [builder, value, result, runtime, request, response, body, token, cause, error]
  members: [accept, build, clone, constructor, equals, get, getClass, hashCode, length, message, name, notify, of, other,
    prototype, toString, unknown, valueOf, values, visit, visitor, wait]
  locals: [args, authHeader, bridge, channel, client, cls, ctx, delegate, deserializer, endpoint, err, exchange, headers,
    kwargs, params, path, pathParams, query, req, serializer, url]
  built-ins: [dict, len, list, property, str, string]

# Each is a label, and the names that stand together. One that the compiler takes only as a field or a variant says so.
forms:
  one-letter: [a]
  letter-and-digit: [a1]
  digits-inside: [utf8To16]
  second-letter-upper: [xAxis]
  single-letter-word: {members: [aBTest]}
  capital-last: {members: [pointX]}
  acronym: [httpUrlId]
  snake-case-letters: {members: [x_y_axis]}
  snake-case: {members: [first_name]}
  kebab-case: {members: [first-name]}
  snake-case-with-digit: {members: [line2_end]}
  getter-prefix: [getValue]
  boolean-prefix: [isValue]
  differ-in-case: [fooBar, foobar]
  differ-in-getter-prefix: [size, getSize]

types: [Builder, Class, Date, Dict, Enum, Error, Exception, List, Map, Object, Option, Optional, Override, Promise, Result,
  Self, Set, String, Type, Unknown, Value, Visitor, Ab, A1, Utf8Text]
enum-values: [A, A1, CLASS, DEFAULT, NONE, 'NULL', SELF, 'TRUE', VALUE, VALUES, NAME, HTTP_2, A_B, UNKNOWN_VALUE]
packages: [class, from, func, impl, types, internal, v2]

# By label. Each parameter is a string.
paths:
  dot: /file.json
  hyphen: /two-words
  underscore: /two_words
  upper-case: /TwoWords
  digits: /v2/x9
  many-segments: /a/b/c/d/e/f/g/h
  parameter-first: /{first}/parameterFirst
  adjacent-parameters: /adjacent/{first}/{second}
  parameters-out-of-order: /order/{second}/{first}
  parameter-named-as-segment: /first/{first}
  parameter-named-as-start-of-another: /prefix/{first}/{firstName}
  fixed-beside-parameter: /beside/fixed
  parameter-beside-fixed: /beside/{first}
  rest-of-path: /rest/{first:.+}
  rest-of-path-or-none: /any/{first:.*}
