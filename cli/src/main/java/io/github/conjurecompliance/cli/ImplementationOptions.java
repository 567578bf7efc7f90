package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only a run against an implementation takes. */
final class ImplementationOptions {
    private static final Pattern TIME = Pattern.compile("(\\d{1,6})(ms|s|m|)");

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description =
                    "Excuses the known bugs of a stock runtime: dialogue, jaxrs, typescript, python, go, undertow or witchcraft.")
    String baseline = "";

    @Option(names = "--explore", paramLabel = "N", description = "Adds N cases that are drawn at random from --seed.")
    int explore;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The limit for one call, as in 500ms, 10s or 2m; 0 for none. Default: 30s.")
    @Nullable
    String timeout;

    Set<Baseline> baselines(Side side) {
        Set<Baseline> baselines = Baseline.named(baseline);
        if (!baselines.isEmpty() && baselines.stream().noneMatch(each -> each.side() == side)) {
            throw new InputException(
                    "the baseline " + Texts.quote(baseline) + " is not for a " + side.label(), "Leave --baseline out");
        }
        return baselines;
    }

    Duration timeout() {
        return timeout == null ? Limits.CASE_TIME : time("--timeout", timeout);
    }

    static Duration time(String option, String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw new InputException(
                    option + " is " + Texts.quote(text),
                    "Give a time like 500ms, 10s or 2m" + (option.equals("--timeout") ? ", or 0 for no limit" : ""));
        }
        long amount = Long.parseLong(time.group(1));
        return switch (time.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "m" -> Duration.ofMinutes(amount);
            default -> Duration.ofSeconds(amount);
        };
    }
}
