package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteWriter;
import io.github.conjurecompliance.verifier.model.CaseDefinition;
import io.github.conjurecompliance.verifier.model.Suite;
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
        try {
            return derive(ir, Documents.read(ir, Ir::read), options, sides);
        } catch (InputException e) {
            throw e.in(ir.name());
        }
    }

    private static Suite derive(Source source, Ir ir, DeriveOptions options, Set<Side> sides) {
        List<CaseDefinition> cases = new ArrayList<>();
        List<String> notes = List.of();
        long room = Limits.DERIVED_BYTES;
        // A client's cases come first and get all the room, so that they are the same with and without a server's.
        if (sides.contains(Side.CLIENT)) {
            SideCases client = SideCases.within(room, source, ir, options, Side.CLIENT);
            if (client == null) {
                throw tooLarge();
            }
            cases.addAll(client.cases());
            notes = client.notes();
            room = Math.min(room, Limits.DERIVED_FILE_BYTES - client.size());
        }
        Suite.Application application = Suite.Application.NONE;
        if (sides.contains(Side.SERVER)) {
            SideCases server = SideCases.within(room, source, ir, options, Side.SERVER);
            if (server == null && cases.isEmpty()) {
                throw tooLarge();
            }
            cases.addAll(server == null ? List.of() : server.cases());
            application = server == null
                    ? new Suite.Application(
                            List.of(),
                            List.of("A server has no cases: the suite has no room for them. Include fewer services."))
                    : new Suite.Application(server.realValues(), server.notes());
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
                notes,
                Suite.Origin.DERIVED,
                application);
        return new Suite(header, ir, source, cases, SuiteWriter::write);
    }

    private static InputException tooLarge() {
        return new InputException(
                "the derived suite is larger than the limit of " + Limits.mebibytes(Limits.DERIVED_BYTES),
                "Include fewer services at a time");
    }
}
