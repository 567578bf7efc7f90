package io.github.conjurecompliance.verifier.model;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One test: a definition, its id, and what the oracle makes of it. That is lazy, so discovery stays quick. */
public final class Case {
    private static final int TITLE_LENGTH = 100;

    /** Why a case is not run. If it {@code contradicts} the spec, the suite is wrong. */
    public record Skip(String reason, boolean contradicts) {}

    /** The oracle's view. The script is null only for a case that is skipped, or is a comparison. */
    record Resolved(
            @Nullable Script script,
            Level level,
            String clause,
            String topic,
            @Nullable Skip skip) {}

    private final String id;
    private final int position;
    private final Side side;
    private final Section section;
    private final String endpointKey;
    private final @Nullable IndexedGroup indexed;
    private volatile @Nullable CaseDefinition definition;
    private final Suite suite;
    // It can be worked out again, so a very large suite need not hold them all at once.
    private volatile @Nullable SoftReference<Resolved> resolved;

    Case(String id, int position, CaseDefinition definition, Suite suite) {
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

    /** The id that an ignore list names. All the breaks of an endpoint have that of its case. */
    public String listedId() {
        return isComparison() ? owner().id : id;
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

    /** What an ignore list holds under this case's endpoint to name it. */
    public String text() {
        return definition().text() == null ? name() : definition().text();
    }

    /** One readable line, such as {@code rejects {"value":"1.23"}}. */
    public String title() {
        return Texts.cut(Texts.oneLine(definition().label().title()), TITLE_LENGTH);
    }

    public String topic() {
        return definition().label().topic() != null
                ? definition().label().topic()
                : resolve().topic();
    }

    public String clause() {
        return definition().label().clause() != null
                ? definition().label().clause()
                : resolve().clause();
    }

    public Level level() {
        return definition().label().level() != null ? definition().label().level() : specLevel();
    }

    /** The firmest level that the spec supports. A label may be softer. */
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

    /** Null only for a case that is skipped, or is a comparison. */
    public @Nullable Script script() {
        return resolve().script();
    }

    public @Nullable Skip skip() {
        return resolve().skip();
    }

    public boolean contradictsTheSpec() {
        Skip skip = skip();
        return skip != null && skip.contradicts();
    }

    public boolean isForApplication() {
        return section().isForApplication();
    }

    /** Whether it stands for an endpoint's random cases, or is one of them. */
    public boolean isExplored() {
        return section().key().equals(Section.EXPLORE.key());
    }

    /** Whether it stands for an endpoint's breaks between two versions, or is one of them. */
    public boolean isComparison() {
        return suite.versions() != null;
    }

    /** The case of the suite that stands for this random case or this break, or else itself. */
    public Case owner() {
        return isExplored() || isComparison()
                ? suite.find(definition().group().idPrefix() + (isExplored() ? Explorer.NAME : Versions.NAME))
                        .orElseThrow()
                : this;
    }

    /** A case that is in no suite, and whose id is this one's and the suffix. */
    public Case variant(String suffix, CaseDefinition other) {
        return new Case(id + suffix, 0, other, suite);
    }

    /** The request of a server's case that is not skipped. */
    public Request request() {
        return (Request) message();
    }

    public boolean isMadeUp() {
        return id.indexOf('#') >= 0;
    }

    /** The request or the response that the kit sends. */
    public Object message() {
        Script script = requireNonNull(script());
        return script instanceof Script.ForClient client ? client.response() : ((Script.ForServer) script).request();
    }

    /** Whether the kit made the case, so that its tokens are no secret. */
    public boolean isBuiltIn() {
        return suite.origin() != Suite.Origin.FILE;
    }

    /** The values that a correct implementation reads from the case's message, by where they stand in it. */
    public Map<Location, Value> values() {
        Map<Location, Value> values = new LinkedHashMap<>();
        Script script = script();
        if (script instanceof Script.ForServer server) {
            RequestReader.read(suite.ir(), endpoint(), server.request())
                    .arguments()
                    .values()
                    .forEach((name, value) ->
                            values.put(Location.of(endpoint().argument(name).orElseThrow()), value));
        } else if (script != null && script.expectation() instanceof Expectation.Returns returns) {
            values.put(Location.VALUE, returns.value());
        }
        return values;
    }

    /** The declared type at a place in the message that the kit sends, or null if it holds no value there. */
    public @Nullable Type typeAt(Location place) {
        return side() == Side.CLIENT
                ? Places.typeInResponse(suite.ir(), endpoint(), place)
                : Places.typeInRequest(suite.ir(), endpoint(), place);
    }

    Resolved resolve() {
        SoftReference<Resolved> kept = resolved;
        Resolved known = kept == null ? null : kept.get();
        if (known == null) {
            try {
                known = new CaseResolver(suite, definition()).resolve();
            } catch (InputException e) {
                throw e.at(definition().file(), definition().line());
            }
            resolved = new SoftReference<>(known);
        }
        return known;
    }

    @Override
    public String toString() {
        return id;
    }
}
