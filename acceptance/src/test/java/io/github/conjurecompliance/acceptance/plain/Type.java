package io.github.conjurecompliance.acceptance.plain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A Conjure type. A named type is made empty and filled in afterwards, so that it can refer to itself. */
final class Type {
    enum Kind {
        STRING,
        DATETIME,
        INTEGER,
        DOUBLE,
        SAFELONG,
        BINARY,
        ANY,
        BOOLEAN,
        UUID,
        RID,
        BEARERTOKEN,
        OPTIONAL,
        LIST,
        SET,
        MAP,
        ALIAS,
        ENUM,
        OBJECT,
        UNION
    }

    final Kind kind;

    /** An object's fields or a union's variants. */
    final Map<String, Type> members = new LinkedHashMap<>();

    /** What a container holds, or what an alias stands for. */
    Type item;

    /** A map's key. */
    Type key;

    /** A named type's package and name. */
    String name = "";

    String docs = "";

    /** Whether it is the fallback of an external type. */
    boolean external;

    /** An enum's values. */
    List<String> values = List.of();

    Type(Kind kind) {
        this.kind = kind;
    }

    Type dealiased() {
        return kind == Kind.ALIAS ? item.dealiased() : this;
    }

    boolean isOptional() {
        return dealiased().kind == Kind.OPTIONAL;
    }

    /** Whether a query parameter of this type has one pair for each element. */
    boolean isRepeated() {
        return dealiased().kind == Kind.LIST || dealiased().kind == Kind.SET;
    }

    /** Whether a body of this type is raw bytes. */
    boolean isBinary() {
        return isOptional() ? dealiased().item.isBinary() : dealiased().kind == Kind.BINARY;
    }
}
