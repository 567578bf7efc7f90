package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.junit.ConjureCompliance;

@ConjureCompliance(
        previousIr = "target/ir/counter-v1.conjure.json",
        ir = "target/ir/counter-v2.conjure.json",
        ignored = "accepted-breaks.yml")
class CounterCompatibilityTest {}
