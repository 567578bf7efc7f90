package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an API names the resources of one kind.
 *
 * @param nouns what the kind is called
 * @param name that of a parameter or a field for its id, or empty if the API has none
 * @param type that of the id, or null if no request takes one
 */
record Identity(Set<String> nouns, String name, @Nullable Type type) {
    private static final List<String> USUAL_KEYS =
            Stream.of("id", "key", "slug", "name", "code").map(Words::keyWord).toList();

    /** How surely a field or a parameter in such a resource is its id. Zero if it is not. */
    int score(IdTypes ids, Ir ir, String field, Type declared) {
        if (type == null ? !IdTypes.canBeId(ir, declared) : !ids.fits(declared, type)) {
            return 0;
        }
        TypeName alias = ids.alias(declared);
        String owner = Words.owner(field);
        boolean isOwn = owner.isEmpty() || isAbout(owner);
        String wanted = Words.keyWord(name);
        String key = Words.keyWord(field);
        boolean sameAlias = alias != null
                && !ids.isShared(alias)
                && (type == null
                        ? ids.isIdAlias(alias) && isAbout(Words.owner(alias.name()))
                        : alias.equals(ids.alias(type)));
        if (sameAlias) {
            return isOwn ? 10 : Words.isId(field) ? 0 : 1;
        } else if (Words.joined(field).equals(Words.joined(name))
                || (!name.isEmpty() && wanted.isEmpty() && isOwnWord(field))) {
            return 9;
        } else if (!isOwn || key.isEmpty()) {
            return 0;
        } else if (!wanted.isEmpty() || type == null) {
            return key.equals(type == null ? "id" : wanted) ? 8 : 0;
        }
        // A parameter such as {project} does not say which key it is.
        return USUAL_KEYS.contains(key) ? 7 - USUAL_KEYS.indexOf(key) : 0;
    }

    /** The field of the object that is the id, or null. */
    Type.@Nullable Field fieldIn(IdTypes ids, Ir ir, Type.ObjectType object) {
        return object.fields().stream()
                .filter(field -> score(ids, ir, field.name(), field.type()) > 0)
                .min(Comparator.comparingInt(field -> -score(ids, ir, field.name(), field.type())))
                .orElse(null);
    }

    boolean isAbout(String noun) {
        return nouns.stream().anyMatch(own -> Words.endings(own).contains(noun));
    }

    /** As {@code sku} is for the parameter {@code productSku}. */
    private boolean isOwnWord(String field) {
        return nouns.stream().anyMatch(noun -> Words.noun(name).equals(noun + " " + Words.noun(field)));
    }
}
