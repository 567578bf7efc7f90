package io.github.conjurecompliance.wire.ir;

import java.util.List;

/** A declared error. Its parameters are the safe ones, then the unsafe ones. */
public record ErrorType(TypeName name, String namespace, ErrorCode code, List<Type.Field> parameters) {
    /** The {@code errorName} on the wire. */
    public String wireName() {
        return namespace + ":" + name.name();
    }

    /** The type of its {@code parameters} on the wire. */
    public Type.ObjectType asObject() {
        return new Type.ObjectType(name, parameters);
    }
}
