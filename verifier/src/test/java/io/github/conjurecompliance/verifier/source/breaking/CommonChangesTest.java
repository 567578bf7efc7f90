package io.github.conjurecompliance.verifier.source.breaking;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Symptom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each row of the guide's table is what the kit finds for an example of that change. */
class CommonChangesTest {
    private static final String REQUEST = "POST put /a: body body T\n";
    private static final String RESULT = "GET get /a returns T\n";
    private static final String GET = "GET get /a";
    private static final String ERROR = GET + "\nerror Gone NOT_FOUND: id string";

    private final StringBuilder table =
            new StringBuilder("| Change | Old client, new server | New client, old server |\n|---|---|---|\n");

    @Test
    void theGuideSaysWhatTheKitFinds() throws IOException {
        row(
                "Rename a type, a package, a service, an endpoint or an argument",
                "POST A.put /a/{id} returns T: path id string, body body T\nobject T: x E\nenum E: A",
                "POST B.set /a/{key} returns P.U: path key string, body it P.U\nobject P.U: x F\nenum F: A");
        row(
                "Add or remove an alias",
                "POST put /a returns string: body body string",
                "POST put /a returns T: body body T\nalias T: string");
        row("Add an endpoint", GET, GET + "\nGET other /b");
        row(
                "Add `/a/all` beside `/a/{name}`",
                "GET get /a/{name}: path name string",
                "GET get /a/{name}: path name string\nGET all /a/all");
        row("Remove an endpoint", GET + "\nGET other /b", GET);
        row("Remove a deprecated endpoint", GET + "\nGET other /b deprecated", GET);
        row(
                "Break an endpoint that is tagged `incubating`",
                GET + " incubating returns string",
                GET + " incubating returns integer");
        row(
                "Change an external type's base type",
                RESULT + "alias T: java.lang.Long=safelong",
                RESULT + "alias T: java.lang.Long=any",
                REQUEST + "object T: a x.Id=any",
                REQUEST + "object T: a x.Id=string");
        row("Change a method or a path", GET, "GET get /b");
        row("Add auth", GET, GET + " header");
        row("Remove auth", GET + " header", GET);
        row("Change header auth to a cookie", GET + " header", GET + " cookie");
        row("Add an optional query parameter", GET, GET + ": query q optional<string>");
        row("Add an optional header", GET, GET + ": header h optional<string>");
        row("Add a required parameter", GET, GET + ": query q string");
        row("Remove an optional query parameter", GET + ": query q optional<string>", GET);
        row("Remove an optional header", GET + ": header h optional<string>", GET);
        row("Remove a required header", GET + ": header h string", GET);
        row(
                "Rename an optional header or query key",
                GET + ": header h optional<string>",
                GET + ": header i optional<string>",
                GET + ": query q optional<string>",
                GET + ": query r optional<string>");
        row(
                "Move an argument to another place or key",
                GET + ": header q optional<string>",
                GET + ": query q optional<string>");
        row(
                "Swap two path parameters",
                "GET get /{a}/{b}: path a string, path b string",
                "GET get /{b}/{a}: path a string, path b string");
        row("Change a parameter from `integer` to `string`", GET + ": query q integer", GET + ": query q string");
        row(
                "Change a query parameter from `optional` to `list`",
                GET + ": query q optional<string>",
                GET + ": query q list<string>");
        row("Add an optional body", "POST put /a", "POST put /a: body body optional<string>");
        row("Return a value in place of nothing", GET, GET + " returns string");
        row("Return `binary` in place of nothing", GET, GET + " returns binary");
        row("Return an optional in place of nothing", GET, GET + " returns optional<string>");
        row(
                "Return nothing in place of a value",
                GET + " returns string",
                GET,
                GET + " returns optional<string>",
                GET,
                GET + " returns list<string>",
                GET);
        row("Change a result from `string` to `binary`", GET + " returns string", GET + " returns binary");
        for (String place : List.of(REQUEST, RESULT)) {
            String in = place.equals(REQUEST) ? "In a request: " : "In a result: ";
            row(
                    in + "add an optional field or a collection",
                    place + "object T: a string",
                    place + "object T: a string, b optional<string>, c list<string>");
            row(in + "add a required field", place + "object T: a string", place + "object T: a string, b string");
            row(
                    in + "remove an optional field",
                    place + "object T: a string, b optional<string>",
                    place + "object T: a string");
            row(in + "remove a collection", place + "object T: a string, b list<string>", place + "object T: a string");
            row(
                    in + "remove a deprecated optional field",
                    place + "object T: a string, b optional<string> deprecated",
                    place + "object T: a string");
            row(
                    in + "remove a deprecated collection",
                    place + "object T: a string, b list<string> deprecated",
                    place + "object T: a string");
            row(in + "remove a required field", place + "object T: a string, b string", place + "object T: a string");
            row(in + "rename a required field", place + "object T: a string", place + "object T: b string");
            row(
                    in + "rename an optional field or a collection",
                    place + "object T: a optional<string>",
                    place + "object T: b optional<string>",
                    place + "object T: a map<string;rid>",
                    place + "object T: b map<string;rid>");
            field(in + "make a field optional", place, "string", "optional<string>");
            row(
                    in + "add an enum value or a variant",
                    place + "enum T: A",
                    place + "enum T: A, B",
                    place + "union T: a string",
                    place + "union T: a string, b string");
            row(
                    in + "remove an enum value or a variant",
                    place + "enum T: A, B",
                    place + "enum T: A",
                    place + "union T: a string, b string",
                    place + "union T: a string");
            row(
                    in + "rename an enum value or a variant",
                    place + "enum T: A",
                    place + "enum T: B",
                    place + "union T: a string",
                    place + "union T: b string");
            row(
                    in + "rename a deprecated enum value or variant",
                    place + "enum T: A deprecated",
                    place + "enum T: B",
                    place + "union T: a string deprecated",
                    place + "union T: b string");
            field(in + "`integer` to `safelong`", place, "integer", "safelong");
            field(in + "`uuid` to `string`", place, "uuid", "string");
            row(
                    in + "`string` to `uuid` or `binary`",
                    place + "object T: a string",
                    place + "object T: a uuid",
                    place + "object T: a string",
                    place + "object T: a binary");
            field(in + "`list` to `set`", place, "list<string>", "set<string>");
        }
        row(
                "Change a field from `integer` to `string`",
                REQUEST + "object T: a integer",
                REQUEST + "object T: a string",
                RESULT + "object T: a integer",
                RESULT + "object T: a string");
        row("Add or remove an error", GET, ERROR, ERROR, GET);
        row(
                "Change an error's name or code",
                ERROR,
                ERROR.replace("Gone", "Missing"),
                ERROR,
                ERROR.replace("NOT_FOUND", "CONFLICT"));
        row("Add a required parameter to an error", ERROR, ERROR + ", more string");
        row(
                "Remove a parameter from an error",
                ERROR + ", more string",
                ERROR,
                ERROR + ", more optional<string>",
                ERROR);

        Path written = Files.writeString(Path.of("target/common-changes.md"), table);
        assertThat(Files.readString(Path.of(System.getProperty("project.root"), "docs/breaking-changes.md")))
                .as("The table is in %s", written)
                .contains(table + "\n");
    }

