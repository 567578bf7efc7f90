package io.github.conjurecompliance.verifier.source.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.DeclarationKeys;
import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.wire.http.Renames;
import io.github.conjurecompliance.wire.http.VersionRules;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the edits to the types and the errors, and works out which types were renamed. */
final class TypeDiff {
    private final ApiVersion before;
    private final ApiVersion after;
    private final EditLog log;
    private final VersionRules rules;

    /** The new names of each old type that was renamed. It has several if the type was split. */
    private final Map<TypeName, Set<TypeName>> renamedTo = new HashMap<>();

    private final Set<TypeName> newNames = new HashSet<>();
    private final Deque<Map.Entry<TypeName, TypeName>> pending = new ArrayDeque<>();

    TypeDiff(ApiVersion before, ApiVersion after, EditLog log) {
        this.before = before;
        this.after = after;
        this.log = log;
        this.rules = new VersionRules(after.ir(), before.ir(), Side.CLIENT, true);
    }

    /** The new version's name for an old type, or null if the type was removed. */
    @Nullable
    TypeName counterpart(TypeName old) {
        return after.defines(old)
                ? old
                : renamedTo.getOrDefault(old, Set.of()).stream().findFirst().orElse(null);
    }

    /** Call it after the endpoints are compared, because the places where they use a type show whether it was renamed. */
    void compareAll(ClientServerPair oldClient) {
        compareErrors(oldClient);
        before.ir().types().stream()
                .filter(type -> after.defines(type.name()))
                .forEach(type -> pending.add(Map.entry(type.name(), type.name())));
        comparePending();
        pairRemainingBy(type -> type.name().name());
        // The types of the members have to match too, so that a wrong guess cannot report a break.
        pairRemainingBy(type ->
                Renames.members(type).isEmpty() ? type.name() : List.of(type.getClass(), Renames.members(type)));
        removedTypes()
                .forEach(type -> log.removed(
                        "type", before.name(type.name()), type.name().toString(), ""));
        addedTypes()
                .forEach(type ->
                        log.added("type", after.name(type.name()), type.name().toString()));
    }

    /** Compares the type of a field, an argument or a result that both versions have. */
    void compareUse(String noun, String subject, String oldKey, Type old, String newKey, Type now) {
        if (!isSame(old, now, newKey)) {
            log.changed(Change.ofType(noun, subject, old, now), ApiChange.Effect.SOURCE_ONLY, newKey);
        }
        log.compareSafety(noun + " " + subject, oldKey, old, newKey, now);
    }

    /** Whether the types are the same apart from renames. It records the renames and the changed base types that it meets. */
    private boolean isSame(Type old, Type now, String newKey) {
        if (old instanceof Type.Reference from && now instanceof Type.Reference to) {
            boolean renamed = !after.defines(from.name()) && !before.defines(to.name());
            if (renamed) {
                pair(from.name(), to.name());
            }
            return renamed || from.equals(to);
        } else if (old instanceof Type.External from
                && now instanceof Type.External to
                && from.name().equals(to.name())) {
            if (!from.fallback().equals(to.fallback())) {
                log.note(
                        Change.ofType("base type of", from.spelling(), from.fallback(), to.fallback())
                                .phrase(),
                        ApiChange.Effect.SOURCE_ONLY,
                        newKey);
            }
            return true;
        } else if (old instanceof Type.MapOf from && now instanceof Type.MapOf to) {
            boolean sameKeys = isSame(from.key(), to.key(), newKey);
            return isSame(from.value(), to.value(), newKey) && sameKeys;
        }
        Type oldItem = item(before, old);
        Type newItem = item(after, now);
        if (oldItem == null && newItem == null) {
            return old.equals(now);
        }
        return isSame(oldItem == null ? old : oldItem, newItem == null ? now : newItem, newKey)
                && old.getClass() == now.getClass();
    }

    private static @Nullable Type item(ApiVersion version, Type type) {
        return type instanceof Type.OptionalOf || type instanceof Type.ListOf || type instanceof Type.SetOf
                ? version.ir().parts(type).get(0)
                : null;
    }

    private void pair(TypeName old, TypeName now) {
        if (renamedTo.computeIfAbsent(old, unused -> new LinkedHashSet<>()).add(now)) {
            newNames.add(now);
            pending.add(Map.entry(old, now));
            logRename("type", old, now);
        }
    }

    void logRename(String noun, TypeName old, TypeName now) {
        boolean moved = old.name().equals(now.name());
        log.renamed(
                noun,
                moved ? old.toString() : before.name(old),
                moved ? now.toString() : after.name(now),
                now.toString());
    }

