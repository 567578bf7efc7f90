package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.verifier.judge.Judgement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one trial saw, before the ignore list and strictness have their say. */
record Observation(
        Judgement judgement,
        List<Exchange> exchanges,
        @Nullable String curl) {}
