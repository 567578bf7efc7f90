package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value in the result of a call. {@code path} leads to it, as jq writes paths. */
record ResultValue(Call call, String path, Value value) {
    /** Absent if this is no object, or has no such field. */
    ResultValue field(String name) {
        Value inner = value instanceof Value.Fields object ? object.fields().get(name) : null;
        return new ResultValue(
                call,
                path + "." + (name.matches("[A-Za-z]\\w*") ? name : JsonText.quote(name)),
                inner == null ? Value.ABSENT : inner);
    }

    /** The values at the end of these fields, through any collections. */
    Stream<ResultValue> at(List<String> fields) {
        if (value instanceof Value.ListOf || value instanceof Value.SetOf || value instanceof Value.MapOf) {
            List<Value> items = List.copyOf(
                    value instanceof Value.MapOf map
                            ? map.entries().values()
                            : value instanceof Value.SetOf set ? set.items() : ((Value.ListOf) value).items());
            String each = value instanceof Value.MapOf ? path + " | [.[]]" : path.isEmpty() ? "." : path;
            return IntStream.range(0, items.size())
                    .boxed()
                    .flatMap(i -> new ResultValue(call, each + "[" + i + "]", items.get(i)).at(fields));
        }
        return fields.isEmpty()
                ? Stream.of(this).filter(unused -> !value.equals(Value.ABSENT))
                : field(fields.get(0)).at(fields.subList(1, fields.size()));
    }
}
