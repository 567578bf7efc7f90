package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Operations;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.ValueChanges;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the calls of a scenario so far say about each of its resources, and the checks of a later answer against that. */
final class History {
    /** What the server should show of one resource. */
    private static final class Known {
        /** The values of the last write, which the next read has to return. */
        List<StoredValues.Written> written = List.of();

        /** Values that a read has returned as they were written, and that no write since should have changed. */
        List<StoredValues.Written> kept = List.of();

        /** The values of a write that was refused, and the symptom if it has had an effect all the same. */
        List<StoredValues.Written> refused = List.of();

        @Nullable
        SimpleSymptom ifRefusedHasEffect;

        /** The last write that was accepted, if the scenario is about it. */
        @Nullable
        Call judged;

        final Map<String, Value> parts = new HashMap<>();
        final Set<String> listedBy = new HashSet<>();
        boolean mustExist = true;
        boolean isDeleted;
    }

    private final Api api;
    private final Operations operations;
    private final StoredValues stored;
    private final Predicate<Endpoint> isJudged;
    private final Map<Instance, Known> resources = new LinkedHashMap<>();
    private List<StoredValues.Written> rejectedCreation = List.of();

    /** Later reads are compared only with the writes of the endpoints under test, so that one bug fails one scenario. */
    History(Api api, Predicate<Endpoint> isJudged) {
        this.api = api;
        this.operations = api.operations;
        this.stored = new StoredValues(api);
        this.isJudged = isJudged;
    }

    /** The resource that a call names although the scenario has deleted it, or null. */
    @Nullable
    Instance deletedIn(Call call) {
        return operations.restores(call.endpoint())
                ? null
                : call.instances.entrySet().stream()
                        .filter(entry -> entry.getKey().slot().isInPath()
                                || !operations.isRead(call.endpoint())
                                || entry.getValue() == subject(call))
                        .map(Map.Entry::getValue)
                        .filter(instance ->
                                resources.containsKey(instance) && requireNonNull(resources.get(instance)).isDeleted)
                        .findFirst()
                        .orElse(null);
    }

    void accepted(Call write, Action action) {
        Endpoint endpoint = write.endpoint();
        Instance subject = write.created != null ? write.created : subject(write);
        Known before = resources.get(subject);
        List<StoredValues.Written> earlier = before == null ? List.of() : before.kept;
        resources.forEach((instance, known) -> {
            // Any write may change the other resources, and one that creates nothing may remove those that depend on
            // its subject.
            known.written = known.kept = known.refused = List.of();
            known.judged = null;
            known.ifRefusedHasEffect = null;
            known.parts.clear();
            known.mustExist &= !operations.isChange(endpoint)
                    || (subject != null
                            && instance != subject
                            && instance.ancestors().noneMatch(subject::equals)
                            && (instance.resource == subject.resource
                                    || subject.ancestors().anyMatch(instance::equals)))
                    || (instance == subject && operations.updates(endpoint));
        });
        if (subject == null || !subject.isNew || (before == null && write.created == null)) {
            return;
        }
        Known known = resources.computeIfAbsent(subject, unused -> new Known());
        known.judged = isJudged.test(endpoint) ? write : null;
        known.isDeleted = operations.deletes(endpoint) && (known.isDeleted || known.judged != null);
        if (action.twist() != Action.Twist.NONE) {
            // A server may store a bad or an unknown value in any form, so it is not compared.
            return;
        }
        List<StoredValues.Written> sent = stored.writtenBy(write);
        known.written = write.created != null || operations.updates(endpoint) ? sent : List.of();
        String name = " " + Words.noun(endpoint.name()) + " ";
        known.kept = erases(endpoint)
                ? List.of()
                : earlier.stream()
                        .filter(each -> each.value() instanceof Value.Text
                                && !name.contains(" " + Words.noun(Words.first(each.name())) + " ")
                                && !Words.last(each.name()).equals("id"))
                        .filter(each -> api.slots(endpoint).stream()
                                .noneMatch(slot -> Words.joined(slot.name()).endsWith(Words.joined(each.name()))))
                        .toList();
        Endpoint counterpart = operations.counterpart(endpoint);
        if (counterpart != null && known.judged != null) {
            endpoint.body()
                    .map(body -> write.arguments().get(body.name()))
                    .ifPresent(value -> known.parts.put(counterpart.qualifiedName(), value));
        }
    }

