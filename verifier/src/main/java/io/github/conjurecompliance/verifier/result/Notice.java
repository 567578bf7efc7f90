package io.github.conjurecompliance.verifier.result;

/** Something that a reader has to know before trusting the score. The text may have several lines. */
public record Notice(String label, String text) {}
