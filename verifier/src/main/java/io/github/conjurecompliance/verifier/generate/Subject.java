package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.model.Topics;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Clause;

/** What a generated case is about. */
record Subject(String topic, Clause clause) {
    static final Subject LATER_VERSIONS = new Subject("forward-compatibility", Clause.FORWARD_COMPATIBILITY);

    /** The JSON form of a resolved type. */
    static Subject of(Type type) {
        return new Subject(Topics.of(type), Clause.of(type));
    }
}
