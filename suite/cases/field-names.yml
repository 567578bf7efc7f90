# A field has one name. Any other spelling is an unknown field, so a required one is then missing.
- type: CamelName
  clause: '5.3'
  accept:
    exact: '{"fooBar":"a"}'
  reject:
    kebab-case: '{"foo-bar":"a"}'
    snake-case: '{"foo_bar":"a"}'
    lower-case: '{"foobar":"a"}'
    capitalised: '{"FooBar":"a"}'
  tolerate:
    kebab-case-after-it: '{"fooBar":"a","foo-bar":"b"}'
    snake-case-before-it: '{"foo_bar":"b","fooBar":"a"}'

- type: KebabName
  clause: '5.3'
  accept:
    exact: '{"foo-bar":"a"}'
  reject:
    camel-case: '{"fooBar":"a"}'
    snake-case: '{"foo_bar":"a"}'
  tolerate:
    camel-case-after-it: '{"foo-bar":"a","fooBar":"b"}'

- type: SnakeName
  clause: '5.3'
  accept:
    exact: '{"foo_bar":"a"}'
  reject:
    camel-case: '{"fooBar":"a"}'
    kebab-case: '{"foo-bar":"a"}'
  tolerate:
    camel-case-after-it: '{"foo_bar":"a","fooBar":"b"}'

- type: ListName
  clause: '5.3'
  accept:
    exact: '{"fooBar":["a"]}'
  tolerate:
    kebab-case: '{"foo-bar":["a"]}'
    snake-case: '{"foo_bar":["a"]}'

- type: OptionalNames
  clause: '5.3'
  accept:
    exact: '{"fooBar":"a","baz-qux":"b","ham_egg":"c"}'
    two-capitals: '{"userIDs":"a"}'
    digit: '{"line2":"a"}'
    like-a-getter: '{"isOpen":true}'
    list-and-object: '{"itemList":["a"],"innerName":{"fooBar":"b"}}'
  reject:
    inner-field-as-kebab-case: '{"innerName":{"foo-bar":"a"}}'
  tolerate:
    camel-as-kebab-case: '{"foo-bar":"a"}'
    camel-as-snake-case: '{"foo_bar":"a"}'
    camel-as-upper-case: '{"FOOBAR":"a"}'
    kebab-as-camel-case: '{"bazQux":"a"}'
    kebab-as-snake-case: '{"baz_qux":"a"}'
    snake-as-camel-case: '{"hamEgg":"a"}'
    snake-as-kebab-case: '{"ham-egg":"a"}'
    list-as-kebab-case: '{"item-list":["a"]}'
    list-as-snake-case: '{"item_list":["a"]}'
    getter-without-its-prefix: '{"open":true}'
    other-spelling-of-another-type: '{"foo-bar":41}'

- type: VariantNames
  clause: '5.4'
  accept:
    camel-case: '{"type":"fooBar","fooBar":"a"}'
    snake-case: '{"type":"baz_qux","baz_qux":"a"}'
    other-spelling-is-an-unknown-variant: '{"type":"bazQux","bazQux":"a"}'
  reject:
    key-as-kebab-case: '{"type":"fooBar","foo-bar":"a"}'
    key-as-camel-case: '{"type":"baz_qux","bazQux":"a"}'
    type-capitalised: '{"Type":"fooBar","fooBar":"a"}'

- clause: '5.3'
  accept:
    keywords: {type: KeywordNames, json: '{"type":"a","package":"b","default":"c","from":"d","self":"e","int":"f"}'}
    map-keys-are-not-renamed: {type: StringMap, json: '{"fooBar":"a","foo-bar":"b","foo_bar":"c","FooBar":"d"}', clause: '5.2'}
    keys-in-an-any-are-not-renamed: {type: AnyField, json: '{"value":{"fooBar":1,"foo-bar":2,"foo_bar":3}}', clause: '5.1'}
