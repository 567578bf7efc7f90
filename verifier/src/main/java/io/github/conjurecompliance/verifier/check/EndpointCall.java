package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/** The kit's {@link Call}, which also gives the kit's own adapters the endpoint's definition. */
public record EndpointCall(URI baseUri, Ir ir, Endpoint definition, Map<String, String> args, Optional<String> auth)
        implements Call {
    @Override
    public String packageName() {
        return definition.service().packageName();
    }

    @Override
    public String service() {
        return definition.service().name();
    }

    @Override
    public String endpoint() {
        return definition.name();
    }

    @Override
    public String toString() {
        return service() + "." + endpoint() + args;
    }
}
