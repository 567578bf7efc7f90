package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What the {@link Echo} rule asks of each endpoint that has a server's case, for a script that writes the handlers. */
public final class EchoRules {
    private EchoRules() {}

    public static String print(Suite suite) {
        Set<Endpoint> called =
                suite.cases(Side.SERVER).stream().map(Case::endpoint).collect(Collectors.toSet());
        List<Node> rules = suite.ir().endpoints().stream()
                .filter(called::contains)
                .map(endpoint -> rule(suite.ir(), endpoint))
                .toList();
        return JsonText.print(Node.of("endpoints", rules), (node, depth) -> depth < 2);
    }

    private static Node rule(Ir ir, Endpoint endpoint) {
        Node signature = Node.of("package", endpoint.service().packageName())
                .with("service", endpoint.service().name())
                .with("endpoint", endpoint.name())
                .with(
                        "arguments",
                        endpoint.arguments().stream()
                                .map(argument -> SignatureJson.argument(ir, argument))
                                .toList());
        ErrorType error = Echo.thrownBy(ir, endpoint).orElse(null);
        List<Endpoint.Argument> given =
                error == null ? Echo.echoed(endpoint) : endpoint.body().stream().toList();
        return SignatureJson.withResultAndAuth(signature, ir, endpoint)
                .with("does", error == null ? does(endpoint, given.size()) : "throw")
                .with("given", given.stream().map(Endpoint.Argument::name).toList())
                .with(
                        "error",
                        error == null
                                ? null
                                : Node.of("package", error.name().packageName())
                                        .with("name", error.name().name())
                                        .with(
                                                "parameters",
                                                error.parameters().stream()
                                                        .map(Type.Field::name)
                                                        .toList()));
    }

    private static String does(Endpoint endpoint, int given) {
        if (endpoint.returns() == null) {
            return "nothing";
        } else if (given > 0) {
            return given == 1 ? "argument" : "object";
        }
        return endpoint.auth() == null ? "absent" : "token";
    }
}
