package io.github.conjurecompliance.verifier.result;

/** A line of a user's file, counted from 1. It is 0 if only the file is known. */
public record SourceLine(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