    /** For a write that must have had no effect. */
    void refused(Call write, SimpleSymptom ifItHadEffect) {
        Known known = resources.get(subject(write));
        if (!isJudged.test(write.endpoint())) {
            return;
        } else if (api.links.createdBy(write.endpoint()) != null) {
            rejectedCreation = ifItHadEffect != SimpleSymptom.REJECTED_WRITE_STORED
                    ? List.of()
                    : stored.writtenBy(write).stream()
                            .filter(each -> each.value() instanceof Value.Text text
                                    && text.text().matches("test\\p{XDigit}{10}.*")
                                    && write.instances.values().stream().noneMatch(other -> other.id.equals(text)))
                            .toList();
        } else if (known != null) {
            known.refused = stored.writtenBy(write);
            known.ifRefusedHasEffect = ifItHadEffect;
        }
    }

    /** For the answer to a read of one resource or of a part of it, or to a write that returns the resource. */
    @Nullable
    Finding check(Call call, boolean isNotFound) {
        Instance subject = call.created != null ? call.created : subject(call);
        Known known = resources.get(subject);
        boolean isReader = subject != null && call.endpoint().equals(operations.reader(subject.resource));
        if (subject == null || known == null || known.isDeleted) {
            return null;
        } else if (isNotFound) {
            return isReader && known.mustExist ? missing(known, "is not found") : null;
        }
        Value result = call.result();
        Value part = known.parts.get(call.endpoint().qualifiedName());
        if (result != null && part != null) {
            Type type = requireNonNull(call.endpoint().returns());
            StoredValues.Difference found = stored.between(
                    new StoredValues.Written("", type, part), new StoredValues.Written("the result", type, result));
            return found == null ? null : changed(known, found);
        }
        List<String> fields = result == null
                        || (!isReader && operations.isRead(call.endpoint()))
                        || (call.created == null && api.links.createdBy(call.endpoint()) != null)
                ? null
                : operations.representation(call.endpoint(), subject.resource);
        return fields == null
                ? null
                : call.readableResult()
                        .at(fields)
                        .findFirst()
                        .map(shown ->
                                compare(known, stored.fields(typeAt(call.endpoint(), fields), shown.value()), isReader))
                        .orElse(null);
    }

