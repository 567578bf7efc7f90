package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Operations;
import io.github.conjurecompliance.verifier.resource.Paging;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans the actions of each {@link Scenario} from the IR alone. */
final class Plans {
    private static final int MOST_RELATED = 12;
    private static final int ITEMS_FOR_PAGING = 5;
    private static final int LONGEST_RANDOM = 10;

    private final Api api;
    private final Operations operations;
    private final int randomSequences;
    private final long seed;

    /** Each endpoint that creates a resource gets {@code randomSequences}. */
    Plans(Api api, int randomSequences, long seed) {
        this.api = api;
        this.operations = api.operations;
        this.randomSequences = randomSequences;
        this.seed = seed;
    }

    Stream<List<Action>> creating(Action creation) {
        Resource created = api.links.createdBy(creation.endpoint());
        return created == null || reads(created).isEmpty()
                ? Stream.empty()
                : Stream.of(steps(creation.required(), reads(created)));
    }

    Stream<List<Action>> creatingFullest(Endpoint endpoint) {
        Resource created = api.links.createdBy(endpoint);
        Endpoint reader = created == null ? null : operations.reader(created);
        return Stream.concat(
                IntStream.rangeClosed(1, 3).boxed().flatMap(variation -> creating(Action.fullest(endpoint, variation))),
                Stream.ofNullable(reader)
                        .map(read -> steps(
                                Action.fullest(endpoint, 1).required(),
                                Action.smallest(read).with(Action.Twist.SMILE))));
    }

    Stream<List<Action>> storingBoundaries(Endpoint endpoint) {
        return Edits.boundaries(api, endpoint).stream()
                .map(Action.fullest(endpoint, 2)::with)
                .flatMap(write -> api.links.createdBy(endpoint) != null ? creating(write) : updatingWith(write));
    }

    Stream<List<Action>> repeatingCreation(Endpoint endpoint) {
        Action creation = Action.fullest(endpoint, 1);
        Resource created = api.links.createdBy(endpoint);
        return operations.isRead(endpoint) || operations.isChange(endpoint)
                ? Stream.empty()
                : Stream.of(steps(
                        creation.required(),
                        creation.with(Action.Twist.SAME_VALUES),
                        created == null ? List.of() : reads(created)));
    }

    Stream<List<Action>> updating(Endpoint endpoint) {
        return Stream.of(Action.fullest(endpoint, 2), Action.smallest(endpoint)).flatMap(this::updatingWith);
    }

    Stream<List<Action>> rejecting(Endpoint endpoint) {
        Resource created = api.links.createdBy(endpoint);
        Resource subject =
                operations.isChange(endpoint) && !operations.removes(endpoint) ? operations.subject(endpoint) : null;
        Resource resource = created != null ? created : subject;
        if (resource == null || (created != null ? listings(created) : reads(resource)).isEmpty()) {
            return Stream.empty();
        }
        return Edits.badValues(api, endpoint).stream()
                .map(Action.fullest(endpoint, 2).with(Action.Twist.BAD_VALUE).required()::with)
                .flatMap(write -> created != null
                        ? Stream.of(steps(write, listings(created)))
                        : about(resource, write, reads(resource)));
    }

    Stream<List<Action>> updatingStale(Endpoint endpoint) {
        Resource subject = operations.subject(endpoint);
        return subject == null
                        || operations.removes(endpoint)
                        || operations.reader(subject) == null
                        || api.slots(endpoint).stream().noneMatch(slot -> RequestTemplate.isVersion(slot, api))
                ? Stream.empty()
                : about(
                        subject,
                        Action.fullest(endpoint, 2).required(),
                        Action.fullest(endpoint, 3)
                                .with(Action.Twist.STALE_VERSION)
                                .required(),
                        reads(subject));
    }

