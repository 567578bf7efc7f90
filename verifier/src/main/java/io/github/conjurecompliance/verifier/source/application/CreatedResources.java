package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The resources that a run has created, and has not yet deleted. */
final class CreatedResources {
    private static final int IDS_NAMED = 50;

    /** By the call that created each, the oldest first, with why it could not be deleted. */
    private final Map<Call, String> left = new LinkedHashMap<>();

    private int count;

    void add(Call creation) {
        left.put(creation, "the server stopped answering");
        count++;
    }

    int count() {
        return count;
    }

    boolean isLeft(Call creation) {
        return left.containsKey(creation);
    }

    void deleted(Call creation) {
        left.remove(creation);
    }

    boolean isListedUnderAnotherCall(Instance instance) {
        return left.keySet().stream()
                .anyMatch(other -> other != instance.source
                        && other.created != null
                        && other.created.resource == instance.resource
                        && other.created.id.equals(instance.id));
    }

    /** For an id that turns out not to be new. */
    void wasNotCreated(Call creation) {
        count -= left.remove(creation) == null ? 0 : 1;
    }

    void stays(Call creation, String why) {
        left.replace(creation, why);
    }

    /** The newest first, which puts children before their parents. */
    List<Call> newestFirst() {
        List<Call> all = new ArrayList<>(left.keySet());
        Collections.reverse(all);
        return all;
    }

    /** One line for each endpoint and reason. */
    List<String> describe(Secrets secrets) {
        Map<List<String>, List<Call>> groups = left.keySet().stream()
                .collect(Collectors.groupingBy(
                        call -> List.of(call.endpoint().shortName(), requireNonNull(left.get(call))),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<String> lines = new ArrayList<>();
        groups.forEach((key, calls) -> {
            List<String> ids = calls.stream()
                    .flatMap(call -> Stream.ofNullable(call.created)
                            .map(instance -> secrets.mask(call.step, call.attempt.exchanges())
                                    .text(Plain.write(instance.id))))
                    .map(Texts::brief)
                    .limit(IDS_NAMED)
                    .toList();
            lines.add(Texts.oneLine(calls.size() + " from " + key.get(0) + ", since " + key.get(1)
                    + (ids.isEmpty()
                            ? "."
                            : ": " + String.join(", ", ids)
                                    + (ids.size() < calls.size()
                                            ? " and " + (calls.size() - ids.size()) + " more."
                                            : "."))));
        });
        return lines;
    }
}
