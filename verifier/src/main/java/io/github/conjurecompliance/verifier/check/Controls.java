package io.github.conjurecompliance.verifier.check;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The valid cases that vouch for other results: that a rejection means something, and that the implementation works. */
public final class Controls {
    private static final int FROM_THE_SAME_ENDPOINT = 3;

    private final Suite suite;
    private final Side side;
    private final List<Case> selected;
    private final Map<String, List<Case>> byEndpoint = new LinkedHashMap<>();
    private final Map<List<Object>, List<Case>> byPlace = new HashMap<>();
    private @Nullable Boolean anyReturnsAValue;

    public Controls(Suite suite, Side side) {
        this(suite, side, suite.cases(side));
    }

    /** No probe is anything but one of the {@code selected} cases, or the control of one. */
    public Controls(Suite suite, Side side, List<Case> selected) {
        this.selected = selected;
        this.suite = suite;
        this.side = side;
    }

    /**
     * The suite's valid cases on the same endpoint and in the same format, with a value in the very place that this case
     * gets wrong. They depend on the suite alone, so a case has one verdict in any run.
     */
    private List<Case> near(Case rejected) {
        Location place = requireNonNull(rejected.script()).expectation() instanceof Expectation.Rejects rejects
                ? rejects.reason().location()
                : Location.VALUE;
        int wanted = suite.madeUp()
                .of(rejected)
                .findFirst()
                .map(control -> reach(control, place))
                .orElse(0);
        return byPlace.computeIfAbsent(
                List.of(rejected.endpoint().qualifiedName(), isSmile(rejected), place, wanted),
                unused -> valid(rejected)
                        .filter(control -> isSmile(control) == isSmile(rejected) && reach(control, place) >= wanted)
                        .toList());
    }

    /**
     * The cases of which one has to be accepted for a rejection to count. The stream is lazy. A server may validate more
     * than the IR says, so where a person wrote the suite, a case that fills every place of the made-up one will do too.
     */
    public Stream<Case> of(Case rejected) {
        Case madeUp = suite.madeUp().of(rejected).findFirst().orElse(null);
        if (madeUp == null) {
            return near(rejected).stream();
        }
        Supplier<Stream<Case>> written = () -> side == Side.CLIENT || rejected.isBuiltIn()
                ? Stream.empty()
                : near(rejected).stream().filter(control -> madeUp.values().entrySet().stream()
                        .allMatch(root -> Places.fills(
                                control.values().getOrDefault(root.getKey(), Value.ABSENT), root.getValue())));
        return Stream.<Supplier<Stream<Case>>>of(
                        () -> Stream.of(madeUp),
                        () -> suite.madeUp().of(rejected).skip(1),
                        written)
                .flatMap(Supplier::get);
    }

    /** For a harness that plays only the suite's cases. Where none is near, another on the endpoint has to do. */
    public List<Case> inTheSuite(Case rejected) {
        List<Case> near = near(rejected);
        return near.isEmpty()
                ? Stream.concat(valid(rejected), suite.madeUp().of(rejected).limit(1))
                        .toList()
                : near;
    }

    /** The cases that could show that the implementation works, those nearest to this one first. The stream is lazy. */
    public Stream<Case> probes(Case first) {
        Map<String, List<Case>> groups = selected.stream()
                .collect(Collectors.groupingBy(
                        testCase -> testCase.endpoint().qualifiedName(), LinkedHashMap::new, Collectors.toList()));
        Stream<Supplier<Stream<Case>>> rounds = Stream.of(
                () -> suite.madeUp().of(first).limit(first.kind() == Kind.NEGATIVE ? 1 : 0),
                () -> groups.getOrDefault(first.endpoint().qualifiedName(), List.of()).stream()
                        .filter(Controls::isControl)
                        .limit(FROM_THE_SAME_ENDPOINT),
                () -> groups.values().stream()
                        .flatMap(cases ->
                                cases.stream().filter(this::showsThatItWorks).limit(1)),
                selected::stream,
                () -> groups.values().stream().flatMap(cases -> suite.madeUp().of(cases.get(0))));
        return rounds.flatMap(Supplier::get).filter(this::showsThatItWorks);
    }

    /** Anything can send or take a 204, so a value has to come through, unless no selected case or its control has one. */
    public boolean showsThatItWorks(Case testCase) {
        if (anyReturnsAValue == null) {
            anyReturnsAValue = selected.stream().anyMatch(each -> returnsAValue(each) && each.level() == Level.MUST)
                    || (selected.size() < suite.cases(side).size()
                            && selected.stream()
                                    .filter(each -> each.kind() == Kind.NEGATIVE && each.skip() == null)
                                    .flatMap(each -> suite.madeUp().of(each).limit(1))
                                    .anyMatch(Controls::returnsAValue));
        }
        return anyReturnsAValue ? returnsAValue(testCase) : isControl(testCase);
    }

    /** A client that throws on everything also throws on an error, so only a server's errors are controls. */
    public static boolean isControl(Case testCase) {
        Script script = testCase.kind() == Kind.POSITIVE && testCase.skip() == null ? testCase.script() : null;
        return script != null
                && (script.expectation() instanceof Expectation.Returns
                        || script.expectation() instanceof Expectation.Answers
                        || (testCase.side() == Side.SERVER && script.expectation() instanceof Expectation.Raises));
    }

    private static boolean returnsAValue(Case testCase) {
        return isControl(testCase)
                && !(requireNonNull(testCase.script()).expectation() instanceof Expectation.Returns returns
                        && (Value.isEmpty(returns.value()) || returns.value().equals(new Value.Binary(Bytes.EMPTY))));
    }

    private Stream<Case> valid(Case sibling) {
        if (byEndpoint.isEmpty()) {
            for (Case testCase : suite.cases(side)) {
                byEndpoint
                        .computeIfAbsent(testCase.endpoint().qualifiedName(), unused -> new ArrayList<>())
                        .add(testCase);
            }
        }
        return requireNonNull(byEndpoint.get(sibling.endpoint().qualifiedName())).stream()
                .filter(Controls::isControl);
    }

    /** How far a case's values go toward the place. Trouble with the message as a whole counts as the body's. */
    private static int reach(Case testCase, Location place) {
        Map<Location, Value> values = testCase.values();
        for (Map.Entry<Location, Value> root : values.entrySet()) {
            List<Location> steps = place.stepsFrom(root.getKey());
            if (steps != null) {
                return Places.reach(root.getValue(), steps);
            }
        }
        return Places.reach(values.getOrDefault(Location.VALUE, Value.ABSENT), List.of());
    }

    public static boolean isSmile(Case testCase) {
        return testCase.script() instanceof Script.ForClient script
                && script.response().isSmile();
    }
}
