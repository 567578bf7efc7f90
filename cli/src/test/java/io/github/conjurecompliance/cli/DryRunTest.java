package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code --dry-run} says about where ids come from, for APIs of many styles. */
class DryRunTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        getOrder id: created by placeOrder, field id | POST placeOrder /orders returns Item; GET getOrder /orders/{id} returns Item: path id string
        getOrder orderId: created by createOrder$ | POST createOrder /orders returns string; GET getOrder /orders/{orderId}: path orderId string
        getTag name: created by addTag, under a new name | object Tag: name string; POST addTag /tags: body tag Tag; GET getTag /tags/{name} returns Tag: path name string
        getFlag key: created by putFlag, under a new name | PUT putFlag /flags/{key}: path key string, body on boolean; GET getFlag /flags/{key} returns boolean: path key string
        getReport Ref.reportId: created by createReport, field reportId | object Ref: reportId string; POST createReport /create returns Ref; POST getReport /get returns Item: body request Ref
        buy Line.sku: created by createProduct, under a new name | object Product: sku string; object Line: sku string; POST createProduct /products: body product Product; GET get /products/{sku}: path sku string; POST buy /buy: body lines list<Line>
        pay Payment.fromAccountId: created by createAccount, field id | object Payment: fromAccountId string; object Account: id string; POST createAccount /accounts returns Account; POST pay /pay: body payment Payment
        getItem itemId: created by addItem, field items.id | object Cart: id string, items list<Item>; POST addItem /carts/{cart}/items returns Cart: path cart string; GET getItem /carts/{cart}/items/{itemId}: path cart string, path itemId string
        getCountry code: found by listCountries, field code | object Country: code string, name string; GET listCountries /countries returns list<Country>; GET getCountry /countries/{code}: path code string
        getInvoice id: not linked. To give a value, add to --samples: ExampleService.getInvoice.id | POST createItem /items returns Item; GET getInvoice /invoices/{id}: path id string
        getCluster id: found by createCluster | POST createCluster /clusters returns Item; GET getCluster /clusters/{id}: path id string
        getFile path: created by putFile | PUT putFile /files/{path:.+}: path path string, body text string; GET getFile /files/{path:.+} returns string: path path string
        getItem id: not linked | POST createItem /items returns Item; GET getItem /items/{id}: path id integer
        removeMember userId: not linked | object Member: userId string; POST addMember /members: body member Member; DELETE removeMember /members/{userId}: path userId string
        """)
    void linksAnIdToTheEndpointThatGivesIt(String line, String definitions) throws IOException {
        assertThat(dryRun("object Item: id string\n" + definitions.replace("; ", "\n"), "--allow-writes"))
                .containsPattern("(?m)^  ExampleService\\." + line.replace("by ", "by ExampleService."));
    }

    @Test
    void saysWhichWritesWouldBeSentAndSendsNone() throws IOException {
        try (Application server = new Application(folder, """
                POST createNote /notes returns string
                DELETE deleteNote /notes/{id}: path id string
                DELETE clear /notes
                """, call -> Application.NOTHING)) {
            assertThat(server.verify("--dry-run", "--allow-writes").exitsWith(0).out())
                    .containsPattern("POST /notes .*which ExampleService.deleteNote deletes afterwards")
                    .containsPattern("DELETE /notes/\\{id} .*changes only the run's own resources")
                    .containsPattern("DELETE /notes .*Not sent.*--disposable");
            assertThat(server.requests).isEmpty();
            assertThat(folder.resolve("reports")).doesNotExist();
        }
    }

    @Test
    void linksThePathParametersOfAPublicApi() {
        Path ir = Path.of(System.getProperty("project.root"))
                .resolveSibling("shared/real-apis/open-faith-map.conjure.json");
        assumeTrue(Files.exists(ir), "There is no " + ir);
        assertThat(Invocation.of("verify-server", "--ir", ir, "--dry-run", "--allow-writes", "--budget", 4)
                        .exitsWith(0)
                        .out())
                .contains(
                        "36 of 36 path parameters have a source",
                        "getUnit unitId: found by CoreService.listUnits, field units.id")
                .containsPattern("updateDocument documentId: created by \\w+.createDocument, field id");
    }

    private String dryRun(String api, String option) throws IOException {
        return Invocation.of(
                        "verify-server",
                        "--ir",
                        Files.writeString(folder.resolve("api.json"), Irs.text(api)),
                        "--dry-run",
                        "--budget",
                        4,
                        option)
                .exitsWith(0)
                .out();
    }
}
