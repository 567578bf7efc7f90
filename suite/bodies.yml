# The types that travel as whole bodies. For each NAME the compiler adds three endpoints to the API:
#   AutoDeserializeService.receiveNAME          GET /body/receiveNAME/{index}
#   AutoDeserializeConfirmService.receiveNAME   POST /confirm/receiveNAME/{index}
#   EchoService.echoNAME                        POST /body/echoNAME
# Each line costs generated code in every implementation, so prefer a field of an Each... type.

# Types of api/types.yml, under their own names.
named:
  - StringField
  - IntegerField
  - SafelongField
  - DoubleField
  - BooleanField
  - DatetimeField
  - UuidField
  - RidField
  - BearertokenField
  - BinaryField
  - AnyField
  - EnumField
  - ObjectField
  - UnionField
  - AliasField
  - OptionalField
  - ListField
  - SetField
  - MapField
  - EachRequired
  - EachOptional
  - EachList
  - EachSet
  - EachMapValue
  - EachMapKey
  - EachAliasKey
  - EachAlias
  - EachVariant
  - Colour
  - Choice
  - Empty
  - Point
  - Tree
  - Nesting
  - NumberLists
  - AliasedContainers
  - TwiceAliasedField
  - CamelName
  - KebabName
  - SnakeName
  - ListName
  - OptionalNames
  - VariantNames
  - KeywordNames
  - StringAlias
  - DoubleAlias
  - BinaryAlias
  - BinaryAliasAlias
  - ObjectAlias
  - OptionalAlias
  - OptionalAliasAlias
  - ListAlias
  - SetAlias
  - MapAlias

# Other types, as NAME: type.
unnamed:
  String: string
  Integer: integer
  Safelong: safelong
  Double: double
  Boolean: boolean
  Datetime: datetime
  Uuid: uuid
  Rid: rid
  Bearertoken: bearertoken
  Binary: binary
  Any: any
  OptionalString: optional<string>
  OptionalInteger: optional<integer>
  OptionalAny: optional<any>
  OptionalPoint: optional<Point>
  OptionalList: optional<list<string>>
  StringList: list<string>
  AnyList: list<any>
  BinaryList: list<binary>
  OptionalsList: list<optional<string>>
  OptionalAliasList: list<OptionalAlias>
  NestedList: list<list<integer>>
  PointList: list<Point>
  StringSet: set<string>
  DoubleSet: set<double>
  DoubleAliasSet: set<DoubleAlias>
  StringMap: map<string, string>
  OptionalsMap: map<string, optional<integer>>
  ListsMap: map<string, list<string>>
  BooleanKeyMap: map<boolean, integer>
  # Apart from the other keys, because conjure-java can read no type that has such a map.
  BinaryKeyMap: map<binary, integer>
  EnumAliasKeyMap: map<EnumAlias, string>
