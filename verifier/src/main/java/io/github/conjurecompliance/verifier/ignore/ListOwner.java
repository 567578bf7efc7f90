package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps one implementation's update away from the entries of another. A list names its own under {@code writtenFor}. */
final class ListOwner {
    static final String KEY = "writtenFor";

    private static final String OWN_LIST =
            "Give each implementation a list of its own, with --ignored or the setting ignored";

    // One or two bugs may have been fixed. More suggest that the list is another implementation's.
    private static final int MANY_RULES = 3;

    private ListOwner() {}

    /** The name that the list has for this side, if any. */
    static @Nullable Node of(Node root, Side side) {
        Node names = root.get(KEY);
        return names == null ? null : Shape.optional(names, side.label());
    }

    static void checkShape(Node names) {
        Shape.onlyKeys(names, "\"" + KEY + "\"", List.of(Side.CLIENT.label(), Side.SERVER.label()));
        names.members().forEach(name -> Shape.scalar(name.value(), "\"" + name.key() + "\""));
    }

    /** Throws {@link InputException} unless the implementation may make this change. */
    static void check(Source before, UpdatedList updated, RunResult result, ListUpdater tested) {
        IgnoreFile ignoreFile = IgnoreFileReader.read(before);
        for (Side side : result.sides()) {
            Node owner = of(ignoreFile.root(), side);
            if (owner != null
                    && !new ListUpdater(owner.text(), List.of()).name().equals(tested.name())) {
                throw new InputException(
                        before.name(),
                        owner.line(),
                        "the list was not updated, because it was written for the " + side.label() + " "
                                + IgnoreFileReader.shown(owner.text()) + ", and this run tested "
                                + IgnoreFileReader.shown(tested.name()),
                        OWN_LIST + ". If the two are the same, change the name in \"" + KEY
                                + "\". To keep a name from changing, set --name or name");
            }
        }
        if (updated.removed() > 0 && !tested.others().isEmpty()) {
            throw new InputException(
                    before.name(),
                    0,
                    "the list was not updated, because that would remove entries which "
                            + String.join(" and ", tested.others()) + " may need",
                    OWN_LIST + ". If the classes test the same implementation, give them the same name");
        }
        Map<String, String> unnamed = missingNames(ignoreFile, result, tested);
        long rules = unnamed.isEmpty() ? 0 : new NeededEdits(ignoreFile, result).removedRules();
        if (rules >= MANY_RULES) {
            throw new InputException(
                    before.name(),
                    0,
                    "the list was not updated, because that would remove " + rules
                            + " rules, and the list does not say which implementation it is for",
                    OWN_LIST + ". If only this one uses the list, add \"" + KEY + "\": " + Node.of(unnamed)
                            + " at its top level");
        }
    }

    /** Adds the name for each side that has none. Other harnesses read the RFC's form, so such a list gains no key. */
    static Bytes sign(Source list, RunResult result, ListUpdater tested) {
        IgnoreFile ignoreFile = IgnoreFileReader.read(list);
        if (ignoreFile.selectors().isEmpty() || new NeededEdits(ignoreFile, result).isInRfcForm()) {
            return list.content();
        }
        Map<String, String> names = missingNames(ignoreFile, result, tested);
        return names.isEmpty() ? list.content() : UpdatedList.withSetting(list, Node.of(KEY, names));
    }

    private static Map<String, String> missingNames(IgnoreFile ignoreFile, RunResult result, ListUpdater tested) {
        Map<String, String> names = new TreeMap<>();
        result.sides().stream()
                .filter(side -> of(ignoreFile.root(), side) == null)
                .forEach(side -> names.put(side.label(), tested.name()));
        return names;
    }
}
