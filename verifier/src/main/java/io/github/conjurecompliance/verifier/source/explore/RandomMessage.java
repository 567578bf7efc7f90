package io.github.conjurecompliance.verifier.source.explore;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One random message for an endpoint, as a case.
 *
 * @param tree has a member for each argument and, for a client, one for the result
 */
public record RandomMessage(RandomMessages owner, Node tree, Set<WireForm> forms, Case testCase) {
    /** Messages that are a little simpler, the simplest first. The stream is lazy. */
    public Stream<RandomMessage> simpler() {
        // Removing one form may leave the message unchanged, so this tries no form at all, and then each form alone.
        Stream<RandomMessage> plainer = Stream.concat(
                        Stream.of(Set.<WireForm>of()), forms.stream().map(Set::of))
                .filter(fewer -> fewer.size() < forms.size())
                .map(fewer -> owner.build(tree, fewer, testCase.kind()));
        Stream<Node> smaller = owner.shrinker().shorter(tree, owner.paths(tree));

        return Stream.concat(plainer, smaller.map(this::withTree)).filter(Objects::nonNull);
    }

    /** A reader may accept a set with a repeat. If it then gets another value wrong, the message fails without the repeat too. */
    private @Nullable RandomMessage withTree(Node other) {
        RandomMessage sameKind = owner.build(other, forms, testCase.kind());
        boolean mayBeAccepted =
                testCase.runnableStep().orElseThrow().expected().outcome() instanceof Expectation.Rejects rejects
                        && rejects.deduplicated() != null;
        return sameKind == null && mayBeAccepted ? owner.build(other, forms, Kind.POSITIVE) : sameKind;
    }

    /** Equal for two messages that make the same call with the same bytes. */
    Object content() {
        Step step = testCase.runnableStep().orElseThrow();
        return List.of(step.call().args(), step.message());
    }
}
