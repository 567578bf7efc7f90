package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which writes of differently shaped APIs go out under --allow-writes. */
class WriteChoiceTest {
    private static final String DOCS = """
            alias DocId: integer
            object Doc: id DocId, title string
            """;

    @TempDir
    Path folder;

    private final AtomicInteger lastId = new AtomicInteger(1000);
    private final Map<String, String> createdAt = new ConcurrentHashMap<>();

    /** Each API also has createDoc, at POST /docs. */
    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '|', textBlock = """
            false | POST receiveDoc /inbox returns Doc; GET peek /inbox/{id} returns Doc: path id DocId
            false | POST setConfig /config returns Doc: body text string; GET section /config/{name} returns string: path name string
            false | PUT registerWebhook /webhook: body url string
            false | POST newPassword /me/password: body password string
            false | POST createPurgeJob /jobs returns uuid
            false | POST createOrUpdateLimit /limit: body limit integer
            false | POST getTimestamps /timestamps/{space} returns safelong: path space string
            false | POST createTransfer /transfers: body transfer Transfer; object Transfer: fromAccount safelong; GET accounts /accounts returns list<string>
            false | POST mergeDoc /docs/{id}/merge: path id DocId, body duplicate safelong
            false | PUT replaceDocs /docs: body docs list<Doc>
            false | DELETE deleteOrder /orders/{id}: path id DocId; GET getOrder /orders/{id} returns string: path id DocId; GET getDoc /docs/{id} returns Doc: path id DocId
            true  | POST createClaim /claims: body text string
            true  | POST updateDocTitle /update-title: body doc Doc
            true  | POST deleteDocs /delete-docs: body ids list<DocId>
            true  | PUT updateDoc /docs/{id}: path id DocId, body change Change; object Change: taxId string
            true  | PUT label /docs/{id}/labels/{label}: path id DocId, path label string
            true  | POST getDocs /get-docs returns list<Doc>: body ids list<DocId>
            """)
    void aWriteGoesOutOnlyIfTheIrShowsThatItIsSafe(boolean sent, String definitions) throws IOException {
        String[] first = definitions.split(" ", -1);
        String path = first[2].replace(":", "").replaceAll("\\{\\w+}", "[^/]+");
        try (Application server = start(
                DOCS + "POST createDoc /docs returns Doc: body title string\n" + definitions.replace("; ", "\n"))) {
            server.verify("--allow-writes", "--budget", 8);

            assertThat(server.writes()).contains("POST /docs");
            assertThat(server.writes().stream().anyMatch(write -> write.matches(first[0] + " " + path)))
                    .isEqualTo(sent);
        }
    }

    @Test
    void anIdIsUsedOnlyWhereItWasCreated() throws IOException {
        Path samples = Files.writeString(folder.resolve("samples.yml"), "tenant: [north]");
        try (Application server = start(DOCS + """
                enum Stage: DRAFT, PUBLISHED
                POST createDoc /{stage}/docs returns Doc: path stage Stage, query tenant optional<string>
                DELETE deleteDoc /{stage}/docs/{id}: path stage Stage, path id DocId, query tenant optional<string>
                """)) {
            server.verify("--allow-writes", "--samples", samples);

            assertThat(server.requests)
                    .filteredOn(request -> request.method().equals("DELETE"))
                    .map(Request::target)
                    .anyMatch(target -> target.endsWith("?tenant=north"))
                    .allMatch(target ->
                            target.replaceFirst("/\\d+", "").equals(createdAt.get(target.replaceAll("\\D", ""))));
        }
    }

    @Test
    void aNewResourceRefersToNoIdThatCouldBeReal() throws IOException {
        try (Application server = start("""
                alias DocId: string
                object Doc: id DocId, title string
                object Refund: docId DocId, orderId string
                POST createDoc /docs returns Doc
                POST createRefund /refunds: body refund Refund
                """)) {
            server.verify("--allow-writes");

            assertThat(server.requests)
                    .filteredOn(request -> request.isWrite() && request.path().equals("/refunds"))
                    .map(request -> request.body().text())
                    .isNotEmpty()
                    .noneMatch(body -> body.matches(".*[:\"](41|007)[,}\"].*"));
        }
    }

    @Test
    void theRunsOwnChildOfASampleIsDeletedAndTheSampleIsNot() throws IOException {
        Path samples = Files.writeString(folder.resolve("samples.yml"), "project: [apollo]");
        try (Application server = start(DOCS + """
                POST createDoc /projects/{project}/docs returns Doc: path project string
                DELETE deleteDoc /projects/{project}/docs/{id}: path project string, path id DocId
                PUT pinDoc /projects/{project}/pinned/{id}: path project string, path id DocId
                DELETE deleteProject /projects/{project}: path project string
                """)) {
            server.verify("--allow-writes", "--samples", samples).exitsWith(0);

            assertThat(server.writes())
                    .map(write -> write.replaceAll("\\d{4}", "N"))
                    .containsOnly("POST /projects/apollo/docs", "DELETE /projects/apollo/docs/N");
        }
    }

    private Application start(String api) throws IOException {
        String quote = api.contains("DocId: string") ? "\"" : "";
        return new Application(folder, api, call -> {
            if (!call.endpoint().equals("createDoc")) {
                return Application.NOTHING;
            }
            createdAt.put(
                    Integer.toString(lastId.incrementAndGet()), call.request().target());
            return Application.json("{\"id\":" + quote + lastId + quote + ",\"title\":\"a\"}");
        });
    }
}
