package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.wire.value.Value;

/** A value in a request that is known only when the request is sent. */
sealed interface Variable {
    Slot slot();

    /**
     * The id of a resource, which a set-up call gives.
     *
     * @param role tells apart the resources of one kind that a request names. It is empty for the first
     * @param ownOnly whether only a resource that the run has created will do
     */
    record ResourceId(Slot slot, Resource resource, String role, boolean ownOnly) implements Variable {}

    /** A name that no resource has yet. */
    record NewName(Slot slot) implements Variable {}

    /** The current version of the resource that the request changes. */
    record Version(Slot slot) implements Variable {}

    /** The user's sample for a parameter or a field. */
    record Sample(Slot slot, Value value) implements Variable {}

    /** Any value that the server accepts. {@code occurrence} counts the earlier ones in the same slot of a collection. */
    record Plausible(Slot slot, int occurrence) implements Variable {}
}
