package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Advice;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.resource.GivenValuesReader;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.ServerTarget;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.verifier.source.MessageTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What all the workers of a run know of an application. Only one worker at a time touches it. */
final class ApplicationRun {
    private static final int MOST_ENTRIES = 5;

    final Api api;
    final WritePolicy policy;
    final SelectedTests selected;
    final EndpointLog log;
    final Secrets secrets;
    final OtherFindings otherFindings;
    final CreatedResources created = new CreatedResources();

    /** Whether a creating endpoint gives another id each time, by the endpoint and the slots that had made-up names. */
    final Map<List<Object>, Boolean> givesNewIds = new HashMap<>();

    /** The creating endpoints that accept only their smallest request. */
    final Set<String> onlySmallest = new HashSet<>();

    /** The kinds that the server shows only a while after they were created. */
    final Set<Resource> slow = new HashSet<>();

    /** The plain requests that have been accepted, or for which a search is over. */
    final Set<Request> searchedRequests = new HashSet<>();

    private final Map<String, Adjustments> adjustments = new HashMap<>();
    private int adjustmentCount;

    ApplicationRun(Suite suite, ServerTarget server, List<ComplianceTest> tests) {
        List<String> given = new ArrayList<>();
        GivenValuesReader inCode = new GivenValuesReader(suite.ir(), given::add);
        server.setup()
                .values()
                .forEach((key, json) -> inCode.addValue(key, Documents.parse(Source.of("RunningServer.value", json))));
        this.api = new Api(suite, inCode.values());
        this.policy = new WritePolicy(
                api,
                WritePolicy.Mode.of(
                        server.setup().isDisposable(), server.setup().allowsWrites()));
        this.selected = new SelectedTests(MessageTest.among(tests), policy);
        this.log = new EndpointLog(suite.ir());
        this.secrets = new Secrets(
                () -> Stream.concat(given.stream(), server.secrets().stream()).toList());
        this.otherFindings = new OtherFindings(tests);
    }

    Adjustments adjustments(Endpoint endpoint) {
        return adjustments.getOrDefault(endpoint.qualifiedName(), Adjustments.NONE);
    }

    void learn(Endpoint endpoint, Adjustments learnt) {
        adjustments.put(endpoint.qualifiedName(), learnt);
        adjustmentCount++;
    }

    /** Grows each time that something is learnt. */
    int adjustmentCount() {
        return adjustmentCount;
    }

    /** What the user can supply so that the server accepts a valid call that it has refused. */
    String advice(Call refused) {
        int status = refused.attempt.isAnswered() ? refused.attempt.status() : 0;
        List<Slot> madeUp = !refused.wasSent()
                ? List.of()
                : api.values.in(refused.endpoint(), refused.step.request()).stream()
                        .filter(value -> !value.isSample()
                                && refused.instanceIn(value.slot()) == null
                                && !Value.ABSENT.equals(refused.valueIn(value.slot())))
                        .map(RequestValues.SlotValue::slot)
                        .distinct()
                        .toList();
        List<Slot> blamed = RequestSearch.blamedBy(refused).stream()
                .filter(madeUp::contains)
                .toList();
        List<Slot> ids = madeUp.stream()
                .filter(slot -> !slot.isInBody() || api.links.effects().couldBeId(slot))
                .toList();
        List<Slot> suspects = !refused.missing.isEmpty()
                ? refused.missing
                : !blamed.isEmpty() ? blamed : status == 400 ? madeUp : ids;
        return Advice.on(
                status,
                suspects.stream()
                        .map(Slot::shortKey)
                        .distinct()
                        .limit(MOST_ENTRIES)
                        .toList(),
                !refused.missing.isEmpty(),
                policy.mayWrite());
    }
}
