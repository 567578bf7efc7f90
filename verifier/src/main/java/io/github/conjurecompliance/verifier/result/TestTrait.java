package io.github.conjurecompliance.verifier.result;

/** A fact about a test that ignore lists and reports need, so that they do not have to know its source. */
public enum TestTrait {
    /** Its endpoint has code of its own, so a bug there says nothing about other endpoints. */
    APPLICATION,
    /** Its name changes with the API. */
    DERIVED,
    /** Its messages are random, so the next seed may show other symptoms. */
    RANDOM,
    /** It is about a change to the API and not about an implementation. */
    API_CHANGE,
    /** It checks traffic that others made, so a symptom that does not show may still be there. */
    TRAFFIC
}
