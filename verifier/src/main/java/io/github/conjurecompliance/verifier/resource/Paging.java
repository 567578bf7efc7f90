package io.github.conjurecompliance.verifier.resource;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How an endpoint returns a long list in pages.
 *
 * @param size the slot for the number of items on a page, if there is one
 * @param position the slot for the page's token, or for the number of items to skip
 * @param next the result's field with the next token, or null if the position is a number of items
 * @param items the fields that lead to the list
 */
public record Paging(
        @Nullable Slot size, Slot position, @Nullable String next, List<String> items) {
    private static final Set<String> SIZES =
            Set.of("pagesize", "limit", "maxresults", "perpage", "maxitems", "maxpagesize");
    private static final Set<String> TOKENS =
            Set.of("pagetoken", "nextpagetoken", "nexttoken", "cursor", "pagecursor", "continuationtoken", "after");
    private static final Set<String> OFFSETS = Set.of("offset", "skip");
    private static final Set<String> NEXT = Set.of(
            "nextpagetoken", "nexttoken", "nextcursor", "cursor", "continuationtoken", "next", "nextpage", "pagetoken");

    /** Null if the endpoint has no pages. */
    public static @Nullable Paging of(Ir ir, Slots slots, Endpoint endpoint) {
        Type result = endpoint.returns() == null ? null : ir.present(endpoint.returns());
        List<Type.Field> fields = result instanceof Type.ObjectType page ? page.fields() : List.of();
        List<String> items = result != null && isList(ir, result)
                ? List.of()
                : fields.stream()
                        .filter(field -> isList(ir, field.type()))
                        .findFirst()
                        .map(field -> List.of(field.name()))
                        .orElse(null);
        List<Slot> near = slots.of(endpoint).stream()
                .filter(slot -> slot.depth() <= 2 && !slot.isInPath())
                .toList();
        Slot size = near.stream()
                .filter(slot -> isSize(slot) && IdTypes.isWholeNumber(ir, slot.type()))
                .findFirst()
                .orElse(null);
        for (Slot slot : items == null ? List.<Slot>of() : near) {
            String next = fields.stream()
                    .filter(field -> NEXT.contains(Words.joined(field.name()))
                            && ir.present(field.type()).equals(ir.present(slot.type())))
                    .map(Type.Field::name)
                    .findFirst()
                    .orElse(null);
            if ((isToken(slot) && next != null)
                    || (isOffset(slot) && size != null && IdTypes.isWholeNumber(ir, slot.type()))) {
                return new Paging(size, slot, isToken(slot) ? next : null, requireNonNull(items));
            }
        }
        return null;
    }

    public static boolean isToken(Slot slot) {
        return TOKENS.contains(Words.joined(slot.name())) && slot.canBeLeftOut();
    }

    public static boolean isOffset(Slot slot) {
        return OFFSETS.contains(Words.joined(slot.name()));
    }

    public static boolean isSize(Slot slot) {
        return SIZES.contains(Words.joined(slot.name()));
    }

    public static boolean isPagingParameter(Slot slot) {
        return isSize(slot) || isToken(slot) || isOffset(slot);
    }

    private static boolean isList(Ir ir, Type type) {
        return ir.present(type) instanceof Type.ListOf || ir.present(type) instanceof Type.SetOf;
    }
}
