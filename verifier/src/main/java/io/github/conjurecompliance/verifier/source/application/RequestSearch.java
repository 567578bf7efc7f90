package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks for a request that an endpoint accepts, once it has rejected a plain one: other values, optional members, or earlier calls. */
final class RequestSearch {
    private static final int MOST_TRIES = 60;
    private static final int MOST_PREPARATIONS = 20;

    /** One change to try, and the name of the field or parameter that it is about. */
    private record Option(String id, String about, UnaryOperator<Adjustments> change, boolean addsMember) {
        Option(String id, String about, UnaryOperator<Adjustments> change) {
            this(id, about, change, false);
        }
    }

    private final ApplicationRun run;
    private final Api api;
    private final Calls calls;
    private final Set<String> underWay = new HashSet<>();

    RequestSearch(ApplicationRun run, Calls calls) {
        this.run = run;
        this.api = run.api;
        this.calls = calls;
    }

    /** For a valid request. Each plain request is searched for once. */
    void afterAnswer(Call call, SendOptions how) {
        Endpoint endpoint = call.endpoint();
        boolean isPlain = api.requests.isPlain(call.step) && how.variation() == 0;
        ServerStep plain = isPlain ? call.step : api.requests.smallest(endpoint);
        if (plain == null || run.searchedRequests.contains(plain.request())) {
            return;
        } else if (call.isAccepted()) {
            if (isPlain) {
                run.searchedRequests.add(plain.request());
            }
        } else if (isWorthASearch(call) && underWay.add(endpoint.qualifiedName())) {
            try {
                search(plain);
                run.searchedRequests.add(plain.request());
            } finally {
                underWay.remove(endpoint.qualifiedName());
            }
        }
    }

    /** The slots that the error of a call names. */
    static List<Slot> blamedBy(Call call) {
        String error = errorText(call);
        return call.values.keySet().stream()
                .map(Variable::slot)
                .filter(slot -> mentions(error, slot.name()))
                .distinct()
                .toList();
    }

