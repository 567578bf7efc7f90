package io.github.conjurecompliance.acceptance.plain;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratedSeedsCheck {
    /** ReportedFaultsTest has the seeds before these. */
    static LongStream seeds() {
        return LongStream.range(3, 20).filter(seed -> (seed - 3) % Inputs.sample() == 0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theExampleClientAndServerPassSeed(long seed) {
        ReportedFaultsTest.assertExamplesPass(Bench.generated(seed));
    }
}
