package io.github.conjurecompliance.verifier.result;

import org.jspecify.annotations.Nullable;

/** The implementation cannot be tested at all. No ignore list excuses this. */
public final class UnreachableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String detail;

    /** The headline is one sentence; the detail, which may have several lines, gives the cause and the fix. */
    public UnreachableException(String headline, String detail, @Nullable Throwable cause) {
        super(headline, cause);
        this.detail = detail;
    }

    public Finding finding() {
        return Finding.of(Symptom.NOT_TESTED, String.valueOf(getMessage()), null)
                .with("cause", detail)
                .causedBy(getCause());
    }

    public String detail() {
        return detail;
    }
}
