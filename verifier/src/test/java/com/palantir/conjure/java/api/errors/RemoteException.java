package com.palantir.conjure.java.api.errors;

import java.util.Map;

/** Stands in for the class of newer conjure-java releases, which generated exceptions extend. The kit knows it by name. */
public class RemoteException extends RuntimeException {
    public record SerializableError(
            String errorCode, String errorName, String errorInstanceId, Map<String, String> parameters) {}

    public SerializableError getError() {
        return new SerializableError("CONFLICT", "Shop:SoldOut", "id", Map.of("sizes", "[38, 40]"));
    }
}
