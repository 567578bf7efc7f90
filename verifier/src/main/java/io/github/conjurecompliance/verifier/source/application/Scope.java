package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The resources that a few calls share. They are deleted together, once those calls are done. */
final class Scope {
    private final Map<List<Object>, Optional<Instance>> bound = new HashMap<>();

    /** Every call that was sent in it, in order. */
    final List<Call> calls = new ArrayList<>();

    /** The made-up names of the parts of its resources, by the name of their slot. */
    final Map<String, Value> names = new HashMap<>();

    /** The endpoints whose preparation has been sent. */
    final Set<String> prepared = new HashSet<>();

    /** The kinds for which a set-up call is under way. */
    final Set<Resource> pending = new HashSet<>();

    /** For each kind that could not be created, the call that failed. */
    final Map<Resource, Call> failedSetUps = new HashMap<>();

    /** Whether a call has changed one of its resources. */
    boolean isSpent;

    /** A scope in which the calls are about this resource. */
    static Scope around(Instance instance) {
        Scope scope = new Scope();
        Stream.concat(instance.ancestors(), Stream.of(instance)).forEach(each -> scope.bind(each.resource, "", each));
        return scope;
    }

    boolean knows(Resource resource, String role) {
        return bound.containsKey(List.of(resource, role));
    }

    @Nullable
    Instance get(Resource resource, String role) {
        return bound.getOrDefault(List.of(resource, role), Optional.empty()).orElse(null);
    }

    void bind(Resource resource, String role, @Nullable Instance instance) {
        bound.put(List.of(resource, role), Optional.ofNullable(instance));
    }
}
