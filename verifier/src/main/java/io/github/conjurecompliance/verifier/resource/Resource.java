package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Endpoint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A kind of resource, such as an order, and the endpoints that give the id of one. */
public final class Resource {
    /**
     * An endpoint that gives an id.
     *
     * @param inResult the fields that lead to the id in its result, through any collections. Null if it returns none
     * @param inRequest the keys of the slots in which the client chooses the id
     */
    public record Producer(Endpoint endpoint, @Nullable List<String> inResult, Set<String> inRequest) {}

    final Identity identity;

    /** The paths under which a parameter is the id of such a resource. */
    final Set<String> collections = new HashSet<>();

    final List<Producer> creators = new ArrayList<>();
    final List<Producer> finders = new ArrayList<>();

    Resource(Identity identity) {
        this.identity = identity;
    }

    public List<Producer> creators() {
        return creators;
    }

    /** The endpoints that return the id of a resource that was there before, the most direct first. */
    public List<Producer> finders() {
        return finders;
    }

    public boolean isNamedByClient() {
        return creators.stream().anyMatch(creator -> !creator.inRequest().isEmpty());
    }

    /** Whether a field or an argument of this name means the resource itself, and not another one of its kind. */
    public boolean isOwnName(String name) {
        String owner = Words.owner(name);
        return owner.isEmpty()
                || identity.nouns().contains(owner)
                || Words.joined(name).equals(Words.joined(identity.name()));
    }

    boolean isCalled(String noun) {
        return identity.nouns().contains(noun);
    }
}
