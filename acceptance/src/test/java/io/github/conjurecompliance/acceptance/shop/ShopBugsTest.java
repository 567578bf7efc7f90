package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.plain.BenchForApplications;
import io.github.conjurecompliance.adapter.RunningServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The kit finds each bug of the shop in the test that is meant for it, names it, and leaves the shop's data as it was. */
class ShopBugsTest {
    private static final BenchForApplications BENCH = new BenchForApplications(Path.of("target/ir/shop.conjure.json"));

    private static final String EXPECTED = """
            NAME_DECODED_TWICE           getCategory/decodes-the-path                   path-decoded-wrongly
            NAME_CUT_AT_QUESTION_MARK    deleteCategory/decodes-the-path                path-decoded-wrongly
            DUPLICATE_NAME_CRASHES       createCategory/answers-the-same-values-twice   internal-error-on-repeated-value
            ABSENT_PHONE_CRASHES         createCustomer/answers-the-smallest-*          internal-error-on-absent-optional
            ABSENT_WEIGHT_BREAKS_LIST    createProduct/stores-the-smallest-request      internal-error-on-stored-value
            APARTMENT_LOST               addAddress/stores-the-fullest-request          value-dropped
            NAME_STORED_AS_LATIN_1       createCustomer/stores-boundary-values          non-ascii-changed
            DESCRIPTION_TRUNCATED        createProduct/stores-boundary-values           string-cut-short
            WEIGHT_STORED_AS_FLOAT       createProduct/stores-boundary-values           double-digits-lost
            IMAGE_STORED_AS_TEXT         uploadImage/stores-boundary-values             changes-binary
            LIST_OMITS_TAGS              createProduct/stores-the-fullest-request       element-dropped
            EXTRA_RESULT_FIELD           getReport/answers-the-smallest-*               writes-unknown-field
            UPDATE_LOSES_PRICE           updateProduct/stores-an-update                 update-lost
            REJECTED_UPDATE_STORED       updateProduct/stores-no-rejected-request       rejected-write-stored
            STALE_VERSION_ACCEPTED       updateProduct/refuses-a-stale-version          stale-version-accepted
            SECOND_CANCEL_CRASHES        cancelOrder/works-once-and-twice               internal-error-in-later-state
            CANCEL_LOSES_NOTE            cancelOrder/works-once-and-twice               write-erases-other-value
            SHIPPED_ORDER_CRASHES        shipOrder/works-once-and-twice                 internal-error-in-later-state
            DELETED_CUSTOMER_READABLE    deleteCustomer/deletes-the-resource            usable-after-delete
            DELETED_PRODUCT_BREAKS_ORDER deleteProduct/leaves-no-dangling-id            internal-error-after-delete
            ADDRESS_UNDER_ANY_CUSTOMER   getAddress/keeps-a-child-to-its-parent         found-under-other-parent
            CATEGORY_IN_USE_CRASHES      deleteCategory/leaves-no-dangling-id           internal-error-in-later-state
            SECOND_DELETE_CRASHES        deleteOrder/deletes-the-resource               internal-error-after-delete
            PAGES_OVERLAP                listProducts/lists-each-item-once              pages-repeat-an-item
            PAGES_SKIP_AN_ITEM           listOrders/lists-each-item-once                pages-miss-an-item
            PAGING_NEVER_ENDS            listCategories/lists-each-item-once            paging-never-ends
            LATER_PAGE_CRASHES           listCustomers/lists-each-item-once             internal-error-on-page
            TOKEN_NOT_CHECKED            listOrders/refuses-an-unknown-token            unknown-token-accepted
            OTHER_USER_READS_ORDER       getOrder/refuses-another-user                  other-user-has-access
            OTHER_USER_DELETES_REPORT    deleteReport/refuses-another-user              other-user-has-access
            UNKNOWN_ENUM_CRASHES         createProduct/answers-an-unknown-value         internal-error-on-undeclared-value
            UNKNOWN_VARIANT_CRASHES      placeOrder/answers-an-unknown-value            internal-error-on-undeclared-value
            TOKEN_IN_ERROR               getProduct/shows-no-secret-in-an-error         error-shows-token
            STACK_TRACE_IN_ERROR         createReport/s*                                error-shows-stack-trace
            MALFORMED_INPUT_CRASHES      createProduct/rejects-*                        server-error-on-any-invalid-input
            """;

    @ParameterizedTest
    @EnumSource(Bug.class)
    void findsTheBug(Bug bug) {
        try (Shop shop = Shop.start(Set.of(bug))) {
            Map<String, String> before = shop.snapshot();
            assertThat(failure(shop, bug).symptom()).isEqualTo(expected(bug).get(2));
            assertThat(shop.snapshot()).isEqualTo(before);
        }
    }

    /** The script gets its ids and its page token from the new server's own responses. */
    @ParameterizedTest
    @CsvSource({
        "DELETED_PRODUCT_BREAKS_ORDER, 500, 200",
        "LATER_PAGE_CRASHES, 500, 200",
        "SECOND_CANCEL_CRASHES, 500, 409",
        "STALE_VERSION_ACCEPTED, 200, 409",
        "OTHER_USER_READS_ORDER, 200, 403",
        "ADDRESS_UNDER_ANY_CUSTOMER, 200, 404",
        "NAME_CUT_AT_QUESTION_MARK, 204, 404",
        "OTHER_USER_DELETES_REPORT, 204, 404"
    })
    void theScriptOfAFailureShowsTheBugOnAFreshServer(Bug bug, int withBug, int without) throws Exception {
        assumeTrue(shell("command -v curl && command -v jq", Map.of()).contains("jq"), "curl and jq are needed");
        String script;
        try (Shop shop = Shop.start(Set.of(bug))) {
            script = failure(shop, bug).curl().replace(shop.uri().toString(), "BASE");
        }
        for (Set<Bug> bugs : List.of(Set.of(bug), Set.<Bug>of())) {
            try (Shop fresh = Shop.start(bugs)) {
                assertThat(shell(
                                script.replace("BASE", fresh.uri().toString()),
                                Map.of("TOKEN", fresh.token(), "OTHER_TOKEN", fresh.otherToken(), "no_proxy", "*")))
                        .as(script)
                        .startsWith("HTTP/1.1 " + (bugs.isEmpty() ? without : withBug));
            }
        }
    }

    private static BenchForApplications.Failure failure(Shop shop, Bug bug) {
        return BENCH.failureOf(
                        RunningServer.at(shop.uri()).token(shop.token()).otherToken(shop.otherToken()),
                        "**." + expected(bug).get(1))
                .orElseThrow();
    }

    private static List<String> expected(Bug bug) {
        return EXPECTED.lines()
                .map(line -> List.of(line.split(" +", -1)))
                .filter(words -> words.get(0).equals(bug.name()))
                .findFirst()
                .orElseThrow();
    }

    private static String shell(String script, Map<String, String> environment) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }
}
