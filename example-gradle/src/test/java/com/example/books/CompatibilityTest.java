package com.example.books;

import io.github.conjurecompliance.junit.ConjureCompliance;

/** Fails if a change to the API would break the clients of the last release. */
@ConjureCompliance(previousIr = "released-api.conjure.json", ir = "books-api.conjure.json")
class CompatibilityTest {}
