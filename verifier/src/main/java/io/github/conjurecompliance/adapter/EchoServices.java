package io.github.conjurecompliance.adapter;

/**
 * Implements generated server interfaces, so that a server under test needs no handlers. Each endpoint returns its
 * arguments, and an endpoint named {@code throwSomething} throws the error {@code Something} with them. The kit
 * implements this interface, and later versions may add methods.
 */
public interface EchoServices {
    /**
     * Implements an interface that conjure-java generated from the suite's IR, for Undertow or for Jersey, with or
     * without a package prefix. The implementation only passes Java values on, so the server does all the encoding and
     * decoding.
     *
     * @throws IllegalArgumentException if the interface belongs to no service of the IR
     */
    <T> T implement(Class<T> service);
}
