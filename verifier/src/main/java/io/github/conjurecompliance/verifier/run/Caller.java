package io.github.conjurecompliance.verifier.run;

/** Whose token a request carries. */
public enum Caller {
    /** The user whose token the run was given. */
    USER,
    /** The second user. See {@link ServerSetup#hasOtherUser}. */
    OTHER_USER,
    /** Nobody: the token is well formed, but no server has issued it. */
    UNKNOWN
}
