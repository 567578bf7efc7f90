package io.github.conjurecompliance.verifier.scope;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Applies the globs that include and exclude endpoints. */
public final class EndpointFilter {
    private EndpointFilter() {}

    /** The chosen endpoints, by name. Throws {@link InputException} if a glob matches nothing. */
    public static List<Endpoint> select(Ir ir, DeriveOptions options) {
        List<Endpoint> endpoints = new ArrayList<>(ir.endpoints());
        // The compiler orders services by their files, and moving a service to another file must not change a suite.
        endpoints.sort(Comparator.comparing(Endpoint::qualifiedName));
        if (!options.include().isEmpty()) {
            endpoints.removeIf(matching(ir, options.include()).negate());
        }
        endpoints.removeIf(matching(ir, options.exclude()));
        return endpoints;
    }

    private static Predicate<Endpoint> matching(Ir ir, List<String> globs) {
        Set<String> matched = new HashSet<>();
        for (String glob : globs) {
            Predicate<String> test = CaseIds.glob(glob.replace('/', '.'));
            List<String> names = ir.endpoints().stream()
                    .filter(endpoint -> names(endpoint).anyMatch(test))
                    .map(Endpoint::qualifiedName)
                    .toList();
            if (names.isEmpty()) {
                throw new InputException(
                        Texts.quote(glob) + " matches no service and no endpoint",
                        Spelling.suggest(
                                glob,
                                ir.endpoints().stream()
                                        .flatMap(EndpointFilter::names)
                                        .toList()));
            }
            matched.addAll(names);
        }
        return endpoint -> matched.contains(endpoint.qualifiedName());
    }

    private static Stream<String> names(Endpoint endpoint) {
        String service = endpoint.service().name();
        return Stream.of(
                service,
                endpoint.service().toString(),
                endpoint.name(),
                service + "." + endpoint.name(),
                endpoint.qualifiedName());
    }
}
