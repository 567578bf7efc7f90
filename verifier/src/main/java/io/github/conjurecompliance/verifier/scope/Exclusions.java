package io.github.conjurecompliance.verifier.scope;

import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.IrDefinitions;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Kind;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.wire.input.InputException;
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
import java.util.stream.Stream;

/** Removes endpoints, types and errors from an IR, together with everything that depends on them. */
public final class Exclusions {
    private static final int NAMED = 12;

    private final IrDefinitions definitions;
    private final Ir whole;
    private final Set<TypeName> types = new HashSet<>();
    private final Set<TypeName> errors = new HashSet<>();
    private final Set<String> endpoints = new TreeSet<>();
    private final List<String> asked;

    /** Throws {@link InputException} if a name or a glob matches nothing, or if no endpoint is left. */
    public Exclusions(Source ir, DeriveOptions options) {
        Node document = Documents.parse(ir);
        this.whole = Ir.read(document);
        this.definitions = new IrDefinitions(document);
        Source list = options.cannotGenerate();
        List<Definition> listed =
                list == null ? List.of() : CannotGenerate.read(list, new HashSet<>(definitions.inOrder())::contains);
        this.asked = Stream.of(
                        listed.stream().map(Definition::simpleName).toList(), options.excludeTypes(), options.exclude())
                .flatMap(List::stream)
                .distinct()
                .toList();
        whole.types().stream()
                .map(Type.Named::name)
                .filter(name -> listed.contains(new Definition(Kind.TYPE, name.toString())))
                .forEach(types::add);
        whole.errors().stream()
                .map(ErrorType::name)
                .filter(name -> listed.contains(new Definition(Kind.ERROR, name.toString())))
                .forEach(errors::add);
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
        types.addAll(new TypeOptions(whole, typeNames, null).excluded());
        for (boolean grown = true; grown; ) {
            grown = types.addAll(whole.types().stream()
                    .filter(type -> whole.parts(type).stream().anyMatch(this::isExcluded))
                    .map(Type.Named::name)
                    .toList());
        }
        whole.errors().stream()
                .filter(error -> error.parameters().stream().anyMatch(parameter -> isExcluded(parameter.type())))
                .forEach(error -> errors.add(error.name()));
        Set<Endpoint> chosen = new HashSet<>(EndpointFilter.select(whole, options));
        for (Endpoint endpoint : whole.endpoints()) {
            if (!chosen.contains(endpoint)
                    || listed.contains(new Definition(Kind.ENDPOINT, endpoint.qualifiedName()))
                    || TypeOptions.typesOf(endpoint).stream().anyMatch(this::isExcluded)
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

    /** Whether every name and glob matches something in this IR. */
    public static boolean fit(Source ir, DeriveOptions options) {
        try {
            return !new Exclusions(ir, options).whole.endpoints().isEmpty();
        } catch (InputException e) {
            return false;
        }
    }

    /** The rest of the IR. Keys that the kit does not know are kept. */
    public Node ir() {
        Set<Definition> gone = new HashSet<>();
        types.forEach(name -> gone.add(new Definition(Kind.TYPE, name.toString())));
        errors.forEach(name -> gone.add(new Definition(Kind.ERROR, name.toString())));
        endpoints.forEach(name -> gone.add(new Definition(Kind.ENDPOINT, name)));
        return definitions.only(definition -> !gone.contains(definition));
    }

    /** The cases that the rest of the IR can run. The suite's notes say what is left out. */
    public Suite from(Suite suite) {
        if (types.isEmpty() && errors.isEmpty() && endpoints.isEmpty()) {
            return suite;
        }
        List<Case> leftOut =
                suite.cases().stream().filter(testCase -> !stays(testCase)).toList();
        String note = "Left out: " + Texts.count(leftOut.size(), "case") + " of both sides, with " + sentence() + ".";
        List<String> notes = new ArrayList<>(List.of(note));
        endpoints.forEach(endpoint -> notes.add(endpoint + " is left out."));
        return suite.without(leftOut, Ir.read(ir()), notes);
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
        ClientScript.Confirm confirm = testCase.definition().group().confirm();
        return !endpoints.contains(testCase.endpoint().qualifiedName())
                && (confirm == null
                        || !confirm.declared()
                        || !endpoints.contains(confirm.endpoint().qualifiedName()))
                && (errors.isEmpty() || !raisesExcludedError(testCase));
    }

    private boolean raisesExcludedError(Case testCase) {
        Step step = testCase.step();
        return step != null
                && step.expected().outcome() instanceof Expectation.Raises raises
                && whole.error(raises.error().name())
                        .filter(error -> errors.contains(error.name()))
                        .isPresent();
    }

    private boolean isExcluded(Type type) {
        return type instanceof Type.Named named
                ? types.contains(named.name())
                : whole.parts(type).stream().anyMatch(this::isExcluded);
    }
}
