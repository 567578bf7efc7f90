package io.github.conjurecompliance.verifier;

import java.time.Duration;

/** The sizes past which the kit rejects input. docs/command-line.md lists them for users. */
public final class Limits {
    public static final int FILE_BYTES = 64 << 20;
    public static final int FILE_VALUES = 4_000_000;

    /** A suite of this size still runs in a 512 MB heap. */
    public static final int DERIVED_BYTES = 48 << 20;

    /** For both sides together, so that the file can be read again. */
    public static final int DERIVED_FILE_BYTES = 56 << 20;

    public static final int BODY_BYTES = 8 << 20;
    public static final int HEAD_BYTES = 64 << 10;

    /** For all the unfinished request bodies of one server together. Those idle for longest make room. */
    public static final int UPLOAD_BYTES = 2 * BODY_BYTES;

    /** For what one server keeps of all its runs together. The run in use is kept regardless. */
    public static final int RECORDED_BYTES = 96 << 20;

    /** For the copies that a proxy makes of all the bodies under way. A body that does not fit is forwarded, but not checked. */
    public static final int PROXIED_BYTES = 4 * BODY_BYTES;

    /** Further requests that match no endpoint are counted together. */
    public static final int UNKNOWN_ROUTES = 50;

    /** A body at its limit fits, as Base64 or with every quote escaped. */
    public static final int ADAPTER_LINE_BYTES = 2 * BODY_BYTES + HEAD_BYTES;

    /** Past these, an endpoint lists only the changes that no earlier endpoint has. */
    public static final int BREAKS_PER_ENDPOINT = 20;

    /** Further endpoints that a change breaks refer to the first example. */
    public static final int EXAMPLES_PER_BREAK = 5;

    public static final Duration CASE_TIME = Duration.ofSeconds(30);

    /** The verification server answers these paths itself, so no API can have them. */
    public static final String CONTROL_PATH = "/conjure-compliance/";

    /** The most definitions that may be needed together to make a generator fail. More are a sign that it ran out of memory or time. */
    public static final int DEFINITIONS_OF_A_CAUSE = 8;

    private Limits() {}

    public static String mebibytes(int bytes) {
        return (bytes >> 20) + " MiB";
    }
}
