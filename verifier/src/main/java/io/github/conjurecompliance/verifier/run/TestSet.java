package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.ChangeSummary;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tests of several sources, in the order in which they are run. */
public final class TestSet implements TestList {
    private final Origin origin;
    private final SecretValues secrets;
    private final List<TestSource> sources;
    private final List<ComplianceTest> tests = new ArrayList<>();

    /** {@code secrets} are the values in the user's files that no output may show. */
    public TestSet(Origin origin, SecretValues secrets, List<TestSource> sources) {
        this.secrets = secrets;
        this.origin = origin;
        this.sources = sources;
        sources.forEach(source -> tests.addAll(source.tests()));
        tests.sort(Comparator.comparing(TestInfo::side));
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public List<ComplianceTest> tests() {
        return Collections.unmodifiableList(tests);
    }

    public List<ComplianceTest> tests(Side side) {
        return tests.stream().filter(test -> test.side() == side).toList();
    }

    /**
     * The tests of these sides whose ids match any of the globs, or all if there is no glob. Each glob has to match a test, or a typo
     * would test less without a word.
     *
     * @param option what the user's setting or flag for the globs is called
     */
    public List<ComplianceTest> select(Set<Side> sides, List<String> only, String option) {
        List<ComplianceTest> all = new ArrayList<>();
        for (Side side : sides) {
            if (!all.addAll(tests(side))) {
                throw new InputException(
                        origin.name(),
                        0,
                        "the suite has no cases for a " + side.label(),
                        "Give one with a \"" + side.label() + "\" section, or give only an IR to have one derived");
            }
        }
        Predicate<String> wanted = id -> only.isEmpty();
        for (String glob : sides.isEmpty() ? List.<String>of() : only) {
            if (all.stream().map(TestInfo::id).noneMatch(CaseIds.glob(glob))) {
                String wider = "**" + glob.replaceAll("^\\*+|\\*+$", "") + "**";
                throw new InputException(
                        option + " " + Texts.quote(glob) + " matches no "
                                + sides.stream().map(Side::label).collect(Collectors.joining(" or ")) + " case",
                        all.stream().map(TestInfo::id).anyMatch(CaseIds.glob(wider))
                                ? "A glob has to fit the whole id, and only ** crosses parts: try "
                                        + Texts.shellWord(wider)
                                : "Ids look like " + all.get(0).id() + "; * stays within a part and ** crosses parts");
            }
            wanted = wanted.or(CaseIds.glob(glob));
        }
        Predicate<String> selected = wanted;
        return all.stream().filter(test -> selected.test(test.id())).toList();
    }

    @Override
    public List<Notice> notices(RunResult result) {
        return sources.stream()
                .flatMap(source -> source.notices(result).stream())
                .toList();
    }

    @Override
    public @Nullable String statusWords(RunStatus status) {
        return first(source -> source.statusWords(status));
    }

    @Override
    public @Nullable String score(RunResult result) {
        return first(source -> source.score(result));
    }

    @Nullable
    Coverage coverage() {
        return first(TestSource::coverage);
    }

    @Override
    public @Nullable ChangeSummary changes(RunResult result) {
        return first(source -> source.changes(result));
    }

    SecretValues secrets() {
        return secrets;
    }

    TestSource.Driver driver(Side side) {
        return requireNonNull(first(source -> source.driver(side)), "no source drives this side");
    }

    void writeFiles(RunResult result, @Nullable Path reportDir, Consumer<String> console) {
        sources.forEach(source -> source.writeFiles(result, reportDir, console));
    }

    private <T> @Nullable T first(Function<TestSource, @Nullable T> question) {
        return sources.stream()
                .map(question)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
