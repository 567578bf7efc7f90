package io.github.conjurecompliance.acceptance.tracker;

import com.palantir.conjure.java.api.errors.ErrorType;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.tokens.auth.AuthHeader;

/** Who a bearer token belongs to. */
final class Users {
    static final String FIRST_TOKEN = "first-user-token";
    static final String SECOND_TOKEN = "second-user-token";

    private Users() {}

    static String authenticate(AuthHeader auth) {
        return switch (auth.getBearerToken().getToken()) {
            case FIRST_TOKEN -> "first-user";
            case SECOND_TOKEN -> "second-user";
            default -> throw new ServiceException(ErrorType.UNAUTHORIZED);
        };
    }
}
