package io.github.conjurecompliance.verifier.model;

import java.util.stream.Stream;

/** Draws random cases. Each endpoint that it explores has one case in the suite, which stands for them. */
public interface Explorer {
    /** The last part of the id of such a case. */
    String NAME = "random";

    /** A random case. */
    interface Drawn {
        Case testCase();

        /** Cases that are a little simpler, the simplest first. The stream is lazy. */
        Stream<Drawn> simpler();
    }

    /** They depend on the seed, their number and the suite, and not on what else is run. The stream is lazy. */
    Stream<Drawn> draw(Case endpointsCase);
}