    /** Nothing that both versions have uses these types, so they count as renamed if they alone share a trait. */
    private void pairRemainingBy(Function<Type.Named, Object> trait) {
        Map<Object, List<Type.Named>> added = addedTypes().collect(Collectors.groupingBy(trait));
        removedTypes()
                .collect(Collectors.groupingBy(trait, LinkedHashMap::new, Collectors.toList()))
                .forEach((shared, removed) -> {
                    List<Type.Named> alike = added.getOrDefault(shared, List.of());
                    if (removed.size() == 1 && alike.size() == 1) {
                        pair(removed.get(0).name(), alike.get(0).name());
                    }
                });
        comparePending();
    }

    private Stream<Type.Named> removedTypes() {
        return before.ir().types().stream().filter(type -> counterpart(type.name()) == null);
    }

    private Stream<Type.Named> addedTypes() {
        return after.ir().types().stream()
                .filter(type -> !before.defines(type.name()) && !newNames.contains(type.name()));
    }

    private void comparePending() {
        while (!pending.isEmpty()) {
            Map.Entry<TypeName, TypeName> names = pending.remove();
            log.within(
                    names.getKey(),
                    () -> compare(definition(before, names.getKey()), definition(after, names.getValue())));
        }
    }

    private static Type.Named definition(ApiVersion version, TypeName name) {
        return (Type.Named) requireNonNull(version.ir().unwrap(new Type.Reference(name)));
    }

    private void compare(Type.Named old, Type.Named now) {
        String name = before.name(old.name());
        if (old instanceof Type.Alias from && now instanceof Type.Alias to) {
            compareUse(
                    "type",
                    name,
                    from.name().toString(),
                    from.target(),
                    to.name().toString(),
                    to.target());
        } else if (old.getClass() != now.getClass()) {
            log.changed(
                    Change.of("type", name, MessageFlow.kind(old), MessageFlow.kind(now)),
                    ApiChange.Effect.SOURCE_ONLY,
                    now.name().toString());
        } else {
            compareMembers(
                    old instanceof Type.EnumType ? "enum value" : old instanceof Type.UnionType ? "variant" : "field",
                    old,
                    now);
        }
    }

    private void compareErrors(ClientServerPair oldClient) {
        Map<TypeName, ErrorType> added = new LinkedHashMap<>();
        after.ir().errors().forEach(error -> added.put(error.name(), error));
        for (ErrorType old : before.ir().errors()) {
            String name = before.name(old.name());
            ErrorType now = added.remove(Objects.requireNonNullElse(oldClient.matchError(old.name()), old.name()));
            if (now == null) {
                log.removed("error", name, old.name().toString(), "");
                continue;
            }
            String identity = ResponseComparison.identity(old, now);
            if (!identity.isEmpty()) {
                log.changed(
                        Change.of("error", name, identity, ResponseComparison.identity(now, old)),
                        ApiChange.Effect.SOURCE_ONLY,
                        now.name().toString());
            } else if (!old.name().equals(now.name())) {
                logRename("error", old.name(), now.name());
            }
            compareMembers("error parameter", old.asObject(), now.asObject());
        }
        added.keySet().forEach(name -> log.added("error", after.name(name), name.toString()));
    }

    private void compareMembers(String noun, Type.Named old, Type.Named now) {
        String owner = before.name(old.name());
        String oldOwnerKey = old.name().toString();
        String newOwnerKey = now.name().toString();
        Map<String, Type> oldMembers = Renames.members(old);
        Map<String, Type> added = Renames.members(now);
        Map<String, String> renames = oldMembers.keySet().equals(added.keySet()) ? Map.of() : renames(old, now);
        oldMembers.forEach((name, oldType) -> {
            String newName = renames.getOrDefault(name, name);
            String oldKey = DeclarationKeys.key(oldOwnerKey, name);
            String newKey = DeclarationKeys.key(newOwnerKey, newName);
            Type newType = added.remove(newName);
            if (newType == null) {
                log.removed(noun, owner + "." + name, oldKey, newOwnerKey);
                return;
            } else if (newName.equals(name)) {
                log.compareStability(noun + " " + owner + "." + name, oldKey, newKey);
            } else {
                log.renamedMember(noun, owner, name, newName, newKey);
            }
            compareUse(noun, owner + "." + name, oldKey, oldType, newKey, newType);
        });
        added.keySet().forEach(name -> log.added(noun, owner + "." + name, DeclarationKeys.key(newOwnerKey, name)));
    }

    /** Maps old names to new ones. If several members could have become the same one, none counts as renamed. */
    private Map<String, String> renames(Type.Named old, Type.Named now) {
        Map<String, String> renames = new HashMap<>(rules.renames(now, old));
        Map<String, Long> claims =
                renames.values().stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        renames.values().removeIf(name -> claims.getOrDefault(name, 0L) > 1);
        return renames;
    }
}
