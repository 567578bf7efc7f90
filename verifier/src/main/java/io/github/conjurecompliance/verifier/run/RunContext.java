package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.function.Supplier;

/** What a test can use of the run that it is part of. */
public interface RunContext {
    Verdicts verdicts();

    ServerAccess access();

    /** Starts the side's implementation on first use. Throws {@link UnreachableException} if that does not work. */
    Executor executor(Side side);

    /** State that the tests of one source share during a run. */
    <T> T shared(Class<T> type, Supplier<T> first);
}
