package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.breaking.Breaking;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.generate.Derivation;
import io.github.conjurecompliance.verifier.generate.DeriveOptions;
import io.github.conjurecompliance.verifier.generate.Exclusions;
import io.github.conjurecompliance.verifier.generate.Exploration;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which suite a run uses. With neither file it is the bundled one, and with only an IR it is derived from that.
 *
 * @param options apply where the suite is derived; a bundled suite takes their exclusions, and random cases their seed
 * @param sides those to derive and to draw cases for
 * @param explore how many random cases each of those gets
 * @param previousIr set where the suite compares that with {@code ir}
 */
public record SuiteChoice(
        BundledSuite bundled,
        @Nullable Source cases,
        @Nullable Source ir,
        DeriveOptions options,
        Set<Side> sides,
        int explore,
        @Nullable Source previousIr) {
    public SuiteChoice(
            BundledSuite bundled,
            @Nullable Source cases,
            @Nullable Source ir,
            DeriveOptions options,
            Set<Side> sides,
            int explore) {
        this(bundled, cases, ir, options, sides, explore, null);
    }

    public static SuiteChoice comparing(Source previousIr, Source ir) {
        return new SuiteChoice(BundledSuite.CORE, null, ir, DeriveOptions.DEFAULTS, Set.of(), 0, previousIr);
    }

    public Suite load() {
        if (previousIr != null) {
            return Breaking.suite(previousIr, requireNonNull(ir));
        } else if (ir != null && bundled != BundledSuite.CORE) {
            throw new InputException(
                    "a bundled suite is named, and an IR of your own too",
                    "Keep one. To run a part of a bundled suite, give the run the exclusions that the IR was written with");
        } else if (explore < 0) {
            throw new InputException("the number of cases to explore is " + explore, "Give 0 or more");
        }
        Suite suite = cases != null
                ? SuiteReader.read(cases, ir == null ? bundled.ir() : ir)
                : ir != null ? Derivation.derive(ir, options, sides) : bundled.load();
        if (suite.origin() == Suite.Origin.BUNDLED && options.excludes()) {
            suite = new Exclusions(bundled.ir(), options).from(suite);
        }
        DeriveOptions drawing = suite.origin() == Suite.Origin.DERIVED ? options : DeriveOptions.ofSeed(options.seed());
        return explore == 0 ? suite : Exploration.addTo(suite, explore, drawing, sides);
    }

    /**
     * The cases of these sides whose ids fit any of the globs, or all if there is none. A glob that fits nothing is a
     * mistake even beside one that fits, or a typo would test less in silence.
     *
     * @param option what the front calls the globs
     */
    public static List<Case> select(Suite suite, Set<Side> sides, List<String> only, String option) {
        List<Case> cases = new ArrayList<>();
        for (Side side : sides) {
            if (!cases.addAll(suite.cases(side))) {
                throw new InputException(
                        suite.name(),
                        0,
                        "the suite has no cases for a " + side.label(),
                        "Give one with a \"" + side.label() + "\" section, or give only an IR to have one derived");
            }
        }
        Predicate<String> wanted = id -> only.isEmpty();
        for (String glob : sides.isEmpty() ? List.<String>of() : only) {
            if (cases.stream().map(Case::id).noneMatch(CaseIds.glob(glob))) {
                String wider = "**" + glob.replaceAll("^\\*+|\\*+$", "") + "**";
                throw new InputException(
                        option + " " + Texts.quote(glob) + " matches no "
                                + sides.stream().map(Side::label).collect(Collectors.joining(" or ")) + " case",
                        cases.stream().map(Case::id).anyMatch(CaseIds.glob(wider))
                                ? "A glob has to fit the whole id, and only ** crosses parts: try "
                                        + Texts.shellWord(wider)
                                : "Ids look like " + cases.get(0).id()
                                        + "; * stays within a part and ** crosses parts");
            }
            wanted = wanted.or(CaseIds.glob(glob));
        }
        Predicate<String> selected = wanted;
        return cases.stream().filter(testCase -> selected.test(testCase.id())).toList();
    }
}
