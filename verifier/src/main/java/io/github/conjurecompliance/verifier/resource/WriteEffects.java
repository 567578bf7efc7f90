package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells from an IR what each write does. It goes by names and paths, so it asks for several signs, and takes a write
 * for a change wherever they are missing.
 */
public final class WriteEffects {
    /** What an endpoint does to the data of a server. */
    public enum Effect {
        /** A GET, or a POST that only reads, such as a search. */
        READS,
        CREATES,
        /** It changes or deletes something, or the IR does not say what it does. */
        CHANGES
    }

    private static final Set<String> READING = Set.of("get", "find", "search", "list", "lookup", "query", "count");
    /** As in {@code getOrCreate}, {@code findAndModify} and {@code getNextJob}. */
    private static final Set<String> NOT_ONLY_READING = Set.of("next", "fresh", "new", "lock", "lease");

    private static final Set<String> CREATING = Set.of("create", "insert");
    private static final Set<String> MAYBE_CREATING = Set.of(
            "add",
            "new",
            "register",
            "make",
            "place",
            "submit",
            "send",
            "post",
            "upload",
            "book",
            "open",
            "invite",
            "enroll",
            "file",
            "attach",
            "log",
            "record",
            "raise",
            "define",
            "schedule");
    /** These create a resource only if they are given a name that none has. */
    private static final Set<String> UPSERTING = Set.of("put", "save", "set", "store", "upsert", "write");
    /** Even a resource of such a name, as in {@code createPurgeJob}, acts on other data. */
    private static final Set<String> DESTROYING = Set.of(
            "delete",
            "deletion",
            "remove",
            "removal",
            "purge",
            "clear",
            "reset",
            "wipe",
            "destroy",
            "erase",
            "truncate",
            "replace",
            "overwrite",
            "restore",
            "import",
            "sync",
            "migrate",
            "migration",
            "or",
            "and");

    private static final Set<String> CHANGING = Set.of(
            "update", "modify", "edit", "change", "patch", "rename", "merge", "move", "cancel", "revoke", "archive",
            "drop", "pop", "claim");

    private final Ir ir;
    private final IdTypes ids;
    private final Map<String, Effect> effects = new HashMap<>();

    /** The path parameters that come right after each path. */
    private final Map<String, List<Endpoint.Argument>> parametersAfter = new HashMap<>();

    private final Set<String> pathsOfLists = new HashSet<>();
    private final Set<String> pathsReadOrDeleted = new HashSet<>();

    WriteEffects(Ir ir, IdTypes ids) {
        this.ir = ir;
        this.ids = ids;
        for (Endpoint endpoint : ir.endpoints()) {
            boolean isGet = endpoint.method().equals("GET");
            EndpointPaths.parameters(endpoint).forEach(argument -> parametersAfter
                    .computeIfAbsent(EndpointPaths.before(endpoint, argument.name()), path -> new ArrayList<>())
                    .add(argument));
            Type result = endpoint.returns() == null ? null : ir.present(endpoint.returns());
            if (isGet && (result instanceof Type.ListOf || result instanceof Type.SetOf)) {
                pathsOfLists.add(EndpointPaths.of(endpoint));
            }
            if (isGet || endpoint.method().equals("DELETE")) {
                pathsReadOrDeleted.add(EndpointPaths.of(endpoint));
            }
        }
    }

    Effect of(Endpoint endpoint) {
        return effects.computeIfAbsent(
                endpoint.qualifiedName(),
                unused -> reads(endpoint) ? Effect.READS : creates(endpoint) ? Effect.CREATES : Effect.CHANGES);
    }

    /** Whether a creating endpoint adds to a collection, and so leaves the resource that has the collection as it was. */
    public boolean addsToCollection(Endpoint endpoint) {
        return isCollection(endpoint)
                || CREATING.contains(verb(endpoint))
                || endpoint.path().endsWith("}");
    }

    /** Whether a slot in a request that creates could be the name of the new resource. */
    public boolean couldNameCreated(Slot slot) {
        return couldNameCreated(slot.endpoint(), slot.name());
    }

    /** Whether a value in the slot could name a resource that exists. */
    public boolean couldBeId(Slot slot) {
        return couldBeId(slot.endpoint(), slot.name(), slot.type());
    }

    public boolean hasIdAlias(Slot slot) {
        return ids.isIdAlias(ids.alias(slot.type()));
    }

    /** Whether the endpoint is like {@code PUT /flags/{name}}, which creates a resource if the name in this slot is new. */
    boolean createsUnderNewName(Slot last) {
        Endpoint endpoint = last.endpoint();
        String collection = EndpointPaths.lastSegment(EndpointPaths.before(endpoint, last.name()));
        return endpoint.method().equals("PUT")
                && IdTypes.canBeId(ir, last.type())
                && !changesOthers(endpoint)
                && mayStore(endpoint)
                && pathsReadOrDeleted.contains(EndpointPaths.of(endpoint))
                && (Words.isPlural(collection) || Words.noun(collection).equals(Words.afterVerb(endpoint.name())));
    }

