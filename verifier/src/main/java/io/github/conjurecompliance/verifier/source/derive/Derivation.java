package io.github.conjurecompliance.verifier.source.derive;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.value.TypeOptions;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Derives a suite for the real endpoints of an IR. */
public final class Derivation {
    private Derivation() {}

    /** Throws {@link InputException} if the IR or an option is wrong, or no endpoint is left to test. */
    public static Suite derive(Source ir, DeriveOptions options, Set<Side> sides) {
        Source list = options.cannotGenerate();
        if (list != null) {
            throw new InputException(
                    list.name(),
                    0,
                    "a list from verify-generator applies only to core, shapes or generated",
                    "Leave it out, or exclude endpoints and types by name");
        }
        try {
            return derive(ir, Documents.read(ir, Ir::read), options, sides);
        } catch (InputException e) {
            throw e.in(ir.name());
        }
    }

    private static Suite derive(Source source, Ir ir, DeriveOptions options, Set<Side> sides) {
        TypeOptions types = new TypeOptions(ir, options.excludeTypes(), options.samples());
        List<CaseDefinition> cases = new ArrayList<>();
        List<String> notes = List.of();
        long room = Limits.DERIVED_BYTES;
        // A client's cases come first and get all the room, so that they are the same with and without a server's.
        if (sides.contains(Side.CLIENT)) {
            SideCases client = SideCases.within(room, source, ir, options, types, Side.CLIENT);
            if (client == null) {
                throw tooLarge();
            }
            cases.addAll(client.cases());
            notes = client.notes();
            room = Math.min(room, Limits.DERIVED_FILE_BYTES - client.size());
        }
        Suite.Application application = Suite.Application.NONE;
        if (sides.contains(Side.SERVER)) {
            SideCases server = SideCases.within(room, source, ir, options, types, Side.SERVER);
            if (server == null && cases.isEmpty()) {
                throw tooLarge();
            }
            cases.addAll(server == null ? List.of() : server.cases());
            application = server == null
                    ? Suite.Application.NONE.withNotes(
                            List.of("A server has no cases: the suite has no room for them. Include fewer services."))
                    : server.application();
        }
        if (cases.isEmpty()) {
            throw new InputException(
                    "no endpoint is left to derive cases for"
                            + Stream.concat(notes.stream(), application.notes().stream())
                                    .findFirst()
                                    .map(note -> " (" + note + ")")
                                    .orElse(""),
                    "Give an IR that has services, and check what is included and excluded");
        }
        Suite.Header header = new Suite.Header(
                "cases derived from " + source.name(),
                null,
                options.narrows(),
                options.excludes(),
                notes,
                Suite.Origin.DERIVED,
                application,
                types.secrets());

        return new Suite(header, ir, source, cases, SuiteWriter::write);
    }

    private static InputException tooLarge() {
        return new InputException(
                "the derived suite is larger than the limit of " + Limits.mebibytes(Limits.DERIVED_BYTES),
                "Include fewer services at a time");
    }
}
