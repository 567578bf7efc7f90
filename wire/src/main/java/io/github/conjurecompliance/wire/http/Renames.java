package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the fields, variants and enum values that may have been renamed. An IR does not record a rename, so a member
 * that only one version has counts as renamed if only the other version has a member of a similar type.
 */
public final class Renames {
    private final Ir writer;
    private final Ir reader;
    private final Map<List<TypeName>, Map<String, String>> known = new HashMap<>();

    Renames(Ir writer, Ir reader) {
        this.writer = writer;
        this.reader = reader;
    }

    /** Maps the reader's name for each renamed member to the writer's name. Both types must be resolved. */
    Map<String, String> between(Type written, Type read) {
        return written instanceof Type.Named from && read instanceof Type.Named to && from.getClass() == to.getClass()
                ? known.computeIfAbsent(List.of(from.name(), to.name()), unused -> find(from, to))
                : Map.of();
    }

    /** The members' types by name, in order. An enum value is a string. */
    public static Map<String, Type> members(Type type) {
        Map<String, Type> members = new LinkedHashMap<>();
        if (type instanceof Type.EnumType names) {
            names.values().forEach(name -> members.put(name, Type.Primitive.STRING));
        } else if (type instanceof Type.ObjectType object) {
            object.fields().forEach(field -> members.put(field.name(), field.type()));
        } else if (type instanceof Type.UnionType union) {
            union.variants().forEach(variant -> members.put(variant.name(), variant.type()));
        }
        return members;
    }

    private Map<String, String> find(Type written, Type read) {
        Map<String, Type> sent = members(written);
        Map<String, Type> expected = members(read);
        List<Map.Entry<String, Type>> inOrder = new ArrayList<>(sent.entrySet());
        List<Integer> unknown = IntStream.range(0, inOrder.size())
                .filter(i -> !expected.containsKey(inOrder.get(i).getKey()))
                .boxed()
                .toList();
        Map<String, String> renames = new LinkedHashMap<>();
        int next = 0;
        for (Map.Entry<String, Type> member : expected.entrySet()) {
            int position = next++;
            if (!sent.containsKey(member.getKey())) {
                // A renamed member usually keeps its position.
                unknown.stream()
                        .filter(i -> isSimilar(inOrder.get(i).getValue(), member.getValue()))
                        .min(Comparator.comparingInt(i -> Math.abs(i - position)))
                        .ifPresent(
                                i -> renames.put(member.getKey(), inOrder.get(i).getKey()));
            }
        }
        return renames;
    }

    /** A type is often renamed together with its field, so types with the same member names count as similar. */
    private boolean isSimilar(Type written, Type read) {
        Type left = content(writer, written);
        Type right = content(reader, read);
        if (left.spelling().equals(right.spelling())) {
            return true;
        } else if (left instanceof Type.Primitive || left.getClass() != right.getClass()) {
            return false;
        }
        Set<String> one = members(left).keySet();
        Set<String> other = members(right).keySet();
        return one.isEmpty() == other.isEmpty() && (one.containsAll(other) || other.containsAll(one));
    }

    /**
     * The type of a collection's values, or else the type itself, because {@code tag} may become a list of {@code
     * tags}.
     */
    private static Type content(Ir ir, Type declared) {
        Type type = ir.present(declared);
        List<Type> parts = ir.parts(type);
        return ir.isCollection(type) ? ir.present(parts.get(parts.size() - 1)) : type;
    }
}