    private boolean isWorthASearch(Call call) {
        int status = call.attempt.status();
        boolean namesNothing = !call.missing.isEmpty()
                || api.slots(call.endpoint()).stream()
                        .anyMatch(slot -> slot.isInPath()
                                && IdTypes.canBeId(api.ir, slot.type())
                                && !slot.hasSampledType()
                                && call.values.keySet().stream()
                                        .noneMatch(variable ->
                                                variable.slot().key().equals(slot.key())));
        // A valid request that the framework cannot read shows a bug, which a search would only hide.
        boolean isUnread = call.attempt.finding() != null
                && call.attempt.finding().symptom().equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom());
        return call.wasSent()
                && call.attempt.isAnswered()
                && !isUnread
                && !(namesNothing && status != 400)
                && (status == 400
                        || status == 422
                        || status == 500
                        || (Answer.of(call.attempt).error() != null && (status == 404 || status == 409)));
    }

    private void search(ServerStep plain) {
        Endpoint endpoint = plain.endpoint();
        Adjustments learnt = run.adjustments(endpoint);
        Adjustments best = learnt;
        Call last = attempt(plain, best);
        Set<String> tried = new HashSet<>();
        for (int tries = 0; tries < MOST_TRIES && !last.isAccepted() && isWorthASearch(last); tries++) {
            Option option = options(last)
                    .filter(each -> tried.add(each.id()))
                    .findFirst()
                    .orElse(null);
            if (option == null) {
                break;
            }
            Adjustments next = option.change().apply(best);
            Call call = attempt(plain, next);
            if (call.isAccepted() || isProgress(last, call, option)) {
                best = next;
                last = call;
            }
        }
        if (last.isAccepted() && !best.equals(learnt)) {
            run.learn(endpoint, best);
        } else if (!last.isAccepted() && last.wasSent()) {
            run.log.searchEndedWith(last);
        }
    }

    private Call attempt(ServerStep plain, Adjustments adjustments) {
        Scope scope = new Scope();
        try {
            return calls.sendOnce(plain, scope, SendOptions.ORDINARY.trying(adjustments));
        } finally {
            calls.cleanUp.close(scope);
        }
    }

    /** The server no longer complains about what was changed, and has gone on to something else. */
    private boolean isProgress(Call before, Call after, Option option) {
        if (!isWorthASearch(after) || after.hasCrashed()) {
            return false;
        } else if (option.about().isEmpty()) {
            return !Answer.of(after.attempt).equals(Answer.of(before.attempt)) && after.attempt.status() == 400;
        }
        // A member that the server asks for stays, even if its value is not yet right.
        return mentions(errorText(before), option.about())
                && (option.addsMember() || !mentions(errorText(after), option.about()));
    }

    /** The likeliest first. The stream is lazy. */
    private Stream<Option> options(Call rejected) {
        List<PlainRequests.Member> absent = api.requests.optionalMembers(rejected.endpoint()).stream()
                .filter(member -> {
                    ServerStep fuller = api.requests.with(rejected.step, List.of(member));
                    return !fuller.request().equals(rejected.step.request()) && run.policy.allows(fuller);
                })
                .toList();
        boolean crashed = rejected.hasCrashed();
        List<Option> members = new ArrayList<>();
        absent.forEach(member -> members.add(new Option(
                "add " + member.name(), member.name(), learnt -> learnt.needing(List.of(member), crashed), true)));
        if (absent.size() > 1) {
            members.add(new Option("add all", "", learnt -> learnt.needing(absent, crashed)));
        }
        if (crashed) {
            return members.stream();
        }
        String error = errorText(rejected);
        List<Option> values =
                Stream.concat(members.stream(), valueOptions(rejected).stream()).toList();
        Stream<Option> named = values.stream().filter(option -> mentions(error, option.about()));
        // The other slots take turns, so that one with many options does not use up the tries.
        Map<String, Integer> turns = new HashMap<>();
        Stream<Option> others = values.stream()
                .map(option -> Map.entry(turns.merge(option.about(), 1, Integer::sum), option))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
        Stream<Option> preparations = preparations(rejected)
                .limit(MOST_PREPARATIONS)
                .map(earlier -> new Option(
                        "after " + earlier.stream().map(Endpoint::qualifiedName).toList(),
                        "",
                        learnt -> learnt.after(earlier)));
        return rejected.attempt.status() == 404
                ? Stream.concat(preparations, named)
                : Stream.concat(Stream.concat(named, preparations), others);
    }

    private List<Option> valueOptions(Call rejected) {
        List<String> hints = parameters(rejected).members().stream()
                .map(member -> member.value().is(Node.Kind.STRING)
                        ? member.value().text()
                        : member.value().toString())
                .filter(hint -> rejected.values.values().stream()
                        .noneMatch(sent ->
                                !sent.equals(Value.ABSENT) && Plain.write(sent).equals(hint)))
                .toList();
        List<Option> options = new ArrayList<>();
        for (Variable variable : rejected.values.keySet()) {
            Slot slot = variable.slot();
            List<ValueMaker> guesses = new ArrayList<>(
                    variable instanceof Variable.Plausible || variable instanceof Variable.NewName
                            ? PlausibleValues.others(api.ir, slot, hints)
                            : List.of());
            guesses.removeIf(guess -> variable instanceof Variable.NewName && !guess.isUnique());
            if (slot.canBeLeftOut()
                    && !(variable instanceof Variable.Sample)
                    && !slot.equals(api.operations.subjectSlot(rejected.endpoint()))) {
                guesses.add(ValueMaker.of(Value.ABSENT));
            }
            for (int i = 0; i < guesses.size(); i++) {
                ValueMaker guess = guesses.get(i);
                options.add(new Option(
                        slot.key() + " " + (guesses.size() - i),
                        slot.name(),
                        learnt -> learnt.with(slot.key(), guess)));
            }
            if (api.ir.present(slot.type()) == Type.Primitive.DATETIME) {
                PlausibleValues.otherTimes()
                        .forEach(time -> options.add(
                                0, new Option("around " + time, slot.name(), learnt -> learnt.around(time))));
            }
        }
        return options;
    }

    /** One or two other calls on the resources that the request names. */
    private Stream<List<Endpoint>> preparations(Call rejected) {
        List<Endpoint> actions = rejected.instances.values().stream()
                .filter(instance -> instance.isNew)
                .flatMap(instance -> api.operations.usersOf(instance.resource).stream())
                .filter(other -> !other.equals(rejected.endpoint())
                        && !api.operations.isRead(other)
                        && !api.operations.deletes(other))
                .filter(other ->
                        api.operations.subject(other) != null && run.policy.allows(api.requests.smallest(other)))
                .distinct()
                .toList();
        return Stream.concat(actions.stream().map(List::of), actions.stream().flatMap(first -> actions.stream()
                .filter(second -> !second.equals(first))
                .map(second -> List.of(first, second))));
    }

    private static boolean mentions(String error, String name) {
        return !name.isEmpty() && error.contains(" " + Words.noun(name) + " ");
    }

    /** The nouns in the name and the parameters of an error, with a space at each end. */
    private static String errorText(Call call) {
        Stream<String> parameters = parameters(call).members().stream()
                .map(member ->
                        (Set.of("field", "name", "reason", "message", "value").contains(member.key())
                                        ? ""
                                        : member.key())
                                + " " + member.value());
        return " " + Words.noun(Answer.of(call.attempt).error() + " " + parameters.collect(Collectors.joining(" ")))
                + " ";
    }

    private static Node parameters(Call call) {
        Response response = call.attempt.response();
        Node body = response == null ? null : Json.parse(response.body(), new Violations());
        ConjureError error = body == null ? null : ConjureError.read(body, new Violations());
        return error == null ? Node.EMPTY : error.parameters();
    }
}
