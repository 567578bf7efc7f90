package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Node;

/** One end's case, ready to be written. {@code content} is a bare text, or a TestCase with no label, kind or index. */
record Draft(Line line, Side side, Section section, Endpoint endpoint, Node label, Node content) {
    String id() {
        return side.label() + "/" + section.key() + "/" + endpoint.name() + "/" + line.name();
    }

    Kind kind() {
        return line.kind(side);
    }
}
