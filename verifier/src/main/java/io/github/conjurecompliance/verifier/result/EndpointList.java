package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.stream.Collectors;

/** Names endpoints in a sentence. */
public final class EndpointList {
    public static final int USUAL_LENGTH = 8;

    private EndpointList() {}

    public static String of(List<String> qualifiedNames) {
        return of(qualifiedNames, USUAL_LENGTH);
    }

    /** {@code Orders.get, Orders.list and 3 more}. */
    public static String of(List<String> qualifiedNames, int most) {
        return Texts.oneLine(qualifiedNames.stream()
                        .limit(most)
                        .map(name -> name.substring(name.lastIndexOf('.', name.lastIndexOf('.') - 1) + 1))
                        .collect(Collectors.joining(", ")))
                + (qualifiedNames.size() > most ? " and " + (qualifiedNames.size() - most) + " more" : "");
    }
}
