package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cases, with the IR that they belong to. */
public final class Suite {
    /**
     * What a suite says about itself.
     *
     * @param name what messages call it
     * @param version its own SemVer version
     * @param partial whether it is part of a larger suite, so that an ignore list may rightly name cases that it lacks
     * @param notes what it leaves out
     */
    public record Header(
            String name,
            @Nullable String version,
            boolean partial,
            List<String> notes,
            Origin origin,
            Application application) {
        public Header(String name, @Nullable String version, boolean partial, List<String> notes, Origin origin) {
            this(name, version, partial, notes, origin, Application.NONE);
        }
    }

    /**
     * What a suite says about its cases for an application.
     *
     * @param realValues the aliases whose plain value stands for one that the server knows
     */
    public record Application(List<TypeName> realValues, List<String> notes) {
        public static final Application NONE = new Application(List.of(), List.of());
    }

    /** Where the cases come from. The tokens in a user's file may be secrets; a derived suite changes with its API. */
    public enum Origin {
        FILE,
        BUNDLED,
        DERIVED
    }

    private final Header header;
    private final Ir ir;
    private final Source irSource;
    private final Function<Suite, Source> file;
    private final Map<String, Case> byId = new LinkedHashMap<>();
    private final List<Case> cases;
    private final MadeUpControls madeUp = new MadeUpControls(this);
    private final @Nullable Explorer explorer;
    private final @Nullable Versions versions;
    private volatile @Nullable String digest;

    /** {@code file} gives the suite as a file, for when another process needs it. A repeated name gets a number. */
    public Suite(
            Header header, Ir ir, Source irSource, List<CaseDefinition> definitions, Function<Suite, Source> file) {
        this(header, ir, irSource, definitions, file, null, null);
    }

    /** A suite whose groups are read one by one, as a run needs them. */
    public Suite(Header header, Ir ir, Source irSource, Source cases, List<IndexedGroup> groups) {
        this.explorer = null;
        this.versions = null;
        this.header = header;
        this.ir = ir;
        this.irSource = irSource;
        this.file = unused -> cases;
        for (IndexedGroup group : groups) {
            String prefix = CaseGroup.idPrefix(group.side, group.section, group.endpointKey);
            for (int position = 0; position < group.names.size(); position++) {
                String id = prefix + group.names.get(position);
                byId.put(id, new Case(id, position, group, this));
            }
        }
        this.cases = List.copyOf(byId.values());
    }

    private Suite(
            Header header,
            Ir ir,
            Source irSource,
            List<CaseDefinition> definitions,
            Function<Suite, Source> file,
            @Nullable Explorer explorer,
            @Nullable Versions versions) {
        this.explorer = explorer;
        this.versions = versions;
        this.header = header;
        this.ir = ir;
        this.irSource = irSource;
        this.file = file;
        Map<String, Integer> positions = new HashMap<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (CaseDefinition definition : definitions) {
            String prefix = definition.group().idPrefix();
            String plain = prefix + definition.label().name();
            String id = plain;
            while (byId.containsKey(id)) {
                id = plain + "-" + (repeats.merge(plain, 1, Integer::sum) + 1);
            }
            int position = positions.getOrDefault(prefix, 0);
            positions.put(prefix, position + 1);
            byId.put(id, new Case(id, position, definition, this));
        }
        this.cases = List.copyOf(byId.values());
    }

    /** With a case for each endpoint to explore, after those of its side. Its file stays as it is. */
    public Suite exploring(List<CaseDefinition> endpoints, Explorer with) {
        List<CaseDefinition> all = Stream.concat(cases.stream().map(Case::definition), endpoints.stream())
                .sorted(Comparator.comparing(definition -> definition.group().side()))
                .toList();
        return new Suite(header, ir, irSource, all, unused -> casesSource(), with, null);
    }

    /** Its IR is the new one, and the old one stands for its file. */
    public static Suite comparing(
            Source oldIr, Ir ir, Source newIr, List<CaseDefinition> endpoints, Versions versions) {
        return new Suite(
                new Header(newIr.name() + " against " + oldIr.name(), null, false, List.of(), Origin.DERIVED),
                ir,
                newIr,
                endpoints,
                unused -> oldIr,
                null,
                versions);
    }

    public @Nullable Versions versions() {
        return versions;
    }

    /** Some of the cases, for a part of the IR. The files stay whole, so a server that holds them can serve this too. */
    public Suite part(Ir rest, Predicate<Case> stays, List<String> notes) {
        return new Suite(
                new Header(header.name(), header.version(), true, notes, header.origin(), header.application()),
                rest,
                irSource,
                cases.stream().filter(stays).map(Case::definition).toList(),
                unused -> casesSource());
    }

    public @Nullable Explorer explorer() {
        return explorer;
    }

    /** Throws {@link InputException} at the first case that cannot be played. */
    public Suite checked() {
        cases.forEach(Case::resolve);
        return this;
    }

    public Ir ir() {
        return ir;
    }

    public String name() {
        return header.name();
    }

    public @Nullable String version() {
        return header.version();
    }

    public boolean isPartial() {
        return header.partial();
    }

    public Header header() {
        return header;
    }

    /** What the suite leaves out. */
    public List<String> notes() {
        return Stream.concat(header.notes().stream(), header.application().notes().stream())
                .distinct()
                .toList();
    }

    /** Whether its server cases are for an application, and not for an echo server. */
    public boolean testsApplication() {
        return cases.get(cases.size() - 1).isForApplication();
    }

    public Source casesSource() {
        return file.apply(this);
    }

    public Source irSource() {
        return irSource;
    }

    /** Tells whether two runs had the same files. */
    public String digest() {
        String known = digest;
        if (known == null) {
            known = CaseIds.hash(casesSource().content()) + CaseIds.hash(irSource.content());
            digest = known;
        }
        return known;
    }

    /** By side, then section, then in the order of the file. */
    public List<Case> cases() {
        return cases;
    }

    public List<Case> cases(Side side) {
        return cases.stream().filter(testCase -> testCase.side() == side).toList();
    }

    public Optional<Case> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** Finds a case of the suite, or a made-up control. */
    public Optional<Case> findPlayable(String id) {
        int mark = id.indexOf('#');
        return mark < 0
                ? find(id)
                : find(id.substring(0, mark)).map(testCase -> madeUp.find(testCase, id.substring(mark)));
    }

    public MadeUpControls madeUp() {
        return madeUp;
    }

    public Origin origin() {
        return header.origin();
    }
}