    private boolean couldNameCreated(Endpoint endpoint, String name) {
        List<Endpoint.Argument> after = parametersAfter.getOrDefault(EndpointPaths.of(endpoint), List.of());
        String owner = Words.owner(name);
        boolean isOwnKey =
                !Words.keyWord(name).isEmpty() && (owner.isEmpty() || owner.equals(Words.afterVerb(endpoint.name())));
        return after.stream().anyMatch(argument -> Words.joined(argument.name()).endsWith(Words.joined(name)))
                || (isOwnKey && (Words.isId(name) || (after.isEmpty() && !returnsId(endpoint))));
    }

    private boolean couldBeId(Endpoint endpoint, String name, Type type) {
        // As in fromAccount, beside the path /accounts.
        boolean namedLikeAResource = ir.fixedSegments().contains(Words.last(name) + "s")
                || ir.fixedSegments().contains(name);
        return ids.isIdAlias(ids.alias(type))
                || IdTypes.isUnique(ir, type)
                || (IdTypes.canBeId(ir, type) && Words.isId(name))
                || (IdTypes.isWholeNumber(ir, type)
                        && (namedLikeAResource || verb(endpoint).equals("merge")));
    }

    /** A "get" that is no GET, and names what it acts on in its path or its keys, often takes something from that, such as a timestamp or a lock. */
    private boolean reads(Endpoint endpoint) {
        return endpoint.method().equals("GET")
                || (endpoint.method().equals("POST")
                        && endpoint.returns() != null
                        && READING.contains(verb(endpoint))
                        && (!verb(endpoint).equals("get")
                                || (EndpointPaths.parameters(endpoint).isEmpty() && !takesMap(endpoint)))
                        && words(endpoint)
                                .noneMatch(word -> DESTROYING.contains(word)
                                        || CHANGING.contains(word)
                                        || NOT_ONLY_READING.contains(word)));
    }

    private boolean creates(Endpoint endpoint) {
        String verb = verb(endpoint);
        boolean isPost = endpoint.method().equals("POST");
        if (endpoint.method().equals("DELETE") || changesOthers(endpoint)) {
            return false;
        } else if (isPost && CREATING.contains(verb)) {
            return true;
        } else if (endpoint.path().endsWith("}")) {
            return false;
        }
        return (isPost && MAYBE_CREATING.contains(verb))
                ? isCollection(endpoint) || takesName(endpoint) || returnsId(endpoint)
                : mayStore(endpoint) && isCollection(endpoint) && takesName(endpoint);
    }

    private boolean changesOthers(Endpoint endpoint) {
        return takesMap(endpoint)
                || words(endpoint)
                        .anyMatch(word -> DESTROYING.contains(word)
                                || (CHANGING.contains(word) && !CREATING.contains(verb(endpoint))));
    }

    private static boolean mayStore(Endpoint endpoint) {
        return Stream.of(CREATING, MAYBE_CREATING, UPSERTING).anyMatch(verbs -> verbs.contains(verb(endpoint)));
    }

    private boolean isCollection(Endpoint endpoint) {
        return parametersAfter.containsKey(EndpointPaths.of(endpoint))
                || pathsOfLists.contains(EndpointPaths.of(endpoint));
    }

    /** The keys of such a body can name anything. */
    private boolean takesMap(Endpoint endpoint) {
        return endpoint.body()
                .filter(body -> ir.present(body.type()) instanceof Type.MapOf)
                .isPresent();
    }

    private boolean takesName(Endpoint endpoint) {
        return fields(endpoint.body().map(Endpoint.Argument::type).orElse(null)).stream()
                .anyMatch(field -> !ir.isOptional(field.type()) && couldNameCreated(endpoint, field.name()));
    }

    /** An id that the request had to give does not show that something new was made. */
    private boolean returnsId(Endpoint endpoint) {
        Type result = endpoint.returns();
        if (result == null) {
            return false;
        }
        Set<Object> given = new HashSet<>();
        Stream.concat(
                        EndpointPaths.parameters(endpoint).stream()
                                .map(argument -> new Type.Field(argument.name(), argument.type())),
                        fields(endpoint.body().map(Endpoint.Argument::type).orElse(null)).stream()
                                .filter(field -> Words.isId(field.name()) && !ir.isOptional(field.type())))
                .forEach(field ->
                        given.add(Objects.requireNonNullElse(ids.alias(field.type()), Words.owner(field.name()))));
        EndpointPaths.parameters(endpoint)
                .forEach(argument -> given.add(
                        Words.noun(EndpointPaths.lastSegment(EndpointPaths.before(endpoint, argument.name())))));
        String noun = ir.present(result) instanceof Type.ObjectType object ? Words.ofType(object.name()) : "-";
        return Stream.concat(Stream.of(new Type.Field("", result)), fields(result).stream())
                .anyMatch(field -> couldBeId(endpoint, field.name(), field.type())
                        && !given.contains(Objects.requireNonNullElse(
                                ids.alias(field.type()),
                                Words.owner(field.name()).isEmpty() ? noun : Words.owner(field.name()))));
    }

    private List<Type.Field> fields(@Nullable Type type) {
        return type != null && ir.present(type) instanceof Type.ObjectType object ? object.fields() : List.of();
    }

    private static String verb(Endpoint endpoint) {
        return Words.first(endpoint.name());
    }

    /** Those of its name and of the end of its path. */
    private static Stream<String> words(Endpoint endpoint) {
        return Stream.concat(
                Words.of(endpoint.name()).stream(),
                Words.of(EndpointPaths.lastSegment(EndpointPaths.of(endpoint).replaceAll("(/\\{})+$", ""))).stream());
    }
}