    Stream<List<Action>> acting(Endpoint endpoint) {
        Resource subject = actedOn(endpoint);
        Action action = Action.fullest(endpoint, 2);
        return subject == null || !operations.isChange(endpoint)
                ? Stream.empty()
                : about(subject, action.required(), reads(subject), action, reads(subject));
    }

    Stream<List<Action>> actingAfterOthers(Endpoint endpoint) {
        Resource subject = operations.isRead(endpoint) ? null : operations.subject(endpoint);
        return subject == null
                ? Stream.empty()
                : operations.actionsOn(subject).stream()
                        .filter(other -> !other.equals(endpoint) && operations.isChange(other))
                        .limit(MOST_RELATED)
                        .flatMap(other -> about(
                                subject,
                                Action.fullest(other, 2).required(),
                                Action.fullest(endpoint, 3),
                                reads(subject)));
    }

    Stream<List<Action>> deleting(Endpoint endpoint) {
        Resource subject = operations.deletes(endpoint) ? operations.subject(endpoint) : null;
        Endpoint creator = subject == null ? null : api.creator(subject);
        if (subject == null || creator == null) {
            return Stream.empty();
        }
        Action delete = Action.smallest(endpoint).required();
        List<Action> ofParents = operations.resourcesOf(creator).stream()
                .filter(parent -> parent != subject)
                .flatMap(parent -> reads(parent).stream())
                .distinct()
                .toList();
        return Stream.concat(
                // The first resource shows that no other is deleted with the second.
                about(subject, Action.fullest(creator, 2), reads(subject), delete, reads(subject), ofParents),
                operations.usersOf(subject).stream()
                        .filter(user -> !operations.isRead(user))
                        .limit(MOST_RELATED)
                        .flatMap(user -> about(subject, delete, Action.fullest(user, 2))));
    }

    Stream<List<Action>> deletingReferenced(Endpoint endpoint) {
        Resource subject = operations.deletes(endpoint) ? operations.subject(endpoint) : null;
        return subject == null
                ? Stream.empty()
                : operations.usersOf(subject).stream()
                        .filter(user -> !operations.isRead(user) && !operations.removes(user))
                        .limit(MOST_RELATED)
                        .flatMap(user -> {
                            Resource referring = api.links.createdBy(user) != null
                                    ? api.links.createdBy(user)
                                    : operations.subject(user);
                            if (referring == null || (referring == subject && api.links.createdBy(user) == null)) {
                                return Stream.empty();
                            }
                            List<Action> uses = Stream.concat(
                                            operations.actionsOn(referring).stream(),
                                            operations.removers(referring).stream())
                                    .limit(MOST_RELATED)
                                    .map(use -> Action.fullest(use, 2))
                                    .toList();
                            return about(
                                    subject,
                                    Action.fullest(user, 1).required(),
                                    Action.smallest(endpoint),
                                    reads(referring),
                                    reads(subject),
                                    uses);
                        });
    }

    Stream<List<Action>> underOtherParent(Endpoint endpoint) {
        Resource child = operations.subject(endpoint);
        return child == null || parentSlot(api, endpoint) == null
                ? Stream.empty()
                : refusing(child, Action.fullest(endpoint, 2).with(Action.Twist.OTHER_PARENT));
    }

    Stream<List<Action>> withSimilarIds(Endpoint endpoint) {
        Slot slot = operations.subjectSlot(endpoint);
        return slot == null || !slot.isInPath() || api.ir.present(slot.type()) != Type.Primitive.STRING
                ? Stream.empty()
                : Edits.similarIds(slot).stream()
                        .flatMap(edit -> refusing(
                                requireNonNull(operations.subject(endpoint)),
                                Action.fullest(endpoint, 2)
                                        .with(Action.Twist.SIMILAR_ID)
                                        .with(edit)));
    }