    private void field(String change, String place, String before, String after) {
        row(change, place + "object T: a " + before, place + "object T: a " + after);
    }

    /** Takes pairs of versions, which have to fare alike. */
    private void row(String change, String... versions) {
        Set<String> cells = new HashSet<>();
        for (int i = 0; i < versions.length; i += 2) {
            RunResult result = Comparisons.of(versions[i], versions[i + 1]);
            boolean newClient = result.verdicts().stream()
                    .anyMatch(verdict -> verdict.finding() != null
                            && (verdict.symptom().id().startsWith(Symptom.BREAKS_NEW_CLIENT)
                                    || verdict.finding().details().containsKey(BreakReport.REVERSE)));
            boolean oldClient =
                    Comparisons.symptoms(result).stream().anyMatch(id -> id.startsWith(Symptom.BREAKS_OLD_CLIENT));
            assertThat(result.verdicts())
                    .as(change)
                    .allMatch(verdict ->
                            verdict.finding() == null || !verdict.exchange().isEmpty());
            cells.add((!result.passed() ? "**fails**" : oldClient ? "warns" : "works") + " | "
                    + (newClient ? "warns" : "works"));
        }
        assertThat(cells).as(change).hasSize(1);
        table.append("| " + change + " | " + cells.iterator().next() + " |\n");
    }
}
