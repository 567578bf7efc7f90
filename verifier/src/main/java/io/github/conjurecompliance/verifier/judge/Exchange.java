package io.github.conjurecompliance.verifier.judge;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Violation;
import org.jspecify.annotations.Nullable;

/** A request and its response, if one came. {@code fault} is what the verification server found in the request. */
public record Exchange(
        Request request,
        @Nullable Response response,
        @Nullable Violation fault) {}
