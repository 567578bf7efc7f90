package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses at random among all valid values of a type, and among all the forms of them that a reader has to accept. */
public final class RandomChoices implements Choices {
    private static final int MAX_DEPTH = 10;
    private static final int MAX_VALUES = 60;

    private final Generator generator;
    private final Ir ir;
    private final TypeOptions options;
    private final Random random;
    private final RandomScalars scalars;
    private final Function<Type, @Nullable Node> given;
    private final boolean laterVersion;
    private int room = MAX_VALUES;

    /**
     * @param given gives the value to use for a declared type, or null
     * @param laterVersion whether the value may have unknown fields, variants and enum values
     */
    public RandomChoices(
            Generator generator,
            TypeOptions options,
            Random random,
            Function<Type, @Nullable Node> given,
            boolean laterVersion) {
        this.generator = generator;
        this.ir = generator.ir();
        this.options = options;
        this.random = random;
        this.scalars = new RandomScalars(random);
        this.given = given;
        this.laterVersion = laterVersion;
    }

    @Override
    public boolean expands(ValuePath path) {
        return generator.smallest(path.type()) != null && path.depth() <= MAX_DEPTH && room-- >= 0;
    }

    @Override
    public @Nullable Node value(ValuePath path) {
        Type type = ir.resolve(path.type());
        Type.Named opaque = options.opaque(path.type());
        if (type == Type.Primitive.ANY && path.role() == ValuePath.Role.KEY) {
            return Node.string(scalars.text());
        } else if (opaque != null && !options.samples(opaque).isEmpty()) {
            return Json.tree(scalars.pick(options.samples(opaque)));
        } else if (ir.isOptional(type)) {
            return oneIn(4) ? generator.smallest(path.type()) : null;
        }
        Node value = given.apply(path.type());
        if (value != null) {
            return value;
        } else if (type instanceof Type.Primitive primitive) {
            return scalars.of(primitive);
        } else if (type instanceof Type.EnumType names) {
            boolean unknown = names.values().isEmpty() || (laterVersion && oneIn(5));
            return Node.string(unknown ? "NEW_" + random.nextInt(100) : scalars.pick(names.values()));
        } else if (type instanceof Type.UnionType union && (union.variants().isEmpty() || (laterVersion && oneIn(6)))) {
            return finish(union, ValuePath.union(Smallest.UNKNOWN_NAME, scalars.of(Type.Primitive.ANY)));
        }
        return ir.isCollection(type) && oneIn(path.role() == ValuePath.Role.FIELD ? 4 : 10) ? Node.NULL : null;
    }

    @Override
    public int size(Type collection) {
        return random.nextInt(oneIn(10) ? 24 : 4);
    }

    @Override
    public Type.@Nullable Field variant(ValuePath path, List<Type.Field> variants) {
        return variants.isEmpty() ? null : scalars.pick(variants);
    }

    @Override
    public boolean writes(Type.Field field, Node value) {
        boolean empty = value.is(Node.Kind.NULL)
                || (ir.isCollection(field.type())
                        && value.items().isEmpty()
                        && value.members().isEmpty());
        return !empty || random.nextBoolean();
    }

    @Override
    public Node finish(Type resolved, Node built) {
        if (resolved instanceof Type.ListOf) {
            // Random elements are rarely equal, and a faulty reader may drop the repeats in a list.
            List<Node> items = new ArrayList<>();
            built.items().forEach(item -> items.add(!items.isEmpty() && oneIn(5) ? scalars.pick(items) : item));
            return Node.array(items);
        } else if (!(resolved instanceof Type.Named)) {
            return built;
        }
        List<Node.Member> members = new ArrayList<>(built.members());
        if (laterVersion && resolved instanceof Type.ObjectType && oneIn(6)) {
            members.add(new Node.Member(Smallest.UNKNOWN_NAME, oneIn(4) ? Node.NULL : scalars.of(Type.Primitive.ANY)));
        }
        if (laterVersion && resolved instanceof Type.ObjectType object && oneIn(3)) {
            members.replaceAll(member -> withOtherSpelling(object, member));
        }
        if (oneIn(3)) {
            Collections.shuffle(members, random);
        }
        return Node.object(members);
    }

    /** Under another spelling, a field that may be left out is an unknown field, which a faulty reader takes for the known one. */
    private Node.Member withOtherSpelling(Type.ObjectType object, Node.Member member) {
        String other = Mutator.respell(member.key()).replace('-', random.nextBoolean() ? '-' : '_');
        boolean mayBeLeftOut = object.fields().stream()
                .anyMatch(
                        field -> field.name().equals(member.key()) && Smallest.empty(ir.resolve(field.type())) != null);
        return mayBeLeftOut
                        && object.fields().stream()
                                .noneMatch(field -> field.name().equals(other))
                ? new Node.Member(other, member.value())
                : member;
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }
}
