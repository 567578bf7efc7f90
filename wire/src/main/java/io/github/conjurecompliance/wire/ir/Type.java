package io.github.conjurecompliance.wire.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A Conjure type. {@link Ir#resolve} looks through references, aliases and external types. */
public sealed interface Type {
    /** The type as a Conjure definition would spell it. */
    String spelling();

    /** The built-in types. */
    enum Primitive implements Type {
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
        BEARERTOKEN;

        @Override
        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record OptionalOf(Type item) implements Type {
        @Override
        public String spelling() {
            return "optional<" + item.spelling() + ">";
        }
    }

    record ListOf(Type item) implements Type {
        @Override
        public String spelling() {
            return "list<" + item.spelling() + ">";
        }
    }

    record SetOf(Type item) implements Type {
        @Override
        public String spelling() {
            return "set<" + item.spelling() + ">";
        }
    }

    record MapOf(Type key, Type value) implements Type {
        @Override
        public String spelling() {
            return "map<" + key.spelling() + ", " + value.spelling() + ">";
        }
    }

    /** A type that has a name. */
    sealed interface Named extends Type {
        TypeName name();

        @Override
        default String spelling() {
            return name().name();
        }
    }

    record Reference(TypeName name) implements Named {
        // Written out for speed, as in TypeName.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Reference that && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    record External(TypeName name, Type fallback, boolean doNotLog) implements Named {}

    record Alias(TypeName name, Type target, boolean doNotLog) implements Named {}

    /** {@code declared} contains the same values as a set, for fast look-up. */
    record EnumType(TypeName name, List<String> values, Set<String> declared) implements Named {
        public EnumType(TypeName name, List<String> values) {
            this(name, values, new HashSet<>(values));
        }
    }

    record ObjectType(TypeName name, List<Field> fields) implements Named {}

    record UnionType(TypeName name, List<Field> variants) implements Named {
        public @Nullable Field variant(String variantName) {
            for (Field variant : variants) {
                if (variant.name().equals(variantName)) {
                    return variant;
                }
            }
            return null;
        }
    }

    /** A field of an object, a variant of a union, or a parameter of an error. */
    record Field(String name, Type type, boolean doNotLog) {
        public Field(String name, Type type) {
            this(name, type, false);
        }
    }
}
