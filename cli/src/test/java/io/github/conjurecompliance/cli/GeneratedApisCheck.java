package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratedApisCheck {
    static LongStream seeds() {
        return LongStream.range(0, 200).filter(seed -> seed % Integer.getInteger("sample", 1) == 0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void conjuresCompilerWritesTheSameIrForSeed(long seed, @TempDir Path directory) throws IOException {
        ConjureYamlTest.assertComesBack(new GeneratedSuite(seed).ir(), directory);
    }
}
