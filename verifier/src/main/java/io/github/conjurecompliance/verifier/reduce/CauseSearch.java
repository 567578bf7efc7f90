package io.github.conjurecompliance.verifier.reduce;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.format.IrDefinitions;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds every cause of a generator's failure on an IR. It halves the list of definitions until a part passes or has one
 * definition, so most runs are on small APIs. If a part fails and both of its halves pass, the cause is a combination.
 */
public final class CauseSearch {
    private final IrDefinitions definitions;
    private final CodeGenerator generator;
    private final Consumer<Cause> found;
    private final List<Cause> causes = new ArrayList<>();
    private final Set<Definition> leftOut = new HashSet<>();
    private final List<Set<Definition>> passed = new ArrayList<>();
    /** By the text of an IR. */
    private final Map<String, Optional<String>> failures = new HashMap<>();

    private CauseSearch(Node ir, CodeGenerator generator, Consumer<Cause> found) {
        this.definitions = new IrDefinitions(ir);
        this.generator = generator;
        this.found = found;
    }

    /**
     * When this returns, the generator has passed on what is left without the causes. Throws {@link UntrustedException}
     * if its failures or its success prove nothing.
     */
    public static List<Cause> run(Node ir, CodeGenerator generator, Consumer<Cause> found) {
        return new CauseSearch(ir, generator, found).run();
    }

    private List<Cause> run() {
        List<Definition> all = definitions.inOrder();
        if (!fails(all)) {
            Controls.requireFailureOnInvalidIr(generator);
            return List.of();
        }
        Controls.requireSuccessOnPlainApis(generator);
        do {
            // The rest is what the user will generate, so it has to pass in a run of its own.
            passed.clear();
            search(all);
        } while (!remaining(all).isEmpty() && failureOn(irOf(remaining(all))).isPresent());
        return List.copyOf(causes);
    }

    private void search(List<Definition> part) {
        if (!fails(remaining(part))) {
            return;
        }
        int before = causes.size();
        if (remaining(part).size() > 1) {
            search(part.subList(0, part.size() / 2));
            search(part.subList(part.size() / 2, part.size()));
        }
        if (causes.size() == before) {
            do {
                reduce(remaining(part));
            } while (fails(remaining(part)));
        }
    }

    private void reduce(List<Definition> failing) {
        List<Definition> roots = Bisection.needed(failing, Limits.DEFINITIONS_OF_A_CAUSE, this::fails);
        if (roots == null) {
            throw new UntrustedException(
                    "the command fails only on an API of more than " + Limits.DEFINITIONS_OF_A_CAUSE
                            + " definitions, and on no part of it. Check that it has enough memory and time.",
                    failureOn(irOf(failing)).orElse(""));
        }
        Node whole = irOf(roots);
        List<String> details = Details.of(whole);
        List<String> needed =
                requireNonNull(Bisection.needed(details, details.size(), kept -> failureOn(withOnly(whole, roots, kept))
                        .isPresent()));
        Node smallest = withOnly(whole, roots, needed);
        // A failure that does not repeat would leave out a definition that works.
        String failure = generator
                .failureOn(IrText.print(smallest))
                .orElseThrow(() -> new UntrustedException(
                        "the command failed on an API, and then passed on the same one. Check that each run writes to a new folder.",
                        failureOn(smallest).orElse("")));
        // The last one is the least likely to be needed by others.
        Cause cause = new Cause(roots.get(roots.size() - 1), smallest, failure);
        leaveOut(cause.leftOut());
        causes.add(cause);
        found.accept(cause);
    }

    /** A type goes with the last detail that refers to it. */
    private static Node withOnly(Node ir, List<Definition> roots, List<String> details) {
        IrDefinitions reduced = new IrDefinitions(Details.keep(ir, details));
        return reduced.only(reduced.withReferences(roots)::contains);
    }

    private void leaveOut(Definition definition) {
        leftOut.add(definition);
        for (boolean grown = true; grown; ) {
            grown = leftOut.addAll(definitions.inOrder().stream()
                    .filter(each -> !Collections.disjoint(leftOut, definitions.referencesOf(each)))
                    .toList());
        }
    }

    private List<Definition> remaining(List<Definition> part) {
        return part.stream().filter(each -> !leftOut.contains(each)).toList();
    }

    /** A part of an API that has passed is not run. */
    private boolean fails(List<Definition> roots) {
        Set<Definition> api = definitions.withReferences(roots);
        if (api.isEmpty() || passed.stream().anyMatch(larger -> larger.containsAll(api))) {
            return false;
        } else if (failureOn(definitions.only(api::contains)).isPresent()) {
            return true;
        }
        passed.add(api);
        return false;
    }

    private Node irOf(List<Definition> roots) {
        return definitions.only(definitions.withReferences(roots)::contains);
    }

    private Optional<String> failureOn(Node ir) {
        return failures.computeIfAbsent(IrText.print(ir), generator::failureOn);
    }
}
