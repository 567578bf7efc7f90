package io.github.conjurecompliance.acceptance.shop;

import com.palantir.conjure.java.api.errors.ErrorType;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.tokens.auth.AuthHeader;
import java.util.Map;
import java.util.Optional;

/** The shop's two merchants. */
final class Users {
    static final String FIRST = "first";
    static final String FIRST_TOKEN = "shop-first-7c1e94b2d05a4f68";
    static final String SECOND_TOKEN = "shop-second-e83b60a9f47d21c5";

    private static final Map<String, String> BY_TOKEN = Map.of(FIRST_TOKEN, FIRST, SECOND_TOKEN, "second");

    private Users() {}

    static Optional<String> find(AuthHeader auth) {
        return Optional.ofNullable(BY_TOKEN.get(auth.getBearerToken().getToken()));
    }

    static String authenticate(AuthHeader auth) {
        return find(auth).orElseThrow(() -> new ServiceException(ErrorType.UNAUTHORIZED));
    }
}
