package io.github.conjurecompliance.wire.ir;

import org.jspecify.annotations.Nullable;

/** The name of a type, an error or a service. */
public record TypeName(String packageName, String name) {
    // Written out because a record's own are slow until they are compiled, and every look-up of a type calls them.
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
