package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** Stock Dialogue needs no ignore list beside its baseline. */
@ConjureCompliance(name = "Dialogue", baseline = "dialogue", ignored = "none", strict = true)
class DialogueBaselineTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return Example.dialogue(baseUri);
    }
}
