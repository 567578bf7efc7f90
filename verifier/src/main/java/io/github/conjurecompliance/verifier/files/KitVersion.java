package io.github.conjurecompliance.verifier.files;

/** The version of the kit itself, which the build writes into a resource. */
public final class KitVersion {
    private KitVersion() {}

    public static String get() {
        return Source.bundled(KitVersion.class, "version.txt").text().strip();
    }
}
