package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One check of a server's response. To add a check, implement this and add it to the list in {@link ResponseChecks}. */
interface ResponseCheck {
    /** Null if nothing is wrong, or if the check does not apply. */
    @Nullable
    Finding check(ServerExchange exchange);

    /** All that is wrong, for a check that can find several things in one response. */
    default List<Finding> checkAll(ServerExchange exchange) {
        Finding finding = check(exchange);
        return finding == null ? List.of() : List.of(finding);
    }
}
