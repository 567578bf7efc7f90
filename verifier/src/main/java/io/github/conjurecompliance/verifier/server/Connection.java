package io.github.conjurecompliance.verifier.server;

/** A client's connection, as far as the ledger cares. */
interface Connection {
    void close();
}
