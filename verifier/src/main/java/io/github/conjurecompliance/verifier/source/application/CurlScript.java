package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.run.ServerTarget;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes calls as a script for a POSIX shell. It takes ids from the responses with jq, so that it works on a fresh server. */
final class CurlScript {
    private static final long FIRST_MARK = 1_918_273_000;

    private final ServerTarget server;
    private final Map<ResultValue, Integer> variables = new LinkedHashMap<>();

    private CurlScript(ServerTarget server) {
        this.server = server;
    }

    /** {@code slow} are the kinds of resource that the server shows only after a while. */
    static String of(List<Call> earlier, Call last, ServerTarget server, Set<Resource> slow) {
        CurlScript script = new CurlScript(server);
        List<Call> calls = Stream.concat(earlier.stream(), Stream.of(last)).toList();
        List<String> commands =
                calls.stream().map(call -> script.command(call, earlier)).toList();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < earlier.size(); i++) {
            Call call = calls.get(i);
            String quiet = commands.get(i).replaceFirst("curl -sS -i ", "curl -sS ");
            List<ResultValue> taken = script.variables.keySet().stream()
                    .filter(value -> value.call() == call)
                    .toList();
            lines.add(taken.isEmpty() ? quiet + " >/dev/null" : "result=$(" + quiet + ")");
            taken.forEach(value -> lines.add("value" + script.variables.get(value) + "=$(printf %s \"$result\" | jq -r "
                    + Texts.shellWord(value.path().startsWith(".") ? value.path() : "." + value.path()) + ")"));
            if (call.created != null && slow.contains(call.created.resource)) {
                lines.add("sleep 2");
            }
        }
        lines.add(commands.get(earlier.size()));
        return String.join("\n", lines);
    }

    /** The request is written with a mark in place of each value from an earlier result, and then each mark gives way to its variable. */
    private String command(Call call, List<Call> earlier) {
        Map<Variable, Value> marked = new LinkedHashMap<>(call.values);
        Map<String, String> expansions = new LinkedHashMap<>();
        call.origins.forEach((variable, origin) -> {
            Value sent = requireNonNull(call.values.get(variable));
            String text = Plain.write(origin.value());
            if (!earlier.contains(origin.call())
                    || sent.equals(Value.ABSENT)
                    || !Plain.write(sent).startsWith(text)) {
                return;
            }
            int number = variables.computeIfAbsent(origin, unused -> variables.size() + 1);
            boolean needsEscapes = !variable.slot().isInBody()
                    && variable.slot().argument().place() != Endpoint.Place.HEADER
                    && !Percent.encode(text).equals(text);
            long mark = FIRST_MARK + 2L * number + (needsEscapes ? 1 : 0);
            String markText = sent instanceof Value.Uuid
                    ? new UUID(mark, mark).toString()
                    : call.step.ir().present(variable.slot().type()) == Type.Primitive.RID
                            ? "ri.a.b.c." + mark
                            : Long.toString(mark);
            marked.put(
                    variable,
                    sent instanceof Value.Whole
                            ? new Value.Whole(mark)
                            : new Value.Text(markText + Plain.write(sent).substring(text.length())));
            expansions.put(
                    markText,
                    needsEscapes
                            ? "\"$(printf %s \"$value" + number + "\" | jq -sRr @uri)\""
                            : "\"$value" + number + "\"");
        });
        Request request = expansions.isEmpty()
                ? call.request()
                : ApplicationRules.askingForTypedErrors(
                        requireNonNull(call.template).fill(marked));
        String command = server.curl(call.step, request, call.caller);
        for (Map.Entry<String, String> expansion : expansions.entrySet()) {
            for (int at = command.indexOf(expansion.getKey()); at >= 0; at = command.indexOf(expansion.getKey())) {
                String quote = isQuoted(command.substring(0, at)) ? "'" : "";
                command = command.substring(0, at)
                        + quote
                        + expansion.getValue()
                        + quote
                        + command.substring(at + expansion.getKey().length());
            }
        }
        return command;
    }

    /** Whether the end of the text is within single quotes. */
    private static boolean isQuoted(String text) {
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\'') {
                quoted = !quoted;
            } else if (text.charAt(i) == '\\' && !quoted) {
                i++;
            }
        }
        return quoted;
    }
}
