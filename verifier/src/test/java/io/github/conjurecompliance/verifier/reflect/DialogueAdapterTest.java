package io.github.conjurecompliance.verifier.reflect;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.conjurecompliance.adapter.ClientAdapter;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** This module's class path has no Dialogue. The acceptance tests use the real one. */
class DialogueAdapterTest {
    @Test
    void withoutDialogueItNamesTheDependenciesToAdd() {
        assertThatIllegalStateException()
                .isThrownBy(() -> ClientAdapter.ofDialogue(URI.create("http://127.0.0.1:1")))
                .withMessageContainingAll(
                        "com.palantir.dialogue:dialogue-apache-hc5-client", "com.palantir.dialogue:dialogue-serde");
    }
}
