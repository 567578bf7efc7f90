package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.source.MessageTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what the kit has inferred about an application, and which writes a run would send. It sends nothing. */
public final class DryRun {
    private final Api api;
    private final WritePolicy policy;

    private DryRun(Api api, WritePolicy policy) {
        this.api = api;
        this.policy = policy;
    }

    public static List<String> describe(
            Suite suite, List<ComplianceTest> selected, boolean allowWrites, boolean disposable) {
        Api api = new Api(suite, GivenValues.NONE);
        DryRun run = new DryRun(api, new WritePolicy(api, WritePolicy.Mode.of(disposable, allowWrites)));
        List<String> lines = new ArrayList<>(List.of("Where ids come from:"));
        lines.addAll(run.links());
        lines.addAll(List.of("", "Writes:"));
        lines.addAll(run.writes(MessageTest.among(selected)));
        lines.addAll(List.of("", "Nothing was sent."));
        return lines.stream().map(Texts::oneLine).toList();
    }

    private List<String> links() {
        List<String> lines = new ArrayList<>();
        int inPath = 0;
        int linked = 0;
        for (Endpoint endpoint : api.endpoints.values()) {
            for (Slot slot : api.slots(endpoint)) {
                String source = source(slot);
                boolean isId = slot.isInPath() && IdTypes.canBeId(api.ir, slot.type());
                inPath += isId ? 1 : 0;
                linked += isId && source != null ? 1 : 0;
                if (source != null || isId) {
                    lines.add("  " + endpoint.shortName() + " " + (slot.owner() == null ? slot.name() : slot.shortKey())
                            + ": "
                            + (source != null
                                    ? source
                                    : "not linked. To give a value, add to --samples: " + slot.shortKey()
                                            + ": [VALUE]"));
                }
            }
        }
        lines.add(linked + " of " + Texts.count(inPath, "path parameter") + (linked == 1 ? " has" : " have")
                + " a source.");
        return lines;
    }

    private @Nullable String source(Slot slot) {
        Links.Link link = api.links.of(slot);
        if (api.links.namesNewResource(slot)) {
            return "a new name";
        } else if (slot.hasSampledType() || api.values.sample(slot) != null) {
            return "a sample";
        }
        return link == null
                ? null
                : Stream.concat(link.resource().creators().stream(), link.resource().finders().stream())
                        .filter(producer -> api.has(producer.endpoint()))
                        .min(Comparator.comparing(
                                producer -> !policy.allows(api.requests.smallest(producer.endpoint()))))
                        .map(producer -> (link.resource().creators().contains(producer) ? "created by " : "found by ")
                                + producer.endpoint().shortName()
                                + (producer.inResult() == null
                                        ? ", under a new name"
                                        : producer.inResult().isEmpty()
                                                ? ""
                                                : ", field " + String.join(".", producer.inResult())))
                        .orElse(null);
    }

    private List<String> writes(List<MessageTest> selected) {
        Map<String, List<ServerStep>> byEndpoint = selected.stream()
                .flatMap(test -> test.knownStep().stream())
                .map(ServerStep.class::cast)
                .filter(step -> step.request().isWrite())
                .collect(Collectors.groupingBy(
                        step -> step.endpoint().qualifiedName(), LinkedHashMap::new, Collectors.toList()));
        List<String> lines = new ArrayList<>();
        for (List<ServerStep> steps : byEndpoint.values()) {
            Endpoint endpoint = steps.get(0).endpoint();
            long sent = steps.stream().filter(policy::allows).count();
            lines.add("  " + endpoint.method() + " " + endpoint.path() + " (" + endpoint.shortName() + "): "
                    + (sent == 0
                            ? policy.reasonNotToSend(steps.get(0))
                            : "Sent in " + sent + " of " + Texts.count(steps.size(), "test") + ". "
                                    + effect(endpoint)));
        }
        return lines.isEmpty() ? List.of("  None.") : lines;
    }

    private String effect(Endpoint endpoint) {
        Resource created = api.links.createdBy(endpoint);
        if (policy.creates(endpoint)) {
            return created == null || api.operations.removers(created).isEmpty()
                    ? "It creates resources that no endpoint deletes on their own."
                    : "It creates resources, which "
                            + api.operations.removers(created).get(0).shortName() + " deletes afterwards.";
        }
        return api.operations.isRead(endpoint)
                ? "It only reads."
                : policy.mode() == WritePolicy.Mode.DISPOSABLE
                        ? "It may change any data."
                        : "It changes only the run's own resources.";
    }
}
