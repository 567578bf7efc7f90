package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.Node;
import java.lang.ref.SoftReference;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One test. A case that has a full label is lowered only when it is run, so that discovery stays quick. */
public final class Case {
    private static final int TITLE_LENGTH = 100;

    private final String id;
    private final Entry entry;
    private final String file;
    private final Lowering lowering;

    // A plan can be made again, so a very large suite need not hold them all at once.
    private volatile @Nullable SoftReference<Plan> plan;

    Case(String id, Entry entry, String file, Lowering lowering) {
        this.id = id;
        this.entry = entry;
        this.file = file;
        this.lowering = lowering;
    }

    /** {@code SIDE/SECTION/ENDPOINT/NAME}. */
    public String id() {
        return id;
    }

    /** The last part of the id. */
    public String name() {
        return id.substring(id.lastIndexOf('/') + 1);
    }

    public Side side() {
        return entry.side();
    }

    public Section section() {
        return entry.section();
    }

    /** The endpoint as the suite names it. */
    public String endpointKey() {
        return entry.endpointKey();
    }

    public Endpoint endpoint() {
        return entry.endpoint();
    }

    /** The place among the endpoint's entries in this section; negatives follow positives. */
    public int position() {
        return entry.position();
    }

    /** The {@code index} argument by which a request names this case, if it has one. */
    public OptionalInt index() {
        if (section().listsTexts()) {
            return OptionalInt.of(position());
        }
        Node args = entry.content().get("args");
        Node index = args == null ? null : args.get(Lowering.INDEX);
        return index != null && index.text().matches("\\d{1,9}")
                ? OptionalInt.of(Integer.parseInt(index.text()))
                : OptionalInt.empty();
    }

    public Kind kind() {
        return entry.kind();
    }

    /** What an ignore list holds under this case's endpoint to name it: its exact text, or else its name. */
    public String text() {
        return section().listsTexts() ? entry.content().text() : name();
    }

    /** The entry as it was written: a string, or a TestCase object. */
    public Node content() {
        return entry.content();
    }

    /** One readable line, such as {@code rejects {"value":"1.23"}}. */
    public String title() {
        String title = entry.label().title();
        if (title == null && entry.label().name() != null) {
            title = entry.label().name().replace('-', ' ');
        } else if (title == null) {
            boolean parameter = section().listsTexts() && section() != Section.AUTO_DESERIALIZE;
            String text = section().listsTexts()
                    ? text()
                    : Lowering.essence(entry.content()).toString();
            title = (kind() == Kind.NEGATIVE ? "rejects " : parameter ? "sends " : "accepts ")
                    + (text.isBlank() ? "a blank body" : text);
        }
        return Texts.cut(Texts.oneLine(title), TITLE_LENGTH);
    }

    public String topic() {
        return entry.label().topic() != null ? entry.label().topic() : plan().topic();
    }

    public String clause() {
        return entry.label().clause() != null ? entry.label().clause() : plan().clause();
    }

    public Level level() {
        return entry.label().level() != null ? entry.label().level() : plan().level();
    }

    public Set<Check> checks() {
        return entry.label().checks();
    }

    public @Nullable String hint() {
        return entry.label().hint();
    }

    /** {@code test-cases.json:212}. */
    public String location() {
        return entry.content().line() > 0 ? file + ":" + entry.content().line() : file;
    }

    /** The cases that vouch for each other's refusals. One that reads no Smile proves nothing by refusing bad Smile. */
    public String controlGroup() {
        boolean smile = plan().script() instanceof Script.ForClient script
                && script.response().isSmile();
        return endpoint().qualifiedName() + (smile ? " in Smile" : "");
    }

    public Plan plan() {
        SoftReference<Plan> kept = plan;
        Plan known = kept == null ? null : kept.get();
        if (known == null) {
            try {
                known = lowering.plan(entry);
            } catch (InputException e) {
                throw e.in(file);
            }
            plan = new SoftReference<>(known);
        }
        return known;
    }

    @Override
    public String toString() {
        return id;
    }
}
