package io.github.conjurecompliance.adapter;

/**
 * Implements generated server interfaces by the echo rule, so that a server under test needs no handlers. An endpoint
 * returns what it was given, and {@code throwSomething} throws the error {@code Something} with it. The kit implements
 * this; later versions may add to it.
 */
public interface EchoServices {
    /**
     * An implementation of an interface that conjure-java generated from the suite's IR, for Undertow or for Jersey,
     * with or without a package prefix. It moves Java values about and never encodes or decodes one, so all of that is
     * left to the server.
     *
     * @throws IllegalArgumentException if the interface belongs to no service of the IR
     */
    <T> T implement(Class<T> service);
}
