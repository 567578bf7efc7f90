# What each generator fails on in the shapes IR, each found by generating and compiling it alone. The reasons are model-labelled.
# conjure-java 8.45.0
objects:
  - reason: The builder calls yield(...), which Java 14 and later reject.
    types: [FieldYield]
  - reason: A package that is named by a keyword is not renamed.
    types: [InClass]
  - reason: The type clashes with its own nested Builder, or with java.util.Optional.
    types: [Builder, Optional]
  - reason: The error generator crashes on an error or a parameter that is named by a keyword.
    types: [io.github.conjurecompliance.shapes.Class, ParameterClass, ParameterDefault]
  - reason: The parameter clashes with the factory's own cause.
    types: [ParameterCause]
dialogue:
  - reason: An argument that is named by a Java keyword is not renamed.
    endpoints: [bodyClass, bodyDefault, headerClass, headerDefault, pathClass, pathDefault, queryAbstract, queryAssert,
      queryBoolean, queryBreak, queryByte, queryCase, queryCatch, queryChar, queryClass, queryConst, queryContinue,
      queryDefault, queryDo, queryDouble, queryElse, queryEnum, queryExtends, queryFalse, queryFinal, queryFinally,
      queryFloat, queryFor, queryGoto, queryIf, queryImplements, queryImport, queryInstanceof, queryInt,
      queryInterface, queryLong, queryNative, queryNew, queryNull, queryPackage, queryPrivate, queryProtected,
      queryPublic, queryReturn, queryShort, queryStatic, queryStrictfp, querySuper, querySwitch, querySynchronized,
      queryThis, queryThrow, queryThrows, queryTransient, queryTrue, queryTry, queryVoid, queryVolatile, queryWhile]
  - reason: An endpoint that is named by a Java keyword is not renamed.
    endpoints: ['false', 'null', 'true', abstract, assert, boolean, break, byte, case, catch, char, class, const, continue,
      default, do, double, else, enum, extends, final, finally, float, for, goto, if, implements, import,
      instanceof, int, interface, long, native, new, package, private, protected, public, return, short, static,
      strictfp, super, switch, synchronized, this, throw, throws, transient, try, void, volatile, while]
  - reason: The code for a query parameter that is an alias of a list or a set is not Java.
    endpoints: [queryOneListAlias*, queryOneSetAlias*]
  - reason: The argument clashes with the method's own authHeader.
    endpoints: [queryAuthHeader]
  - reason: The code for a body that is an optional alias of binary does not compile.
    endpoints: [optionalBinaryAlias*]
undertow:
  - reason: The generator crashes on a query parameter that is an alias of a list or a set.
    endpoints: [queryOneListAlias*, queryOneSetAlias*]
  - reason: The generator crashes on a parameter that is an alias of an enum, or its code does not compile.
    endpoints: [pathColourAlias*, '*ueryColourAlias*', '*eaderColourAlias*']
  - reason: A parameter of an external type is read with valueOf, which UUID lacks.
    endpoints: [pathExternalUuid, '*ueryExternalUuid', '*eaderExternalUuid']
  - reason: The code for a body that is an optional alias of binary does not compile.
    endpoints: [optionalBinaryAlias*]
# conjure-typescript 3.8.1
typescript:
  - reason: An argument that is named by a reserved word is not renamed.
    endpoints: [bodyClass, bodyDefault, bodyDelete, bodyFunction, headerClass, headerDefault, headerDelete, headerFunction,
      pathClass, pathDefault, pathDelete, pathFunction, queryArguments, queryBreak, queryCase, queryCatch,
      queryClass, queryConst, queryContinue, queryDebugger, queryDefault, queryDelete, queryDo, queryElse,
      queryEnum, queryEval, queryExport, queryExtends, queryFalse, queryFinally, queryFor, queryFunction, queryIf,
      queryImplements, queryImport, queryIn, queryInstanceof, queryInterface, queryLet, queryNew, queryNull,
      queryPackage, queryPrivate, queryProtected, queryPublic, queryReturn, queryStatic, querySuper, querySwitch,
      queryThis, queryThrow, queryTrue, queryTry, queryTypeof, queryVar, queryVoid, queryWhile, queryWith,
      queryYield]
  - reason: A variant that is named by a reserved word is not renamed.
    types: [VariantArguments, VariantAwait, VariantEval]
  - reason: The name clashes with one of the generated code's own.
    types: [VariantUnknown, VariantVisit]
    endpoints: [bridge, constructor]
  - reason: Two types with one simple name are imported under that name.
    types: [TwinFields, TwinVariants]
