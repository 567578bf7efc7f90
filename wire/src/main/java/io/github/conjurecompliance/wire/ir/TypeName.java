package io.github.conjurecompliance.wire.ir;

import org.jspecify.annotations.Nullable;

/** The name of a type, an error or a service. */
public record TypeName(String packageName, String name) {
    // A record's generated methods are slow until the JIT compiles them, and every look-up of a type calls these.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypeName that && name.equals(that.name) && packageName.equals(that.packageName);
    }

    @Override
    public int hashCode() {
        return 31 * packageName.hashCode() + name.hashCode();
    }

    @Override
    public String toString() {
        return packageName + "." + name;
    }
}
