package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Echo;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An IR less some endpoints, types and errors, and less all that cannot be defined without those. */
public final class Exclusions {
    private static final int NAMED = 12;

    private final Node document;
    private final Ir whole;
    private final Set<TypeName> types = new HashSet<>();
    private final Set<TypeName> errors = new HashSet<>();
    private final Set<String> endpoints = new TreeSet<>();
    private final List<String> asked;

    /** Throws {@link InputException} at a name or a glob that fits nothing, and if no endpoint is left. */
    public Exclusions(Source ir, DeriveOptions options) {
        this.document = Documents.parse(ir);
        this.whole = Ir.read(document);
        this.asked = Stream.concat(options.excludeTypes().stream(), options.exclude().stream())
                .toList();
        List<String> typeNames = new ArrayList<>();
        for (String name : options.excludeTypes()) {
            List<TypeName> named = whole.errors().stream()
                    .map(ErrorType::name)
                    .filter(error ->
                            error.name().equals(name) || error.toString().equals(name))
                    .toList();
            errors.addAll(named);
            if (named.isEmpty()) {
                typeNames.add(name);
            }
        }
        types.addAll(
                new TypeChoices(whole, new DeriveOptions(0, options.budget(), List.of(), List.of(), typeNames, null))
                        .omitted());
        for (boolean grown = true; grown; ) {
            grown = types.addAll(whole.types().stream()
                    .filter(type -> whole.parts(type).stream().anyMatch(this::isGone))
                    .map(Type.Named::name)
                    .toList());
        }
        whole.errors().stream()
                .filter(error -> error.parameters().stream().anyMatch(parameter -> isGone(parameter.type())))
                .forEach(error -> errors.add(error.name()));
        Set<Endpoint> chosen = new HashSet<>(new EndpointChoice(whole, options).selected());
        for (Endpoint endpoint : whole.endpoints()) {
            if (!chosen.contains(endpoint)
                    || TypeChoices.typesOf(endpoint).stream().anyMatch(this::isGone)
                    || endpoint.errors().stream().anyMatch(errors::contains)
                    || Echo.thrownBy(whole, endpoint)
                            .filter(error -> errors.contains(error.name()))
                            .isPresent()) {
                endpoints.add(endpoint.qualifiedName());
            }
        }
        if (endpoints.size() == whole.endpoints().size()) {
            throw new InputException(ir.name(), 0, "no endpoint is left", "Check what is included and excluded");
        }
    }

    /** Whether every name and glob is one of this IR's. */
    public static boolean fit(Source ir, DeriveOptions options) {
        try {
            return !new Exclusions(ir, options).whole.endpoints().isEmpty();
        } catch (InputException e) {
            return false;
        }
    }

    /** The rest of the IR, with every key that the kit does not know kept. */
    public Node ir() {
        List<Node> services = new ArrayList<>();
        for (Node service : Shape.items(document, "services")) {
            String name = IrText.nameOf(service);
            List<Node> left = Shape.items(service, "endpoints").stream()
                    .filter(endpoint -> !endpoints.contains(name + "." + Shape.text(endpoint, "endpointName")))
                    .toList();
            if (!left.isEmpty()) {
                services.add(service.with("endpoints", left));
            }
        }
        return document.with("errors", without("errors", errors))
                .with("types", without("types", types))
                .with("services", services);
    }

    /** The cases that the rest of the IR can run. The suite's notes say what is left out. */
    public Suite from(Suite suite) {
        Suite rest = suite.part(Ir.read(ir()), this::stays, List.of());
        String note =
                "Left out: " + Texts.count(suite.cases().size() - rest.cases().size(), "case") + " of both sides, with "
                        + sentence() + ".";
        List<String> notes = new ArrayList<>(List.of(note));
        endpoints.forEach(endpoint -> notes.add(endpoint + " is left out."));
        return suite.part(rest.ir(), this::stays, notes);
    }

    /** Such as {@code 2 types, 0 errors and 3 endpoints, for Names}. */
    public String sentence() {
        return Texts.count(types.size(), "type") + ", " + Texts.count(errors.size(), "error") + " and "
                + Texts.count(endpoints.size(), "endpoint")
                + (asked.isEmpty()
                        ? ""
                        : ", for " + String.join(", ", asked.subList(0, Math.min(NAMED, asked.size())))
                                + (asked.size() > NAMED ? " and others" : ""));
    }

    private boolean stays(Case testCase) {
        Script.Confirm confirm = testCase.definition().group().confirm();
        return !endpoints.contains(testCase.endpoint().qualifiedName())
                && (confirm == null
                        || !confirm.declared()
                        || !endpoints.contains(confirm.endpoint().qualifiedName()))
                && (errors.isEmpty() || !raisesOneThatIsGone(testCase));
    }

    private boolean raisesOneThatIsGone(Case testCase) {
        Script script = testCase.script();
        return script != null
                && script.expectation() instanceof Expectation.Raises raises
                && whole.error(raises.error().name())
                        .filter(error -> errors.contains(error.name()))
                        .isPresent();
    }

    private boolean isGone(Type type) {
        return type instanceof Type.Named named
                ? types.contains(named.name())
                : whole.parts(type).stream().anyMatch(this::isGone);
    }

    private List<Node> without(String list, Set<TypeName> gone) {
        Set<String> names = gone.stream().map(TypeName::toString).collect(Collectors.toSet());
        return Shape.items(document, list).stream()
                .filter(definition -> !names.contains(IrText.nameOf(definition)))
                .toList();
    }
}
