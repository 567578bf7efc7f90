package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.wire.value.Value;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One resource on the server, which the run has created or found. */
final class Instance {
    final Resource resource;
    final Value id;

    /** The call that gave the id. */
    final Call source;

    /** Where the id is in that call's result, or null if the run chose it. */
    final @Nullable ResultValue inResult;

    final boolean isNew;
    final long since = System.nanoTime();

    /** Whether the server has shown that it knows the resource. */
    boolean hasAppeared;

    boolean isDeleted;

    /** Whether the run may change and delete it, once that is known. */
    @Nullable
    Boolean isOwn;

    /** The resource as the server last showed it, unless it has changed since. */
    @Nullable
    ResultValue lastSeen;

    Instance(Resource resource, Value id, Call source, @Nullable ResultValue inResult, boolean isNew) {
        this.resource = resource;
        this.id = id;
        this.source = source;
        this.inResult = inResult;
        this.isNew = isNew;
        this.hasAppeared = !isNew;
    }

    /** The resources that the call which gave it needed, directly or not, the nearest last. */
    Stream<Instance> ancestors() {
        return source.instances.values().stream()
                .flatMap(parent -> Stream.concat(parent.ancestors(), Stream.of(parent)));
    }
}
