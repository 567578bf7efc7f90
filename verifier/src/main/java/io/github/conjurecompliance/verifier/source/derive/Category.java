package io.github.conjurecompliance.verifier.source.derive;

import io.github.conjurecompliance.verifier.suite.Topics;
import io.github.conjurecompliance.verifier.value.Mutation;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Clause;

/** The topic of a derived case, and the clause of the spec that it tests. */
record Category(String topic, Clause clause) {
    static Category of(Ir ir, Mutation mutation) {
        String topic = mutation.topic();
        return new Category(
                topic != null ? topic : Topics.of(ir.resolve(mutation.path().type())), mutation.clause());
    }
}
