package io.github.conjurecompliance.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionLockTest {
    private static final String KEPT = "kept: {endpoint: pathInteger, json: '1'}";
    private static final String OTHER = "other: {endpoint: pathInteger, json: '2'}";

    @TempDir
    Path folder;

    private VersionLock lock(String version, String cases) throws IOException {
        return VersionLock.of(Checkout.compile(folder, version, "- {clause: '2.1', accept: {" + cases + "}}"));
    }

    private VersionLock released() throws IOException {
        return VersionLock.read(
                Source.of("version.lock", lock("1.2.3", KEPT + ", " + OTHER).text()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                                         | 1.9.9 | 2.0.0 | other is gone
            other: {endpoint: pathInteger, json: '3'}                                  | 1.3.0 | 2.0.0 | other has changed
            other: {endpoint: pathInteger, json: '2', level: should, hint: Why.}       | 1.3.0 | 2.0.0 | other has changed
            other: {endpoint: pathInteger, json: '2', checks: [accept]}                | 1.3.0 | 2.0.0 | other has changed
            OTHER, more: {endpoint: pathInteger, json: '3', topic: fresh}              | 1.3.0 | 2.0.0 | topic/fresh is new
            OTHER, more: {error: Conflict}                                             | 1.3.0 | 2.0.0 | section/client/errors is new
            more: {endpoint: pathInteger, json: '3'}, OTHER                            | 1.2.4 | 1.3.0 | more is new
            OTHER                                                                      | 1.2.2 | 1.2.3 | the last version was 1.2.3
            """)
    void aChangeNeedsAHighEnoughVersion(String cases, String tooLow, String enough, String reason) throws IOException {
        VersionLock released = released();
        VersionLock next = lock(tooLow, KEPT + ", " + cases.replace("OTHER", OTHER));
        assertThatThrownBy(() -> released.allow(next))
                .hasMessageContaining(reason)
                .hasMessageContaining("Raise it to " + enough);
        assertThatCode(() -> released.allow(new VersionLock(enough, next.fingerprints())))
                .doesNotThrowAnyException();
    }

    @Test
    void orderAndHintsAreNotChanges() throws IOException {
        assertThat(lock("1.2.3", OTHER + ", " + KEPT.replace("}", ", hint: A hint.}")))
                .isEqualTo(released());
    }

    @Test
    void aChangedTypeIsABreakAndChangedDocsAreNot() {
        Suite suite = Checkout.published();
        Function<String, VersionLock> with =
                ir -> VersionLock.of(SuiteReader.read(suite.casesSource(), Source.of("ir.json", ir)));
        VersionLock lock = VersionLock.of(suite);
        String ir = Checkout.IR.text();
        assertThat(with.apply(ir.replace("\"docs\":\"", "\"docs\":\"More. "))).isEqualTo(lock);
        assertThatThrownBy(() -> lock.allow(with.apply(ir.replace("\"line2\"", "\"line3\""))))
                .hasMessageContaining("OptionalNames has changed");
    }

    @Test
    void theUpdateCommandWritesNothingIfTheLockForbidsIt() throws IOException {
        try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("suite"), 2)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(yml|lock)"))
                    .toList()) {
                Path copy = folder.resolve(Checkout.ROOT.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        Files.delete(folder.resolve("suite/cases/options.yml"));
        assertThatThrownBy(
                        () -> SuiteCompiler.main(new String[] {folder.toString(), System.getProperty("conjure.home")}))
                .hasMessageContaining("is gone");
        assertThat(folder.resolve(SuiteCompiler.LOCK))
                .hasSameBinaryContentAs(Checkout.ROOT.resolve(SuiteCompiler.LOCK));
        assertThat(folder.resolve(SuiteCompiler.CASES)).doesNotExist();
    }

    @Test
    void aDamagedLockOrVersionIsRejected() {
        assertThatThrownBy(() -> VersionLock.read(Source.of("version.lock", "version 1.0.0\n=======\n")))
                .hasMessageContaining("version.lock:2: the lock is damaged");
        assertThatThrownBy(() -> VersionLock.read(Source.of("version.lock", "# Nothing is left.\n")))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> lock("1.0", KEPT)).hasMessageContaining("MAJOR.MINOR.PATCH");
    }
}