    /** For all the pages of a list. */
    @Nullable
    Finding check(Operations.Listing listing, Resource resource, Pages.Walk walk) {
        List<String> toItem = listing.itemFields();
        Map<Value, Value> items = new HashMap<>();
        walk.calls().forEach(call -> call.readableResult().at(toItem).forEach(item -> item.at(listing.idFields()
                        .subList(toItem.size(), listing.idFields().size()))
                .forEach(id -> items.put(id.value(), item.value()))));
        Type type = typeAt(listing.endpoint(), toItem);
        for (Value item : rejectedCreation.isEmpty() ? List.<Value>of() : items.values()) {
            if (stored.fields(type, item).stream().anyMatch(field -> rejectedCreation.stream()
                    .anyMatch(sent -> sent.value().equals(field.value())))) {
                return Finding.warning(
                        SimpleSymptom.REJECTED_WRITE_STORED.symptom(),
                        "The list has a resource with the values of a request that was rejected.");
            }
        }
        for (Map.Entry<Instance, Known> each : resources.entrySet()) {
            Instance instance = each.getKey();
            Known known = each.getValue();
            Value item = items.get(instance.id);
            boolean isInScope = instance.resource == resource
                    && walk.last().instances.values().stream()
                            .allMatch(parent -> instance.ancestors().anyMatch(parent::equals));
            Finding found = null;
            if (isInScope && item != null && known.isDeleted) {
                found = Finding.warning(
                                SimpleSymptom.LISTED_AFTER_DELETE.symptom(),
                                "The list still has a resource that was deleted.")
                        .with("item", Plain.write(instance.id));
            } else if (isInScope && item != null) {
                known.listedBy.add(listing.endpoint().qualifiedName());
                found = walk.last().result() == null ? null : compare(known, stored.fields(type, item), false);
            } else if (isInScope
                    && walk.isComplete()
                    && walk.calls().size() == 1
                    && !mayBeCutOff(items.size())
                    && known.mustExist
                    && !known.isDeleted) {
                // The paging scenario reports an item that falls between two pages.
                found = known.listedBy.contains(listing.endpoint().qualifiedName()) && known.judged == null
                        ? missing(known, "is no longer in its list")
                        : known.judged == instance.source
                                ? Finding.warning(
                                        SimpleSymptom.MISSING_FROM_LIST.symptom(),
                                        "The list lacks a resource that was just created.")
                                : null;
                found = found == null ? null : found.with("item", Plain.write(instance.id));
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private @Nullable Finding missing(Known known, String how) {
        Call judged = known.judged;
        if (known.ifRefusedHasEffect != null) {
            return finding(
                    known.ifRefusedHasEffect,
                    "The resource " + how + " after a request that should have had no effect on it.");
        } else if (judged != null && judged.created != null) {
            boolean hasOddName = judged.created.inResult == null
                    && !Percent.encode(Plain.write(judged.created.id)).equals(Plain.write(judged.created.id));
            return Finding.warning(
                    (hasOddName ? SimpleSymptom.PATH_DECODED_WRONGLY : SimpleSymptom.CREATED_RESOURCE_NOT_FOUND)
                            .symptom(),
                    "The resource " + how + " right after it was created.");
        }
        return judged == null && known.listedBy.isEmpty()
                ? null
                : Finding.warning(
                        SimpleSymptom.RESOURCE_LOST.symptom(),
                        "The resource " + how + ", though nothing has deleted it.");
    }

    private @Nullable Finding compare(Known known, List<StoredValues.Written> read, boolean isReader) {
        for (StoredValues.Written field : read) {
            StoredValues.Written sent = StoredValues.named(known.written, field.name());
            StoredValues.Written kept = StoredValues.named(known.kept, field.name());
            StoredValues.Written refused = StoredValues.named(known.refused, field.name());
            StoredValues.Difference found = sent == null ? null : stored.between(sent, field);
            if (kept != null
                    && refused != null
                    && known.ifRefusedHasEffect != null
                    && stored.between(kept, field) != null
                    && refused.value().equals(field.value())) {
                return described(
                        finding(
                                known.ifRefusedHasEffect,
                                "The resource was changed by a request that should not have changed it."),
                        new StoredValues.Difference(field.name(), kept.value(), field.value()));
            } else if (found != null && known.judged != null) {
                return changed(known, found);
            } else if (kept != null && sent == null && known.judged != null && Value.isEmpty(field.value())) {
                return described(
                        Finding.warning(
                                SimpleSymptom.WRITE_ERASES_OTHER_VALUE.symptom(),
                                "The resource has lost a value that the request was not about."),
                        new StoredValues.Difference(field.name(), kept.value(), field.value()));
            }
        }
        if (isReader) {
            known.kept = read.stream()
                    .filter(field -> !Value.isEmpty(field.value())
                            && (StoredValues.named(known.written, field.name()) != null
                                    || StoredValues.named(known.kept, field.name()) != null))
                    .toList();
        }
        return null;
    }

    private Finding changed(Known known, StoredValues.Difference found) {
        Call write = requireNonNull(known.judged);

        boolean isLost = write.created == null
                && write.instances.values().stream()
                        .anyMatch(instance -> instance.source.wasSent()
                                && stored.writtenBy(instance.source).stream()
                                        .anyMatch(old -> old.value().equals(found.actual())));
        return described(
                isLost
                        ? Finding.warning(
                                SimpleSymptom.UPDATE_LOST.symptom(),
                                "The resource still has its old value after an update.")
                        : Finding.warning(
                                ValueChanges.between(found.expected(), found.actual()),
                                "The server returns another value than it was given."),
                found);
    }

    /** A path that is decoded wrongly breaks a rule of the wire. The other symptoms may be intended. */
    static Finding finding(SimpleSymptom symptom, String headline) {
        return symptom == SimpleSymptom.PATH_DECODED_WRONGLY
                ? Finding.of(symptom.symptom(), headline, ApplicationRules.pathDecodedWrongly())
                : Finding.warning(symptom.symptom(), headline);
    }

    private static Finding described(Finding finding, StoredValues.Difference found) {
        String expected = Json.write(found.expected());
        String actual = Json.write(found.actual());
        return finding.with("value", found.place() + " " + Texts.differs(expected, actual))
                .differing(expected, actual);
    }

    /** A server may return only so many items, and not say so. */
    private static boolean mayBeCutOff(int items) {
        return items > 0 && (items % 10 == 0 || items == 25);
    }

    private static boolean erases(Endpoint endpoint) {
        return endpoint.method().equals("DELETE")
                || Set.of(
                                "clear",
                                "reset",
                                "remove",
                                "delete",
                                "erase",
                                "redact",
                                "anonymize",
                                "anonymise",
                                "purge",
                                "replace")
                        .contains(Words.first(endpoint.name()))
                || Words.first(endpoint.name()).startsWith("un");
    }

    private Type typeAt(Endpoint endpoint, List<String> fields) {
        Type type = api.ir.single(requireNonNull(endpoint.returns()));
        for (String name : fields) {
            type = api.ir.single(Objects.requireNonNullElse(
                    Places.type(api.ir, type, Location.VALUE.member(name)), Type.Primitive.ANY));
        }
        return type;
    }

    private @Nullable Instance subject(Call call) {
        return call.instanceIn(operations.subjectSlot(call.endpoint()));
    }
}
