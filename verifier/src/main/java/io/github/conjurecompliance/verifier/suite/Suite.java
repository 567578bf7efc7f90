package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepContext;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cases, with the IR that they belong to. */
public final class Suite implements StepContext {
    /**
     * What a suite says about itself.
     *
     * @param name what messages call it
     * @param version its own SemVer version
     * @param partial whether it is part of a larger suite, so that an ignore list may rightly name cases that it lacks
     * @param excludes whether the user had endpoints or types left out of it
     * @param notes what it leaves out
     * @param secrets the user's values in its cases that nothing may show
     */
    public record Header(
            String name,
            @Nullable String version,
            boolean partial,
            boolean excludes,
            List<String> notes,
            Origin origin,
            Application application,
            List<String> secrets) {
        public static Header bundled(String name, String version) {
            return new Header(name, version, false, false, List.of(), Origin.BUNDLED, Application.NONE, List.of());
        }

        public Header withSecrets(List<String> values) {
            return new Header(name, version, partial, excludes, notes, origin, application, values);
        }
    }

    /**
     * What a suite says about its cases for an application.
     *
     * @param realValues aliases that are ids, besides those that the IR shows to be
     * @param sampledTypes the types whose values are the user's samples
     * @param given what the user says about single parameters and fields
     * @param hasScenarios whether each endpoint gets its scenarios too
     * @param usesPlausibleValues whether a plain value, such as 1, stands for any value and may be replaced by a more plausible one
     */
    public record Application(
            List<TypeName> realValues,
            List<TypeName> sampledTypes,
            GivenValues given,
            boolean hasScenarios,
            boolean usesPlausibleValues,
            List<String> notes) {
        public static final Application NONE =
                new Application(List.of(), List.of(), GivenValues.NONE, false, false, List.of());

        public Application withNotes(List<String> others) {
            return new Application(realValues, sampledTypes, given, hasScenarios, usesPlausibleValues, others);
        }

        public Links links(Ir ir) {
            return new Links(ir, realValues, sampledTypes, given);
        }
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
    private final SuiteValues values = new SuiteValues(this);
    private List<Case> leftOut = List.of();
    private volatile @Nullable Map<String, List<Case>> byEndpoint;

    private volatile @Nullable String digest;
    private volatile @Nullable SecretValues secrets;

    /** A suite whose groups are read one by one, as a run needs them. */
    public Suite(Header header, Ir ir, Source irSource, Source cases, List<IndexedGroup> groups) {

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

    /** {@code file} gives the suite as a file, for when another process needs it. A repeated name gets a number. */
    public Suite(
            Header header, Ir ir, Source irSource, List<CaseDefinition> definitions, Function<Suite, Source> file) {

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
            byId.put(id, new Case(id, position, Step.Purpose.CASE, definition, this));
        }
        this.cases = List.copyOf(byId.values());
    }

    /**
     * The other cases, for a part of the IR. The files stay whole, so a server that has loaded them can serve this
     * part too.
     */
    public Suite without(List<Case> removed, Ir rest, List<String> notes) {
        Set<Case> gone = Set.copyOf(removed);
        Suite part = new Suite(
                new Header(
                        header.name(),
                        header.version(),
                        true,
                        true,
                        notes,
                        header.origin(),
                        header.application(),
                        header.secrets()),
                rest,
                irSource,
                cases.stream()
                        .filter(testCase -> !gone.contains(testCase))
                        .map(Case::definition)
                        .toList(),
                unused -> casesSource());
        part.leftOut = List.copyOf(removed);
        return part;
    }

    /** If this is a part of a suite, the cases of that suite that it lacks. */
    public List<Case> leftOut() {
        return leftOut;
    }

    /** Throws {@link InputException} at the first case that cannot be run. */
    public Suite checked() {
        cases.forEach(Case::resolve);
        return this;
    }

    @Override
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
        return cases.get(cases.size() - 1).section().isForApplication();
    }

    public Receiver receiver(Side side) {
        return side == Side.CLIENT ? Receiver.CLIENT : testsApplication() ? Receiver.APPLICATION : Receiver.ECHO_SERVER;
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

    /** The steps of an endpoint's cases that can serve as a control, in the order of the suite. The stream is lazy. */
    public Stream<Step> validSteps(Side side, Endpoint endpoint) {
        return casesOf(side, endpoint).flatMap(testCase -> testCase.validStep().stream());
    }

    public Stream<Case> casesOf(Side side, Endpoint endpoint) {
        Map<String, List<Case>> known = byEndpoint;
        if (known == null) {
            known = cases.stream().collect(Collectors.groupingBy(testCase -> testCase.endpoint()
                    .qualifiedName()));
            byEndpoint = known;
        }
        return known.getOrDefault(endpoint.qualifiedName(), List.of()).stream()
                .filter(testCase -> testCase.side() == side);
    }

    @Override
    public SecretValues secrets() {
        SecretValues known = secrets;
        if (known == null) {
            known = new SecretValues();
            header.secrets().forEach(known::add);
            secrets = known;
        }
        return known;
    }

    @Override
    public boolean isBundled() {
        return origin() == Origin.BUNDLED;
    }

    @Override
    public boolean isFromFile() {
        return origin() == Origin.FILE;
    }

    @Override
    public Smallest plainValues() {
        return values.plain();
    }

    @Override
    public Smallest sampledValues(Receiver receiver) {
        return values.sampled(receiver == Receiver.APPLICATION);
    }

    public boolean hasSecretSamples() {
        return !header.secrets().isEmpty();
    }

    public Origin origin() {
        return header.origin();
    }
}
