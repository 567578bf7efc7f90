package io.github.conjurecompliance.engine.toy;

import io.github.conjurecompliance.junit.ConjureCompliance;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Six cases for a client and two for a server. */
@Retention(RetentionPolicy.RUNTIME)
@ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json")
public @interface ToySuite {}
