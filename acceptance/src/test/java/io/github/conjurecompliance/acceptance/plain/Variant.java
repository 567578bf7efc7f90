package io.github.conjurecompliance.acceptance.plain;

/** A union's value. That of a variant which the IR lacks is kept as the tree that arrived. */
record Variant(String name, Object value) {}