    Stream<List<Action>> paging(Endpoint endpoint) {
        Resource listed = operations.listedBy(endpoint);
        Endpoint creator = listed == null ? null : api.creator(listed);
        return !operations.isRead(endpoint) || Paging.of(api.ir, api.links.slots(), endpoint) == null
                ? Stream.empty()
                : Stream.of(steps(
                        creator == null ? List.of() : Collections.nCopies(ITEMS_FOR_PAGING, Action.fullest(creator, 1)),
                        Action.smallest(endpoint).with(Action.Twist.SMALL_PAGES).required()));
    }

    /** The user's own call shows that the request is good. If that removes the resource, another is created. */
    Stream<List<Action>> withUnknownToken(Endpoint endpoint) {
        Action call = Action.smallest(endpoint).required();
        Resource subject = operations.removes(endpoint) ? operations.subject(endpoint) : null;
        Endpoint creator = subject == null ? null : api.creator(subject);
        return endpoint.auth() == null
                ? Stream.empty()
                : Stream.of(steps(
                        call,
                        creator == null
                                ? List.of()
                                : List.of(Action.fullest(creator, 1).required()),
                        call.with(Action.Twist.UNKNOWN_TOKEN)));
    }

    Stream<List<Action>> asOtherUser(Endpoint endpoint) {
        Resource resource = Stream.of(operations.subject(endpoint), operations.listedBy(endpoint))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return resource == null || endpoint.auth() == null
                ? Stream.empty()
                : refusing(
                        resource,
                        (operations.isRead(endpoint) ? Action.smallest(endpoint) : Action.fullest(endpoint, 2))
                                .with(Action.Twist.OTHER_USER));
    }

    Stream<List<Action>> withUnknownValues(Endpoint endpoint) {
        Resource resource = api.links.createdBy(endpoint) != null ? api.links.createdBy(endpoint) : actedOn(endpoint);
        Action action =
                Action.fullest(endpoint, 1).with(Action.Twist.UNKNOWN_VALUE).required();
        Stream<Action> enums = api.slots(endpoint).stream()
                .filter(slot -> !slot.hasSampledType()
                        && !slot.isInPath()
                        && api.ir.present(slot.type()) instanceof Type.EnumType)
                .limit(MOST_RELATED)
                .map(slot -> action.with(new Action.Edit(
                        slot.key(),
                        "an unknown enum value",
                        usual -> new Value.EnumValue(Smallest.UNKNOWN_VALUE, false))));
        // With no edit, the action has an unknown variant in its first union.
        boolean hasUnion = api.slots(endpoint).stream().anyMatch(slot -> slot.isInUnion() && !slot.hasSampledType());
        return Stream.concat(enums, Stream.of(action).filter(unused -> hasUnion))
                .map(each -> steps(each, resource == null ? List.of() : reads(resource)));
    }

    /** Each sequence creates a resource, and then calls endpoints that take its id or that of a resource which it refers to. */
    Stream<List<Action>> random(Endpoint creator) {
        Resource created = api.links.createdBy(creator);
        if (created == null || randomSequences == 0) {
            return Stream.empty();
        }
        List<Endpoint> endpoints = Stream.concat(Stream.of(created, created), operations.resourcesOf(creator).stream())
                .flatMap(resource -> Stream.concat(
                        operations.usersOf(resource).stream(),
                        listings(resource).stream().map(Action::endpoint)))
                .toList();
        SplittableRandom random =
                new SplittableRandom(seed ^ Long.parseLong(CaseIds.hash(creator.qualifiedName()), 16));
        return IntStream.range(0, endpoints.isEmpty() ? 0 : randomSequences)
                .mapToObj(unused -> steps(
                        randomAction(creator, random).required(),
                        IntStream.range(0, random.nextInt(2, LONGEST_RANDOM))
                                .mapToObj(step -> randomAction(endpoints.get(random.nextInt(endpoints.size())), random))
                                .toList(),
                        reads(created)));
    }

