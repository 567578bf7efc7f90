package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.wire.ir.Endpoint;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The scenarios of an endpoint. Each plans one or more sequences of actions, or none if it does not apply. Their names are in ids. */
enum Scenario {
    STORES_THE_SMALLEST_REQUEST(
            "creates a resource from the smallest request, and returns it",
            (plans, endpoint) -> plans.creating(Action.smallest(endpoint))),
    STORES_THE_FULLEST_REQUEST("creates a resource from the fullest request, and returns it", Plans::creatingFullest),
    STORES_BOUNDARY_VALUES("stores boundary values, and returns them", Plans::storingBoundaries),
    ANSWERS_THE_SAME_VALUES_TWICE("answers a second request with the same values", Plans::repeatingCreation),
    STORES_AN_UPDATE("stores an update", Plans::updating),
    STORES_NO_REJECTED_REQUEST("stores nothing of a request that it rejects", Plans::rejecting),
    REFUSES_A_STALE_VERSION("refuses an update with a stale version", Plans::updatingStale),
    WORKS_ONCE_AND_TWICE("can be called once and twice, with reads after it", Plans::acting),
    WORKS_AFTER_OTHER_ACTIONS("can be called after each other action on its resource", Plans::actingAfterOthers),
    DELETES_THE_RESOURCE("deletes the resource, which cannot be used afterwards", Plans::deleting),
    LEAVES_NO_DANGLING_ID("leaves the resources that refer to a deleted one usable", Plans::deletingReferenced),
    KEEPS_A_CHILD_TO_ITS_PARENT("does not find a resource under another parent", Plans::underOtherParent),
    DECODES_THE_PATH("does not take a similar id in the path for the real one", Plans::withSimilarIds),
    LISTS_EACH_ITEM_ONCE("returns each item on exactly one page", Plans::paging),
    REFUSES_AN_UNKNOWN_TOKEN("refuses a well-formed token that it has not issued", Plans::withUnknownToken),
    REFUSES_ANOTHER_USER("keeps a user's resource from another user", Plans::asOtherUser),
    ANSWERS_AN_UNKNOWN_VALUE("answers an unknown enum value or variant", Plans::withUnknownValues),
    RANDOM_STEPS("answers random sequences of calls on its resources", Plans::random);

    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a method reference with no state.
    private final BiFunction<Plans, Endpoint, Stream<List<Action>>> plan;

    Scenario(String title, BiFunction<Plans, Endpoint, Stream<List<Action>>> plan) {
        this.title = title;
        this.plan = plan;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Stream<List<Action>> plan(Plans plans, Endpoint endpoint) {
        return plan.apply(plans, endpoint);
    }
}
