package io.github.conjurecompliance.verifier.source.explore;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.value.Generator;
import io.github.conjurecompliance.verifier.value.Mutator;
import io.github.conjurecompliance.verifier.value.RandomChoices;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds seeded random cases to any suite, for each endpoint on which that has a valid case. */
public final class Explorer {
    /** The last part of the id of an endpoint's random cases. */
    static final String NAME = "random";

    private static final int TRIES = 20;
    private static final int MOST_PLACES = 16;

    private final Ir ir;
    private final long seed;
    private final TypeOptions types;
    private final @Nullable Links links;
    private final Map<Side, Generator> generators = new EnumMap<>(Side.class);

    private final Map<String, Long> counts = new HashMap<>();
    private final List<Case> endpoints = new ArrayList<>();

    private Explorer(Suite suite, DeriveOptions options) {
        this.ir = suite.ir();
        this.links = suite.testsApplication() ? suite.header().application().links(ir) : null;
        this.seed = options.seed();
        this.types = new TypeOptions(ir, options.excludeTypes(), options.samples());
        for (Side side : Side.values()) {
            generators.put(side, types.generator(side == Side.CLIENT));
        }
    }

    /** Each side gets {@code count} cases, and an endpoint's share grows with its types. */
    public static Explorer of(Suite suite, int count, DeriveOptions options, Set<Side> sides) {
        Explorer explorer = new Explorer(suite, options);

        for (Side side : sides) {
            List<Case> templates = explorer.templates(suite, side);
            long total = templates.stream().mapToLong(explorer::weight).sum();
            long before = 0;
            for (Case template : templates) {
                long after = before + explorer.weight(template);
                long share = count * after / total - count * before / total;
                before = after;
                if (share > 0) {
                    ControlSteps.nearest(template.validStep().orElseThrow())
                            .findFirst()
                            .ifPresent(plain -> explorer.endpoints.add(explorer.plainestCase(template, plain, share)));
                }
            }
        }
        return explorer;
    }

    /** The plainest case of each endpoint that gets random ones. It has the id under which they are reported. */
    public List<Case> endpoints() {
        return endpoints;
    }

    /** The messages depend on the seed, their number and the suite, and not on what else is run. The stream is lazy. */
    public Stream<RandomMessage> draw(Case owner) {
        Random random = new Random(
                new SplittableRandom(seed ^ (Long.parseLong(CaseIds.hash(owner.id()), 16) << 24)).nextLong());
        Generator values = requireNonNull(generators.get(owner.side()));

        Function<Type, @Nullable Node> given = type -> {
            if (types.opaque(type) == null) {
                return null;
            }
            Value sample = owner.suite()
                    .sampledValues(owner.suite().receiver(owner.side()))
                    .sensible(type);
            return sample == null ? values.smallest(type) : Json.tree(sample);
        };
        RandomMessages messages = new RandomMessages(owner, values, types);

        return LongStream.range(
                        0, counts.getOrDefault(owner.definition().group().idPrefix(), 0L))
                .mapToObj(number -> Stream.generate(() -> randomMessage(owner.side(), messages, values, given, random))
                        .limit(TRIES)
                        .filter(Objects::nonNull)
                        .findFirst())
                .flatMap(Optional::stream);
    }

