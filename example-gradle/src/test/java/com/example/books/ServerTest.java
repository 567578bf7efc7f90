package com.example.books;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;

/** The application. Its data may be lost, so the kit sends every write. */
@ConjureCompliance(ir = "books-api.conjure.json", baseline = "undertow")
class ServerTest {
    @ServerUnderTest
    static RunningServer server() {
        BookServer server = new BookServer();
        return RunningServer.of(server.start(), server::stop).disposable();
    }
}