    /** The slot in the path before the subject's that names the resource under which the subject was created. */
    static @Nullable Slot parentSlot(Api api, Endpoint endpoint) {
        Slot child = api.operations.subjectSlot(endpoint);
        Endpoint creator = child == null || !child.isInPath()
                ? null
                : api.creator(requireNonNull(api.operations.subject(endpoint)));
        return creator == null
                ? null
                : api.slots(endpoint).stream()
                        .takeWhile(slot -> !slot.equals(child))
                        .filter(slot -> api.links.of(slot) != null
                                && api.operations
                                        .resourcesOf(creator)
                                        .contains(requireNonNull(api.links.of(slot))
                                                .resource()))
                        .reduce((earlier, later) -> later)
                        .orElse(null);
    }

    private Action randomAction(Endpoint endpoint, SplittableRandom random) {
        Action action = Action.fullest(endpoint, operations.isRead(endpoint) ? 0 : random.nextInt(4));
        List<Action.Edit> edits = operations.isRead(endpoint) ? List.of() : Edits.boundaries(api, endpoint);
        return edits.isEmpty() || random.nextInt(3) > 0 ? action : action.with(edits.get(random.nextInt(edits.size())));
    }

    private Stream<List<Action>> updatingWith(Action update) {
        Endpoint endpoint = update.endpoint();
        Resource subject =
                operations.updates(endpoint) || operations.counterpart(endpoint) != null ? actedOn(endpoint) : null;
        return subject == null || reads(subject).isEmpty()
                ? Stream.empty()
                : about(subject, update.required(), reads(subject));
    }

    /** The call must not read or change the resource. The same call by the owner then shows that it can succeed. */
    private Stream<List<Action>> refusing(Resource resource, Action twisted) {
        Endpoint endpoint = twisted.endpoint();
        // A read of a part of the resource returns nothing until there is such a part.
        List<Action> filling = Stream.concat(
                        operations.foundBy(endpoint).stream()
                                .filter(part -> part != resource)
                                .flatMap(part -> Stream.ofNullable(api.creator(part)))
                                .filter(creator -> operations.subject(creator) == resource),
                        operations.actionsOn(resource).stream()
                                .filter(write -> endpoint.equals(operations.counterpart(write))))
                .map(write -> Action.fullest(write, 1))
                .toList();
        return about(
                resource,
                operations.isRead(endpoint) ? filling : List.of(),
                twisted.required(),
                operations.isRead(endpoint) ? List.of() : reads(resource),
                Action.fullest(endpoint, twisted.variation()).required());
    }

    private @Nullable Resource actedOn(Endpoint endpoint) {
        return operations.isRead(endpoint) || operations.deletes(endpoint) ? null : operations.subject(endpoint);
    }

    /** Creates a resource and reads it, before the other actions. Empty if it cannot be created. */
    private Stream<List<Action>> about(Resource resource, Object... actions) {
        return Stream.ofNullable(api.creator(resource))
                .map(creator -> steps(
                        Action.fullest(creator, 1).required(),
                        Stream.ofNullable(operations.reader(resource))
                                .map(Action::smallest)
                                .toList(),
                        steps(actions)));
    }

    /** The resource itself, then its parts, and then its lists. */
    private List<Action> reads(Resource resource) {
        Stream<Endpoint> parts = operations.usersOf(resource).stream()
                .filter(user -> operations.isRead(user) && operations.subject(user) == resource)
                .limit(MOST_RELATED);
        return Stream.concat(
                        Stream.concat(Stream.ofNullable(operations.reader(resource)), parts)
                                .map(Action::smallest),
                        listings(resource).stream())
                .distinct()
                .toList();
    }

    private List<Action> listings(Resource resource) {
        return operations.listings(resource).stream()
                .map(Operations.Listing::endpoint)
                .filter(api::has)
                .limit(2)
                .map(Action::smallest)
                .toList();
    }

    /** Each part is an action or a list of them. */
    private static List<Action> steps(Object... parts) {
        return Stream.of(parts)
                .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
                .map(Action.class::cast)
                .toList();
    }
}
