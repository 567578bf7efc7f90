package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.model.Versions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives each break of an endpoint its verdict. It needs no implementation. */
final class BreakSearch {
    private final RunConfig config;
    private final Versions versions;

    /** Each symptom so far, with the entry that excused it if any did. */
    private final Set<Map.Entry<Symptom, Optional<IgnoreEntry>>> seen = new HashSet<>();

    BreakSearch(RunConfig config, Versions versions) {
        this.config = config;
        this.versions = versions;
    }

    /** The worst first. Where types reach each other, every change reaches every endpoint, so repeats are limited. */
    List<Verdict> run(Case owner) {
        long start = System.nanoTime();
        Verdicts judge = new Verdicts(config.strict());
        List<Versions.Break> breaks = new ArrayList<>(versions.breaks(owner));
        IdentityHashMap<Versions.Break, Optional<IgnoreEntry>> listed = new IdentityHashMap<>();
        breaks.forEach(each -> listed.put(each, config.ignoreList().find(owner, each.symptom())));
        breaks.sort(Comparator.comparing((Versions.Break each) ->
                        requireNonNull(listed.get(each)).isPresent())
                .thenComparing(Versions.Break::level));
        List<Verdict> verdicts = new ArrayList<>();
        for (Versions.Break each : breaks) {
            Optional<IgnoreEntry> entry = requireNonNull(listed.get(each));
            if (seen.add(Map.entry(each.symptom(), entry)) || verdicts.size() < Limits.BREAKS_PER_ENDPOINT) {
                verdicts.add(judge.ofBreak(
                        owner, each.show(), entry.orElse(null), Duration.ofNanos(System.nanoTime() - start)));
                start = System.nanoTime();
            }
        }
        return verdicts.isEmpty()
                ? List.of(judge.ofBreak(
                        owner,
                        null,
                        config.ignoreList().find(owner, null).orElse(null),
                        Duration.ofNanos(System.nanoTime() - start)))
                : Verdicts.numbered(owner, verdicts);
    }
}
