package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Violation;
import org.jspecify.annotations.Nullable;

/** A request and its response, if one came. {@code violation} is what the verification server found in the request. */
public record Exchange(
        Request request,
        @Nullable Response response,
        @Nullable Violation violation) {}
