package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The known bugs of a stock runtime. The acceptance tests compare each baseline's file with a run of that runtime. */
public enum Baseline {
    DIALOGUE("Dialogue", Side.CLIENT, "User-Agent", "dialogue/"),
    // It sends its requests through Dialogue, so only their bugs tell the two apart.
    JAXRS("conjure-java's JAX-RS client", Side.CLIENT, "User-Agent", "dialogue/"),
    TYPESCRIPT("conjure-typescript", Side.CLIENT, "Fetch-User-Agent", "conjure-typescript-runtime/"),
    // The Python and Go runtimes do not name themselves, so the kit's adapters do it for them.
    PYTHON("conjure-python", Side.CLIENT, "User-Agent", "conjure-python-client/"),
    GO("conjure-go's client", Side.CLIENT, "User-Agent", "conjure-go-runtime/"),
    // It sends no name, but puts this policy on each response.
    UNDERTOW(
            "conjure-java's Undertow server",
            Side.SERVER,
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'self';"),
    WITCHCRAFT("conjure-go's witchcraft server", Side.SERVER, "Server", "witchcraft-go-server/");

    private static final Map<Baseline, List<KnownBug>> BUGS = new ConcurrentHashMap<>();

    private final String runtime;
    private final Side side;
    private final String header;
    private final String signature;

    /** The runtime's messages have the {@code signature} at the start of a word of the {@code header}. */
    Baseline(String runtime, Side side, String header, String signature) {
        this.runtime = runtime;
        this.side = side;
        this.header = header;
        this.signature = signature;
    }

    /** The labels of the baselines whose runtime shows in the headers of an exchange. */
    public static Set<String> namedBy(Request request, @Nullable Response response) {
        Headers answered = response == null ? Headers.NONE : response.headers();
        return Stream.of(values())
                .filter(baseline -> baseline.isNamedIn(baseline.side == Side.CLIENT ? request.headers() : answered))
                .map(Baseline::label)
                .collect(Collectors.toUnmodifiableSet());
    }

    private boolean isNamedIn(Headers headers) {
        return headers.all(header).stream().anyMatch(value -> (" " + value).contains(" " + signature));
    }

    /** Takes names with commas between them, since a class can test a client and a server. */
    public static Set<Baseline> named(String names) {
        List<String> known = Stream.of(values()).map(Baseline::label).toList();
        Set<Baseline> found = EnumSet.noneOf(Baseline.class);
        for (String name : names.isBlank() || names.equals("none") ? new String[0] : names.split(",", -1)) {
            int at = known.indexOf(name.strip().toLowerCase(Locale.ROOT));
            if (at < 0) {
                throw new InputException(
                        "there is no baseline " + Texts.quote(name), "Give one of " + String.join(", ", known));
            }
            Baseline named = values()[at];
            if (found.stream().anyMatch(other -> other != named && other.side == named.side)) {
                throw new InputException(
                        Texts.quote(names) + " names two baselines for the " + named.side.label(),
                        "Give the one that it is built on");
            }
            found.add(named);
        }
        return found;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Side side() {
        return side;
    }

    public String runtime() {
        return runtime;
    }

    /** Whether the runtime has this symptom at one of the sites where it showed. */
    public boolean has(Side tested, Symptom symptom) {
        return tested == side && knownBugs().stream().anyMatch(bug -> bug.matches(symptom));
    }

    public List<KnownBug> knownBugs() {
        return BUGS.computeIfAbsent(this, baseline -> Source.bundled(Baseline.class, label() + ".txt")
                .text()
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(KnownBug::parse)
                .toList());
    }
}
