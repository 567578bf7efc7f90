package io.github.conjurecompliance.verifier.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.scenario.Resolution;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepDefinition;
import io.github.conjurecompliance.verifier.scenario.StepResolver;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a suite: its id, its definition and its step. The definition is read and the step is built on first use.
 */
public final class Case {
    private static final int TITLE_LENGTH = 100;

    private final String id;
    private final int position;
    private final Side side;
    private final Section section;
    private final String endpointKey;
    private final @Nullable IndexedGroup indexed;
    private volatile @Nullable CaseDefinition definition;
    private final Suite suite;
    private final Step.Purpose purpose;
    // A soft reference, so that a very large suite does not have to keep every step in memory.
    private volatile @Nullable SoftReference<Resolution> resolved;

    /** A case that is made for the suite's API, but is not in the suite. */
    public Case(String id, Step.Purpose purpose, CaseDefinition definition, Suite suite) {
        this(id, 0, purpose, definition, suite);
    }

    Case(String id, int position, Step.Purpose purpose, CaseDefinition definition, Suite suite) {
        this.purpose = purpose;
        this.id = id;
        this.position = position;
        this.side = definition.group().side();
        this.section = definition.group().section();
        this.endpointKey = definition.group().endpointKey();
        this.indexed = null;
        this.definition = definition;
        this.suite = suite;
    }

    Case(String id, int position, IndexedGroup group, Suite suite) {
        this.purpose = Step.Purpose.CASE;
        this.id = id;
        this.position = position;
        this.side = group.side;
        this.section = group.section;
        this.endpointKey = group.endpointKey;
        this.indexed = group;
        this.suite = suite;
    }

    /** {@code SIDE/SECTION/ENDPOINT/NAME}. */
    public String id() {
        return id;
    }

    /** The last part of the id. */
    public String name() {
        return id.substring(id.lastIndexOf('/') + 1);
    }

    public Suite suite() {
        return suite;
    }

    public CaseDefinition definition() {
        CaseDefinition known = definition;
        if (known == null) {
            known = requireNonNull(indexed).definition(position);
            definition = known;
        }
        return known;
    }

    public Side side() {
        return side;
    }

    public Section section() {
        return section;
    }

    /** The endpoint as the suite names it. */
    public String endpointKey() {
        return endpointKey;
    }

    public Endpoint endpoint() {
        return definition().group().endpoint();
    }

    /** The place among the cases of its group. */
    public int position() {
        return position;
    }

    /** The {@code index} argument by which a request names this case, if it has one. */
    public OptionalInt index() {
        String index = definition().text() != null
                ? Integer.toString(position)
                : definition().call().args().getOrDefault(Echo.INDEX, "");
        return index.matches("\\d{1,9}") ? OptionalInt.of(Integer.parseInt(index)) : OptionalInt.empty();
    }

    public Kind kind() {
        return definition().kind();
    }

    /** The text by which an ignore list names the case, under its endpoint. */
    public String text() {
        return definition().text() == null ? name() : definition().text();
    }

    /** One readable line, such as {@code rejects {"value":"1.23"}}. */
    public String title() {
        return Texts.cut(Texts.oneLine(suite.secrets().mask(definition().label().title())), TITLE_LENGTH);
    }

    public String topic() {
        return definition().label().topic() != null
                ? definition().label().topic()
                : Topics.of(suite.ir(), definition().group(), resolve().decisive());
    }

    public String clause() {
        return definition().label().clause() != null
                ? definition().label().clause()
                : resolve().clause();
    }

    public Level level() {
        return definition().label().level() != null ? definition().label().level() : specLevel();
    }

    /** The strictest level that the spec supports. A label may give a lower one. */
    public Level specLevel() {
        return resolve().level();
    }

    public Set<Check> checks() {
        return definition().label().checks();
    }

    public @Nullable String hint() {
        return definition().label().hint();
    }

    /** {@code test-cases.json:212}. */
    public String location() {
        return definition().line() > 0
                ? definition().file() + ":" + definition().line()
                : definition().file();
    }

    /** Null if the spec does not define the outcome. A verification server serves even a skipped case. */
    public @Nullable Step step() {
        return resolve().step();
    }

    /** Empty if the case is skipped. */
    public Optional<Step> runnableStep() {
        return Optional.ofNullable(resolve().runnableStep());
    }

    /** Empty unless the case can serve as a control. */
    public Optional<Step> validStep() {
        return kind() == Kind.POSITIVE ? runnableStep().filter(Step::canBeControl) : Optional.empty();
    }

    /** Why the case is not run, with its secrets masked. Null if it is run. */
    public @Nullable String skipReason() {
        Resolution.Skip skip = resolve().skip();
        return skip == null ? null : Secrets.mask(suite, definition().call(), skip.reason());
    }

    public boolean contradictsTheSpec() {
        Resolution.Skip skip = resolve().skip();
        return skip != null && skip.contradicts();
    }

    Resolution resolve() {
        SoftReference<Resolution> kept = resolved;
        Resolution known = kept == null ? null : kept.get();
        if (known == null) {
            try {
                known = StepResolver.resolve(suite, stepDefinition());
            } catch (InputException e) {
                throw e.reworded(suite.secrets()::mask)
                        .at(definition().file(), definition().line());
            }
            resolved = new SoftReference<>(known);
        }
        return known;
    }

    private StepDefinition stepDefinition() {
        Label label = definition().label();
        boolean aboutSmile =
                Topics.SMILE.equals(label.topic()) || (label.clause() != null && Clause.isAboutSmile(label.clause()));
        StepDefinition.Claims claims = new StepDefinition.Claims(
                kind(),
                section.clause(),
                label.clause(),
                label.level(),
                label.checks(),
                section.isAboutRequests(),
                aboutSmile);
        return new StepDefinition(
                id,
                purpose,
                suite.receiver(side),
                endpoint(),
                endpointKey,
                definition().call(),
                definition().group().confirm(),
                claims);
    }

    @Override
    public String toString() {
        return id;
    }
}
