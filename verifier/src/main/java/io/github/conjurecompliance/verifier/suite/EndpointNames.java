package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Spelling;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the endpoint that a key of a suite names. */
final class EndpointNames {
    private static final String CONFIRM_SERVICE = "AutoDeserializeConfirmService";

    private final String irFile;
    private final Map<String, List<Endpoint>> byName = new LinkedHashMap<>();

    EndpointNames(Ir ir, String irFile) {
        this.irFile = irFile;
        for (Endpoint endpoint : ir.endpoints()) {
            byName.computeIfAbsent(endpoint.name(), unused -> new ArrayList<>()).add(endpoint);
        }
    }

    Endpoint find(Node.Member member, Section section) {
        String key = member.key();
        List<Endpoint> found = new ArrayList<>();
        for (Endpoint endpoint : byName.getOrDefault(key.substring(key.lastIndexOf('.') + 1), List.of())) {
            if (endpoint.qualifiedName().equals(key)) {
                return endpoint;
            }
            boolean named = key.equals(endpoint.name())
                    ? !endpoint.service().name().equals(CONFIRM_SERVICE)
                    : key.equals(endpoint.service().name() + "." + endpoint.name());
            if (named) {
                found.add(endpoint);
            }
        }
        if (found.size() > 1
                && found.stream().anyMatch(endpoint -> endpoint.service().name().equals(section.service()))) {
            found.removeIf(endpoint -> !endpoint.service().name().equals(section.service()));
        }
        if (found.isEmpty()) {
            throw new InputException(
                    null,
                    member.line(),
                    "the IR " + irFile + " has no endpoint " + Paths.quote(key),
                    Spelling.suggest(key.substring(key.lastIndexOf('.') + 1), byName.keySet())
                            + ", or give the IR that belongs to this suite");
        } else if (found.size() > 1) {
            throw new InputException(
                    null,
                    member.line(),
                    Paths.quote(key) + " names " + found.size() + " endpoints",
                    "Write one of "
                            + found.stream().map(Endpoint::qualifiedName).toList());
        }
        return found.get(0);
    }

    /** The declared endpoint that takes this one's result back, or else one like it at the reference's route. */
    Script.Confirm confirm(Endpoint receive, Type type) {
        for (Endpoint endpoint : byName.getOrDefault(receive.name(), List.of())) {
            if (endpoint.service().equals(new TypeName(receive.service().packageName(), CONFIRM_SERVICE))
                    && endpoint.body().isPresent()) {
                return new Script.Confirm(endpoint, true);
            }
        }
        List<Endpoint.Argument> arguments = List.of(
                new Endpoint.Argument(Lowering.INDEX, Type.Primitive.INTEGER, Endpoint.Place.PATH, Lowering.INDEX),
                new Endpoint.Argument("body", type, Endpoint.Place.BODY, "body"));
        return new Script.Confirm(
                new Endpoint(
                        receive.service(),
                        receive.name(),
                        "POST",
                        "/confirm/" + receive.name() + "/{index}",
                        null,
                        arguments,
                        null,
                        List.of()),
                false);
    }
}
