package com.example.books;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** The generated Dialogue client. The kit plays the server. */
@ConjureCompliance(ir = "books-api.conjure.json", baseline = "dialogue")
class ClientTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return ClientAdapter.ofDialogue(baseUri);
    }
}
