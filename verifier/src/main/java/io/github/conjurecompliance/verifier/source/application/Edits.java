package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes to single values that scenarios make. Each keeps a made-up name unique. */
final class Edits {
    private static final int MOST = 60;

    private Edits() {}

    /** Values that storage tends to get wrong. */
    static List<Action.Edit> boundaries(Api api, Endpoint endpoint) {
        return collect(api, endpoint, slot -> {
            Type type = api.ir.present(slot.type());
            if (type == Type.Primitive.STRING && api.links.namesNewResource(slot)) {
                return Stream.of(" Mixed", "+b", "%41", "?b", "#b", ";b", ".b", "\u00e9\u65e5")
                        .map(ending -> ending(slot, "a name that ends with " + Texts.quote(ending), ending));
            } else if (api.links.namesNewResource(slot)) {
                return Stream.empty();
            } else if (type == Type.Primitive.STRING && PlausibleValues.isFreeText(slot)) {
                return Stream.of(
                        ending(slot, "text beyond ASCII", " \u00e9\u65e5\ud83c\udf50"),
                        ending(slot, "text with capitals and punctuation", " Mixed \"a\" 'b' <c> & \\ 5% +,;d"),
                        ending(slot, "text of 300 characters", "x".repeat(286)),
                        ending(slot, "text of 5,000 characters", "x".repeat(4986)));
            } else if (type == Type.Primitive.INTEGER || type == Type.Primitive.SAFELONG) {
                return Stream.of(
                                0L,
                                -1L,
                                16_777_217L,
                                (long) Integer.MAX_VALUE,
                                3_000_000_001L,
                                Value.Whole.MAX_SAFELONG)
                        .filter(number -> type == Type.Primitive.SAFELONG || number <= Integer.MAX_VALUE)
                        .map(number -> constant(slot, new Value.Whole(number)));
            } else if (type == Type.Primitive.DOUBLE) {
                return Stream.of(0.0, 0.123456789012, 12345.6789012)
                        .map(number -> constant(slot, new Value.Real(number)));
            } else if (type == Type.Primitive.BINARY) {
                byte[] all = new byte[256 * 300];
                IntStream.range(0, all.length).forEach(i -> all[i] = (byte) i);
                return Stream.of(256, all.length)
                        .map(size -> new Action.Edit(
                                slot.key(),
                                size + " bytes of every value",
                                usual -> new Value.Binary(Bytes.of(all).head(size))));
            } else if (type == Type.Primitive.DATETIME) {
                // A datetime value has no offset, so the edit spells it out.
                return Stream.of(new Action.Edit(
                        slot.key(),
                        "a time with milliseconds and an offset",
                        usual -> usual instanceof Value.DateTime time
                                ? new Value.Text(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.instant()
                                        .plusMillis(41_111_123)
                                        .atOffset(ZoneOffset.ofHoursMinutes(5, 30))))
                                : usual));
            } else if (type instanceof Type.EnumType names) {
                return names.values().stream().limit(8).map(name -> constant(slot, new Value.EnumValue(name, true)));
            }
            return type == Type.Primitive.BOOLEAN ? Stream.of(constant(slot, new Value.Bool(false))) : Stream.empty();
        });
    }

    /** Values that are valid on the wire, and that an application is likely to reject. */
    static List<Action.Edit> badValues(Api api, Endpoint endpoint) {
        return collect(api, endpoint, slot -> {
            Type type = api.ir.present(slot.type());
            if (api.links.namesNewResource(slot)) {
                return Stream.empty();
            } else if (type == Type.Primitive.STRING) {
                return Stream.of(
                        constant(slot, new Value.Text(PlausibleValues.isFreeText(slot) ? "" : "?")),
                        ending(slot, "text of 20,000 characters", "x".repeat(19_986)));
            } else if (type == Type.Primitive.DATETIME) {
                return Stream.of(constant(slot, new Value.DateTime(Instant.EPOCH)));
            }
            return IdTypes.isWholeNumber(api.ir, type)
                    ? Stream.of(constant(slot, new Value.Whole(-1)))
                    : type == Type.Primitive.DOUBLE ? Stream.of(constant(slot, new Value.Real(-1))) : Stream.empty();
        });
    }

    /** Ids that differ from the one in this slot, unless a server decodes them twice or cuts them short. */
    static List<Action.Edit> similarIds(Slot slot) {
        return List.of(
                ending(slot, "the id followed by \"?x\"", "?x"),
                ending(slot, "the id followed by \"#x\"", "#x"),
                ending(slot, "the id followed by \";x\"", ";x"),
                new Action.Edit(slot.key(), "the id with its last character percent-encoded twice", usual -> {
                    String id = Plain.write(usual);
                    return new Value.Text(id.substring(0, id.length() - 1) + "%"
                            + HexFormat.of().withUpperCase().toHexDigits((byte) id.charAt(id.length() - 1)));
                }));
    }

    /** Each slot gets its first value before any gets its second. */
    private static List<Action.Edit> collect(Api api, Endpoint endpoint, Function<Slot, Stream<Action.Edit>> edits) {
        Map<String, Integer> turns = new HashMap<>();
        return api.slots(endpoint).stream()
                .filter(slot -> api.links.of(slot) == null
                        && !slot.hasSampledType()
                        && api.ir.externals(List.of(slot.type())).isEmpty()
                        && !RequestTemplate.isVersion(slot, api))
                .filter(slot -> api.links.namesNewResource(slot)
                        || slot.isInBody()
                        || (slot.argument().place() == Endpoint.Place.QUERY && !api.isShared(slot.argument())))
                .filter(slot -> api.links.namesNewResource(slot)
                        || !(api.links.effects().couldBeId(slot)
                                || (api.links.createdBy(endpoint) == null
                                        && !api.operations.isChange(endpoint)
                                        && api.links.effects().couldNameCreated(slot))))
                .flatMap(edits)
                .map(edit -> Map.entry(turns.merge(edit.key(), 1, Integer::sum), edit))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .limit(MOST)
                .toList();
    }

    private static Action.Edit ending(Slot slot, String description, String ending) {
        return new Action.Edit(
                slot.key(),
                description,
                usual -> usual instanceof Value.Text text ? new Value.Text(text.text() + ending) : usual);
    }

    private static Action.Edit constant(Slot slot, Value value) {
        return new Action.Edit(slot.key(), Json.write(value), usual -> value);
    }
}
