package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToyServer;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two classes that read one ignore list, as the default file makes them do. */
class SharedListTest {
    private static final String LIST = "target/shared-list/ignored.yml";
    private static final String WITH_NO_NAME =
            "rules:\n  - {globs: ['client/**'], reason: The lenient client needs it.}\n";

    private final Path list = Path.of(LIST);

    @ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json", ignored = LIST)
    static class Lenient {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.lenient();
        }
    }

    @ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json", ignored = LIST)
    static class Correct {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    @ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json", ignored = LIST)
    static class Server {
        @ServerUnderTest
        static RunningServer server() throws IOException {
            return ToyServer.correct();
        }
    }

    @BeforeEach
    void startWithNoList() throws IOException {
        Files.createDirectories(list.getParent());
        Files.deleteIfExists(list);
    }

    @Test
    void theSecondClientCannotUpdateTheListThatTheFirstWrote() throws IOException {
        Run.of(Lenient.class).set("updateIgnored", true).green();
        String written = Files.readString(list);

        assertThat(Run.of(Correct.class).set("updateIgnored", true).failure())
                .hasMessageContaining("written for the client \"Lenient\", and this run tested \"Correct\"");
        assertThat(list).hasContent(written);
    }

    @Test
    void aListWithNoNameKeepsWhatAClassOutsideTheRunMayNeed() throws IOException {
        Files.writeString(list, WITH_NO_NAME);

        assertThat(Run.of(Correct.class).set("updateIgnored", true).failure())
                .hasMessageContaining("entries which " + Lenient.class.getName() + " may need");
        assertThat(list).hasContent(WITH_NO_NAME);
    }

    @Test
    void aServerSharesTheListWithTheClients() throws IOException {
        Files.writeString(list, WITH_NO_NAME + "  - {globs: ['server/**']}\n");

        Run.of(Server.class).set("updateIgnored", true).green();
        assertThat(list).hasContent(WITH_NO_NAME + "writtenFor:\n  server: 'Server'\n");
    }
}
