package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the endpoint that a key of a suite names. */
public final class EndpointNames {
    private static final String CONFIRM_SERVICE = "AutoDeserializeConfirmService";

    private final String irFile;
    private final Map<String, List<Endpoint>> byName = new LinkedHashMap<>();

    public EndpointNames(Ir ir, String irFile) {
        this.irFile = irFile;
        for (Endpoint endpoint : ir.endpoints()) {
            byName.computeIfAbsent(endpoint.name(), unused -> new ArrayList<>()).add(endpoint);
        }
    }

    /** Where the key is ambiguous, the endpoint of the {@code preferred} service is meant. */
    Endpoint find(Node.Member member, @Nullable String preferred) {
        String key = member.key();
        List<Endpoint> found = new ArrayList<>();
        for (Endpoint endpoint : byName.getOrDefault(key.substring(key.lastIndexOf('.') + 1), List.of())) {
            if (endpoint.qualifiedName().equals(key)) {
                return endpoint;
            }
            boolean named = key.equals(endpoint.name())
                    ? !endpoint.service().name().equals(CONFIRM_SERVICE)
                    : key.equals(endpoint.shortName());
            if (named) {
                found.add(endpoint);
            }
        }
        if (found.size() > 1
                && found.stream().anyMatch(endpoint -> endpoint.service().name().equals(preferred))) {
            found.removeIf(endpoint -> !endpoint.service().name().equals(preferred));
        }
        if (found.isEmpty()) {
            throw new InputException(
                    null,
                    member.line(),
                    "the IR " + irFile + " has no endpoint " + Texts.quote(key),
                    Spelling.suggest(key.substring(key.lastIndexOf('.') + 1), byName.keySet())
                            + ", or give the IR that belongs to this suite");
        } else if (found.size() > 1) {
            throw new InputException(
                    null,
                    member.line(),
                    Texts.quote(key) + " names " + found.size() + " endpoints",
                    "Write one of "
                            + found.stream().map(Endpoint::qualifiedName).toList());
        }
        return found.get(0);
    }

    /** The declared endpoint that takes this one's result back, or else one like it at the reference's route. */
    ClientScript.Confirm confirm(Endpoint receive, Type type) {
        for (Endpoint endpoint : byName.getOrDefault(receive.name(), List.of())) {
            if (endpoint.service().equals(new TypeName(receive.service().packageName(), CONFIRM_SERVICE))
                    && endpoint.body().isPresent()) {
                return new ClientScript.Confirm(endpoint, true);
            }
        }
        List<Endpoint.Argument> arguments = List.of(
                new Endpoint.Argument(Echo.INDEX, Type.Primitive.INTEGER, Endpoint.Place.PATH, Echo.INDEX),
                new Endpoint.Argument("body", type, Endpoint.Place.BODY, "body"));
        String path = "/confirm/" + receive.name() + "/{index}";
        Endpoint endpoint =
                new Endpoint(receive.service(), receive.name(), "POST", path, null, arguments, null, List.of(), 0);
        return new ClientScript.Confirm(endpoint, false);
    }
}
