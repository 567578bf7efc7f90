package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.files.DeclarationKeys;
import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the edits between two versions, with their lines. Declarations are named by their {@link DeclarationKeys#key keys}. */
final class EditLog {
    private final ApiVersion before;
    private final ApiVersion after;
    private final Map<String, Edit> byPhrase = new LinkedHashMap<>();
    private final Map<String, Edit> byTarget = new HashMap<>();

    private @Nullable TypeName within;

    EditLog(ApiVersion before, ApiVersion after) {
        this.before = before;
        this.after = after;
    }

    Collection<Edit> all() {
        return byPhrase.values();
    }

    /** The edit that causes a break, or null if no single edit does. */
    @Nullable
    Edit causeOf(Change change) {
        return byTarget.get(change.target());
    }

    /** Records that the edits which {@code compare} logs are within a type's definition. */
    void within(TypeName type, Runnable compare) {
        within = type;
        compare.run();
        within = null;
    }

    void added(String noun, String subject, String newKey) {
        Change change = Change.only(after, noun, subject);
        add(change.phrase(), List.of(change.target()), ApiChange.Effect.SAFE, newKey);
    }

    void removed(String noun, String subject, String oldKey, String newOwnerKey) {
        Change change = Change.only(before, noun, subject);
        add(new Edit(
                change.phrase(),
                List.of(change.target()),
                within,
                ApiChange.Effect.SOURCE_ONLY,
                before.declarations().of(oldKey).location(),
                after.declarations().find(newOwnerKey)));
    }

    void changed(Change change, ApiChange.Effect effect, String newKey) {
        add(change.phrase(), List.of(change.target()), effect, newKey);
    }

    /** For a name that is on the wire. It breaks as a removal and an addition. */
    void renamedMember(String noun, String owner, String oldName, String newName, String newKey) {
        String prefix = noun + " " + owner + ".";
        add(
                prefix + oldName + " was renamed to " + newName,
                List.of(prefix + oldName, prefix + newName),
                ApiChange.Effect.SOURCE_ONLY,
                newKey);
    }

    /** For a name that only generated code has. */
    void renamed(String noun, String oldName, String newName, String newKey) {
        note(noun + " " + oldName + " was renamed to " + newName, ApiChange.Effect.SOURCE_ONLY, newKey);
    }

    /** For an edit that cannot break the wire. */
    void note(String phrase, ApiChange.Effect effect, String newKey) {
        add(phrase, List.of(), effect, newKey);
    }

    /** Notes a changed deprecation or {@code incubating} tag. */
    void compareStability(String what, String oldKey, String newKey) {
        Declarations.Declaration old = before.declarations().of(oldKey);
        Declarations.Declaration now = after.declarations().of(newKey);
        if (old.deprecated() != now.deprecated()) {
            note(
                    what + (now.deprecated() ? " is now deprecated" : " is no longer deprecated"),
                    ApiChange.Effect.SAFE,
                    newKey);
        }
        if (old.incubating() != now.incubating()) {
            note(
                    what + (now.incubating() ? " is now incubating" : " is no longer incubating"),
                    ApiChange.Effect.SAFE,
                    newKey);
        }
    }

    /** A change to an alias's safety is noted at the alias, and not at each place that uses it. */
    void compareSafety(String what, String oldKey, Type oldType, String newKey, Type newType) {
        if (oldType.equals(newType)
                && before.declarations().of(oldKey).safety()
                        == after.declarations().of(newKey).safety()) {
            return;
        }
        Declarations.Safety old = before.declarations().effectiveSafety(before.ir(), oldKey, oldType);
        Declarations.Safety now = after.declarations().effectiveSafety(after.ir(), newKey, newType);
        if (old != now) {
            note(
                    "log safety of the " + what + " changed from " + old.label() + " to " + now.label(),
                    now.compareTo(old) < 0 ? ApiChange.Effect.LOOSER_SAFETY : ApiChange.Effect.SAFE,
                    newKey);
        }
    }

    private void add(String phrase, List<String> targets, ApiChange.Effect effect, String newKey) {
        SourceLine location = after.declarations().of(newKey).location();
        add(new Edit(phrase, targets, within, effect, location, location));
    }

    private void add(Edit edit) {
        if (byPhrase.putIfAbsent(edit.phrase(), edit) == null) {
            edit.targets().forEach(target -> byTarget.putIfAbsent(target, edit));
        }
    }
}
