package io.github.conjurecompliance.wire.ir;

/** The name of a type, an error or a service. */
public record TypeName(String packageName, String name) {
    @Override
    public String toString() {
        return packageName + "." + name;
    }
}