    private @Nullable RandomMessage randomMessage(
            Side side,
            RandomMessages messages,
            Generator generator,
            Function<Type, @Nullable Node> given,
            Random random) {
        List<Node.Member> members = new ArrayList<>();
        for (Type.Field field : messages.fields()) {
            Stream.generate(() -> requireNonNull(generator.generate(
                            field.type(),
                            new RandomChoices(
                                    generator,
                                    types,
                                    random,
                                    given,
                                    field.name().equals(RandomMessages.RESULT)))))
                    .limit(TRIES)
                    .map(json -> withRealIds(messages, field.name(), json, generator, random))
                    .filter(json -> messages.canCarry(field.name(), json))
                    .findFirst()
                    .ifPresent(json -> members.add(new Node.Member(field.name(), json)));
        }
        Node tree = Node.object(members);
        Set<WireForm> forms = new TreeSet<>();
        Stream.of(WireForm.values())
                .filter(form ->
                        random.nextInt(form == WireForm.NO_CONTENT || form == WireForm.URL_SPELLING ? 3 : 10) == 0)
                .forEach(forms::add);
        RandomMessage valid = messages.build(tree, forms, Kind.POSITIVE);
        // A client can be given no invalid argument.
        Node mutable = side == Side.CLIENT ? Node.of(RandomMessages.RESULT, tree.get(RandomMessages.RESULT)) : tree;
        // There are more ways to be invalid than to be valid, so two thirds of the messages are.
        List<ValuePath> paths = valid == null || random.nextInt(3) == 0 ? List.of() : messages.paths(mutable);
        for (int tries = 0; tries < TRIES && !paths.isEmpty(); tries++) {
            Node changed = new Mutator(generator).pick(paths, random);
            RandomMessage invalid = messages.build(
                    side == Side.CLIENT
                            ? tree.with(RandomMessages.RESULT, changed.get(RandomMessages.RESULT))
                            : changed,
                    Set.of(),
                    Kind.NEGATIVE);
            if (invalid != null) {
                return invalid;
            }
        }
        return valid;
    }

    /** An id that an application does not know gets no further than its lookup, so most requests get real ones. */
    private Node withRealIds(RandomMessages messages, String name, Node json, Generator generator, Random random) {
        Endpoint endpoint = messages.endpoint();
        return links == null || !messages.isForServer() || random.nextInt(8) == 0
                ? json
                : links.withPlainIds(endpoint, endpoint.argument(name).orElseThrow(), json, generator::smallest);
    }

    private List<Case> templates(Suite suite, Side side) {
        Map<String, Case> first = new TreeMap<>();
        for (Case testCase : suite.cases(side)) {
            String endpoint = testCase.endpoint().qualifiedName();
            if (!first.containsKey(endpoint) && testCase.validStep().isPresent() && weight(testCase) > 0) {
                first.put(endpoint, testCase);
            }
        }
        return List.copyOf(first.values());
    }

    /** Zero if the endpoint has no value to generate. */
    private long weight(Case testCase) {
        List<Type> types = new ArrayList<>(ir.parts(RandomMessages.type(testCase)));
        if (types.stream()
                .anyMatch(
                        type -> requireNonNull(generators.get(testCase.side())).smallest(type) == null)) {
            return 0;
        }
        for (int i = 0; i < types.size() && types.size() < MOST_PLACES; i++) {
            types.addAll(ir.parts(ir.resolve(types.get(i))));
        }
        return Math.min(types.size(), MOST_PLACES);
    }

    /** The plainest call of an endpoint, which can show that the implementation works. */
    private Case plainestCase(Case template, Step plain, long share) {
        CaseGroup like = template.definition().group();
        CaseGroup group = new CaseGroup(
                like.side(),
                plain.receiver() == Receiver.APPLICATION
                        ? new Section(CaseIds.EXPLORE, true, Clause.REQUESTS, CaseIds.EXPLORE)
                        : new Section(CaseIds.EXPLORE, false, Clause.JSON, CaseIds.EXPLORE),
                like.endpointKey(),
                like.endpoint(),
                like.confirm());
        counts.put(group.idPrefix(), share);
        Label label = new Label(
                NAME,
                Texts.count((int) share, "random case") + " from seed " + seed,
                null,
                null,
                null,
                Set.of(),
                template.suite().origin() == Suite.Origin.DERIVED ? template.hint() : null);
        CaseDefinition definition = new CaseDefinition(
                group,
                Kind.POSITIVE,
                label,
                plain.call(),
                null,
                template.suite().irSource().name(),
                like.endpoint().line());
        return new Case(group.idPrefix() + NAME, Step.Purpose.RANDOM_CASE, definition, template.suite());
    }
}
