package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.CaseGroup;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Explorer;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Label;
import io.github.conjurecompliance.verifier.model.Section;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.setup.ValueSources;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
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
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds seeded random cases to any suite, for each endpoint on which that has a valid case. */
public final class Exploration implements Explorer {
    private static final int TRIES = 20;
    private static final int MOST_PLACES = 16;

    private final Ir ir;
    private final long seed;
    private final TypeChoices choices;
    private final Boundaries boundaries;
    private final Map<Side, Examples> examples = new EnumMap<>(Side.class);
    private final Map<String, Long> counts = new HashMap<>();

    private Exploration(Ir ir, DeriveOptions options) {
        this.ir = ir;
        this.seed = options.seed();
        this.choices = new TypeChoices(ir, options);
        this.boundaries = new Boundaries(ir);
        for (Side side : Side.values()) {
            examples.put(side, new Examples(ir, choices, boundaries, seed, side == Side.CLIENT));
        }
    }

    /** Each side gets {@code count} cases, and an endpoint's share grows with its types. */
    public static Suite addTo(Suite suite, int count, DeriveOptions options, Set<Side> sides) {
        Exploration exploration = new Exploration(suite.ir(), options);
        List<CaseDefinition> endpoints = new ArrayList<>();
        for (Side side : sides) {
            List<Case> templates = exploration.templates(suite, side);
            long total = templates.stream().mapToLong(exploration::weight).sum();
            long before = 0;
            for (Case template : templates) {
                long after = before + exploration.weight(template);
                long share = count * after / total - count * before / total;
                before = after;
                if (share > 0) {
                    suite.madeUp()
                            .of(template)
                            .findFirst()
                            .ifPresent(plain -> endpoints.add(exploration.standFor(template, plain, share)));
                }
            }
        }
        return suite.exploring(endpoints, exploration);
    }

    @Override
    public Stream<Drawn> draw(Case owner) {
        Random random = new Random(
                new SplittableRandom(seed ^ (Long.parseLong(CaseIds.hash(owner.id()), 16) << 24)).nextLong());
        Examples values = requireNonNull(examples.get(owner.side()));
        RandomScalars scalars = new RandomScalars(random, boundaries);
        Set<TypeName> real = Set.copyOf(
                owner.isForApplication() ? owner.suite().header().application().realValues() : List.of());
        RandomTrees trees = new RandomTrees(ir, values, choices, random, scalars, type -> {
            if (values.opaque(type) == null) {
                // An id that the server does not know gets no further than its lookup.
                return ValueSources.aliasIn(ir, type, real) != null && random.nextInt(8) > 0
                        ? values.smallest(type)
                        : null;
            }
            Value sample = owner.suite().madeUp().sampled(owner).sensible(type);
            return sample == null ? values.smallest(type) : Json.tree(sample);
        });
        EndpointDraws draws = new EndpointDraws(owner, values);
        Mutations mutations = new Mutations(ir, random, scalars, boundaries);
        return LongStream.range(
                        0, counts.getOrDefault(owner.definition().group().idPrefix(), 0L))
                .mapToObj(number -> Stream.generate(() -> one(owner.side(), draws, trees, mutations, random))
                        .limit(TRIES)
                        .filter(Objects::nonNull)
                        .findFirst())
                .flatMap(Optional::stream);
    }

    private @Nullable Drawn one(Side side, EndpointDraws draws, RandomTrees trees, Mutations mutations, Random random) {
        List<Node.Member> members = new ArrayList<>();
        for (Type.Field field : draws.fields()) {
            Stream.generate(() -> trees.of(field.type(), field.name().equals(EndpointDraws.RESULT)))
                    .limit(TRIES)
                    .filter(json -> draws.canCarry(field.name(), json))
                    .findFirst()
                    .ifPresent(json -> members.add(new Node.Member(field.name(), json)));
        }
        Node tree = Node.object(members);
        Set<Style> styles = new TreeSet<>();
        Stream.of(Style.values())
                .filter(style -> random.nextInt(style == Style.NO_CONTENT || style == Style.URL_SPELLING ? 3 : 10) == 0)
                .forEach(styles::add);
        Draw valid = draws.draw(tree, styles, Kind.POSITIVE);
        // A client can be given no invalid argument.
        Node open = side == Side.CLIENT ? Node.of(EndpointDraws.RESULT, tree.get(EndpointDraws.RESULT)) : tree;
        List<Spot> spots = valid == null || random.nextBoolean() ? List.of() : draws.spots(open);
        for (int tries = 0; tries < TRIES && !spots.isEmpty(); tries++) {
            Spot spot = spots.get(random.nextInt(spots.size()));
            Node changed = spot.put().apply(mutations.at(spot));
            Draw invalid = draws.draw(
                    side == Side.CLIENT ? tree.with(EndpointDraws.RESULT, changed.get(EndpointDraws.RESULT)) : changed,
                    Set.of(),
                    Kind.NEGATIVE);
            if (invalid != null) {
                return invalid;
            }
        }
        return valid;
    }

    private List<Case> templates(Suite suite, Side side) {
        Map<String, Case> first = new TreeMap<>();
        for (Case testCase : suite.cases(side)) {
            String endpoint = testCase.endpoint().qualifiedName();
            if (!first.containsKey(endpoint) && Controls.isControl(testCase) && weight(testCase) > 0) {
                first.put(endpoint, testCase);
            }
        }
        return List.copyOf(first.values());
    }

    /** Zero where there is nothing to draw. */
    private long weight(Case testCase) {
        List<Type> types = new ArrayList<>(ir.parts(EndpointDraws.type(testCase)));
        if (types.stream()
                .anyMatch(type -> requireNonNull(examples.get(testCase.side())).smallest(type) == null)) {
            return 0;
        }
        for (int i = 0; i < types.size() && types.size() < MOST_PLACES; i++) {
            types.addAll(ir.parts(ir.resolve(types.get(i))));
        }
        return Math.min(types.size(), MOST_PLACES);
    }

    /** The case itself is the endpoint's plainest call, so that it can show that the implementation works. */
    private CaseDefinition standFor(Case template, Case plain, long share) {
        CaseGroup like = template.definition().group();
        CaseGroup group = new CaseGroup(
                like.side(),
                template.isForApplication() ? Section.EXPLORE_APPLICATION : Section.EXPLORE,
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
        return new CaseDefinition(
                group,
                Kind.POSITIVE,
                label,
                plain.definition().call(),
                null,
                template.suite().irSource().name(),
                like.endpoint().line());
    }
}
