# The types whose values travel in cases. ../bodies.yml says which of them are whole bodies.
types:
  definitions:
    default-package: io.github.conjurecompliance.api.types
    objects:
      Colour: {values: [RED, GREEN, DARK_BLUE, GREY_50]}
      Empty: {fields: {}}
      Point: {fields: {left: integer, top: integer}}
      Tree: {fields: {label: string, next: optional<Tree>, children: optional<list<Tree>>}}

      Choice:
        union:
          count: integer
          text: string
          point: Point
          empty: Empty
          nested: Choice
          maybe: optional<string>
          items: list<string>
          members: set<string>
          table: map<string, string>
          new: integer

      # One field each, so that a fault in one type fails the cases of no other.
      StringField: {fields: {value: string}}
      IntegerField: {fields: {value: integer}}
      SafelongField: {fields: {value: safelong}}
      DoubleField: {fields: {value: double}}
      BooleanField: {fields: {value: boolean}}
      DatetimeField: {fields: {value: datetime}}
      UuidField: {fields: {value: uuid}}
      RidField: {fields: {value: rid}}
      BearertokenField: {fields: {value: bearertoken}}
      BinaryField: {fields: {value: binary}}
      AnyField: {fields: {value: any}}
      EnumField: {fields: {value: Colour}}
      ObjectField: {fields: {value: Point}}
      UnionField: {fields: {value: Choice}}
      AliasField: {fields: {value: IntegerAlias}}
      OptionalField: {fields: {value: optional<string>}}
      ListField: {fields: {value: list<string>}}
      SetField: {fields: {value: set<string>}}
      MapField: {fields: {value: 'map<string, integer>'}}
      ObjectListField: {fields: {value: list<Point>}}

      StringAlias: {alias: string}
      IntegerAlias: {alias: integer}
      SafelongAlias: {alias: safelong}
      DoubleAlias: {alias: double}
      BooleanAlias: {alias: boolean}
      DatetimeAlias: {alias: datetime}
      UuidAlias: {alias: uuid}
      RidAlias: {alias: rid}
      BearertokenAlias: {alias: bearertoken}
      BinaryAlias: {alias: binary}
      AnyAlias: {alias: any}
      EnumAlias: {alias: Colour}
      ObjectAlias: {alias: Point}
      UnionAlias: {alias: Choice}
      OptionalAlias: {alias: optional<string>}
      ListAlias: {alias: list<string>}
      SetAlias: {alias: set<string>}
      MapAlias: {alias: 'map<string, integer>'}
      OptionalBinaryAlias: {alias: optional<binary>}
      StringAliasAlias: {alias: StringAlias}
      BinaryAliasAlias: {alias: BinaryAlias}
      OptionalAliasAlias: {alias: OptionalAlias}

      # One position for every type. A case fills one field, which saves a type and three endpoints for each pair.
      EachRequired:
        docs: Every primitive as a required field.
        fields:
          string: string
          integer: integer
          safelong: safelong
          double: double
          boolean: boolean
          datetime: datetime
          uuid: uuid
          rid: rid
          bearertoken: bearertoken
          binary: binary
          any: any

      EachOptional:
        docs: Every type inside an optional.
        fields:
          string: optional<string>
          integer: optional<integer>
          safelong: optional<safelong>
          double: optional<double>
          boolean: optional<boolean>
          datetime: optional<datetime>
          uuid: optional<uuid>
          rid: optional<rid>
          bearertoken: optional<bearertoken>
          binary: optional<binary>
          any: optional<any>
          enum: optional<Colour>
          object: optional<Point>
          union: optional<Choice>
          list: optional<list<string>>

      EachList:
        docs: Every type as an element of a list.
        fields:
          string: optional<list<string>>
          integer: optional<list<integer>>
          safelong: optional<list<safelong>>
          double: optional<list<double>>
          boolean: optional<list<boolean>>
          datetime: optional<list<datetime>>
          uuid: optional<list<uuid>>
          rid: optional<list<rid>>
          bearertoken: optional<list<bearertoken>>
          binary: optional<list<binary>>
          any: optional<list<any>>
          enum: optional<list<Colour>>
          object: optional<list<Point>>
          union: optional<list<Choice>>

      EachSet:
        docs: Every type as an element of a set.
        fields:
          string: optional<set<string>>
          integer: optional<set<integer>>
          safelong: optional<set<safelong>>
          double: optional<set<double>>
          boolean: optional<set<boolean>>
          datetime: optional<set<datetime>>
          uuid: optional<set<uuid>>
          rid: optional<set<rid>>
          bearertoken: optional<set<bearertoken>>
          binary: optional<set<binary>>
          any: optional<set<any>>
          enum: optional<set<Colour>>
          object: optional<set<Point>>
          union: optional<set<Choice>>
          list: optional<set<list<integer>>>
          set: optional<set<set<integer>>>
          map: optional<set<map<string, integer>>>

      EachMapValue:
        docs: Every type as a value of a map.
        fields:
          string: optional<map<string, string>>
          integer: optional<map<string, integer>>
          safelong: optional<map<string, safelong>>
          double: optional<map<string, double>>
          boolean: optional<map<string, boolean>>
          datetime: optional<map<string, datetime>>
          uuid: optional<map<string, uuid>>
          rid: optional<map<string, rid>>
          bearertoken: optional<map<string, bearertoken>>
          binary: optional<map<string, binary>>
          any: optional<map<string, any>>
          enum: optional<map<string, Colour>>
          object: optional<map<string, Point>>
          union: optional<map<string, Choice>>

      EachMapKey:
        docs: Every PLAIN type but binary as a key of a map.
        fields:
          string: optional<map<string, string>>
          integer: optional<map<integer, string>>
          safelong: optional<map<safelong, string>>
          double: optional<map<double, string>>
          boolean: optional<map<boolean, string>>
          datetime: optional<map<datetime, string>>
          uuid: optional<map<uuid, string>>
          rid: optional<map<rid, string>>
          bearertoken: optional<map<bearertoken, string>>
          enum: optional<map<Colour, string>>

      EachAliasKey:
        docs: Aliases as keys of a map.
        fields:
          string: optional<map<StringAlias, string>>
          integer: optional<map<IntegerAlias, string>>
          safelong: optional<map<SafelongAlias, string>>
          double: optional<map<DoubleAlias, string>>
          boolean: optional<map<BooleanAlias, string>>
          datetime: optional<map<DatetimeAlias, string>>
          uuid: optional<map<UuidAlias, string>>
          rid: optional<map<RidAlias, string>>
          bearertoken: optional<map<BearertokenAlias, string>>

      EachAlias:
        docs: An alias of every type.
        fields:
          string: optional<StringAlias>
          integer: optional<IntegerAlias>
          safelong: optional<SafelongAlias>
          double: optional<DoubleAlias>
          boolean: optional<BooleanAlias>
          datetime: optional<DatetimeAlias>
          uuid: optional<UuidAlias>
          rid: optional<RidAlias>
          bearertoken: optional<BearertokenAlias>
          binary: optional<BinaryAlias>
          any: optional<AnyAlias>
          enum: optional<EnumAlias>
          object: optional<ObjectAlias>
          union: optional<UnionAlias>
          twice: optional<StringAliasAlias>

      EachVariant:
        docs: Every primitive as a variant of a union.
        union:
          string: string
          integer: integer
          safelong: safelong
          double: double
          boolean: boolean
          datetime: datetime
          uuid: uuid
          rid: rid
          bearertoken: bearertoken
          binary: binary
          any: any
          enum: Colour

      AliasedContainers:
        fields: {optional: OptionalAlias, list: ListAlias, set: SetAlias, map: MapAlias}
      # Apart from the others, because conjure-java can read no object that has such a field.
      TwiceAliasedField: {fields: {value: OptionalAliasAlias}}
      NumberLists:
        docs: Generators like to give these lists a representation of their own.
        fields: {integers: list<integer>, safelongs: list<safelong>, doubles: list<double>, booleans: list<boolean>}
      Nesting:
        docs: An object in every place that can hold one.
        fields:
          object: optional<ObjectField>
          list: optional<list<Point>>
          set: optional<set<Point>>
          map: optional<map<string, Point>>
          union: optional<Choice>
          alias: optional<ObjectAlias>
          deep: optional<map<string, list<optional<Point>>>>

      CamelName: {fields: {fooBar: string}}
      KebabName: {fields: {foo-bar: string}}
      SnakeName: {fields: {foo_bar: string}}
      ListName: {fields: {fooBar: list<string>}}
      OptionalNames:
        fields:
          fooBar: optional<string>
          baz-qux: optional<string>
          ham_egg: optional<string>
          userIDs: optional<string>
          line2: optional<string>
          isOpen: optional<boolean>
          itemList: optional<list<string>>
          innerName: optional<CamelName>
      VariantNames: {union: {fooBar: string, baz_qux: string}}
      KeywordNames:
        docs: Names that some language reserves.
        fields: {type: string, package: string, default: string, from: string, self: string, int: string}

      # What an endpoint with several arguments returns.
      TwoParameters: {fields: {first: string, second: string}}
      EveryPlace: {fields: {inPath: string, inQuery: string, inHeader: string, inBody: string}}
      OptionalQueries:
        fields:
          stringValue: optional<string>
          integerValue: optional<integer>
          safelongValue: optional<safelong>
          doubleValue: optional<double>
          booleanValue: optional<boolean>
          datetimeValue: optional<datetime>
          uuidValue: optional<uuid>
          ridValue: optional<rid>
          enumValue: optional<Colour>
      OptionalHeaders:
        fields:
          stringValue: optional<string>
          integerValue: optional<integer>
          safelongValue: optional<safelong>
          doubleValue: optional<double>
          booleanValue: optional<boolean>
          datetimeValue: optional<datetime>
          uuidValue: optional<uuid>
          ridValue: optional<rid>
          enumValue: optional<Colour>
          bearertokenValue: optional<bearertoken>
      ListQueries:
        fields:
          stringValue: list<string>
          integerValue: list<integer>
          safelongValue: list<safelong>
          doubleValue: list<double>
          booleanValue: list<boolean>
          datetimeValue: list<datetime>
          uuidValue: list<uuid>
          ridValue: list<rid>
          enumValue: list<Colour>
      AliasQueries:
        fields:
          optionalAlias: OptionalAlias
          stringAlias: optional<StringAlias>
          doubleAlias: optional<DoubleAlias>
          datetimeAlias: optional<DatetimeAlias>
          integerAlias: optional<IntegerAlias>
          aliasList: list<StringAlias>
      AliasHeaders:
        fields:
          optionalAlias: OptionalAlias
          stringAlias: optional<StringAlias>
          doubleAlias: optional<DoubleAlias>
          datetimeAlias: optional<DatetimeAlias>
          integerAlias: optional<IntegerAlias>
