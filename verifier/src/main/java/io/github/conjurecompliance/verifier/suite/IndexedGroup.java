package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One endpoint's cases in a section. Their names are known, and the rest is read when it is first needed. */
public final class IndexedGroup {
    final Side side;
    final Section section;
    final String endpointKey;
    final List<String> names;
    private final Supplier<List<CaseDefinition>> reader;
    private @Nullable List<CaseDefinition> definitions;

    /** The names are the last parts of the ids, so none is repeated. */
    public IndexedGroup(
            Side side, Section section, String endpointKey, List<String> names, Supplier<List<CaseDefinition>> reader) {
        this.side = side;
        this.section = section;
        this.endpointKey = endpointKey;
        this.names = names;
        this.reader = reader;
    }

    synchronized CaseDefinition definition(int position) {
        if (definitions == null) {
            definitions = reader.get();
        }
        return definitions.get(position);
    }
}
