package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows, without the kit, that the shop is right with no bug switched on and that each bug is real. */
final class ShopTest {
    private static final String CATEGORIES = "/catalog/categories";
    private static final String PRODUCTS = "/catalog/products";
    private static final String CUSTOMERS = "/crm/customers";
    private static final String ORDERS = "/sales/orders";
    private static final String CARD = "{'type':'card','card':{'holder':'A buyer'}}";

    @ParameterizedTest
    @EnumSource(Bug.class)
    void aBugShowsOnlyWhenItIsOn(Bug bug) {
        Probe probe = probe(bug);
        assertThat(probe.observe(Set.of())).as("off").isEqualTo(probe.right());
        assertThat(probe.observe(Set.of(bug))).as("on").isEqualTo(probe.wrong());
        assertThat(probe.observe(EnumSet.allOf(Bug.class)))
                .as("with all other bugs")
                .isEqualTo(probe.wrong());
    }

    @Test
    void deletingWhatWasCreatedRestoresTheSnapshot() {
        try (Shop shop = Shop.start(Set.of(), Duration.ofMillis(1))) {
            ShopClient c = new ShopClient(shop, shop.token());
            Map<String, String> before = shop.snapshot();
            String product = product(c, "");
            c.upload(product + "/image", new byte[] {1}).ok();
            String customer = customer(c, "A buyer");
            address(c, customer);
            String order = ORDERS + "/" + placeOrder(c, customer, product, CARD).at("/id");
            String report = report(c);
            assertThat(shop.snapshot()).hasSize(before.size() + 6).containsAllEntriesOf(before);

            assertThat(c.as(shop.otherToken()).delete(product).status()).isEqualTo(404);
            assertThat(c.delete(customer).status()).isEqualTo(409);
            List.of(order, customer, product).forEach(path -> c.delete(path).ok());
            c.post("/reports/delete", report).ok();
            assertThat(shop.snapshot()).isEqualTo(before);
        }
    }

    @Test
    void aCategoryCanBeReadAndDeletedWhateverItsName() {
        try (Shop shop = Shop.start(Set.of())) {
            ShopClient c = new ShopClient(shop, shop.token());
            for (String name : List.of("a/b", "a+b", " a b ", "a;b=c", "100%", "%2F", "a?b#c", "{a}", "*", "€😀")) {
                c.post(CATEGORIES, "{'name':'" + name + "'}").ok();
                String path = CATEGORIES + "/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
                assertThat(c.get(path).at("/name")).isEqualTo(name);
                c.delete(path).ok();
            }
        }
    }

    private static Probe probe(Bug bug) {
        return switch (bug) {
            case NAME_DECODED_TWICE ->
                new Probe(200, 404, c -> {
                    c.post(CATEGORIES, "{'name':'a%41'}").ok();
                    return c.get(CATEGORIES + "/a%2541").status();
                });
            case NAME_CUT_AT_QUESTION_MARK ->
                new Probe(404, 204, c -> c.delete(CATEGORIES + "/sale%3Fx").status());
            case DUPLICATE_NAME_CRASHES ->
                new Probe(409, 500, c -> c.post(CATEGORIES, "{'name':'books'}").status());
            case ABSENT_PHONE_CRASHES ->
                new Probe(200, 500, c -> c.post(CUSTOMERS, "{'fullName':'A','email':'a@example.com','newsletter':true}")
                        .status());
            case ABSENT_WEIGHT_BREAKS_LIST ->
                new Probe(200, 500, c -> {
                    product(c, "");
                    return c.get(PRODUCTS).status();
                });
            case APARTMENT_LOST ->
                new Probe("4b", "", c -> {
                    String customer = customer(c, "A");
                    return c.get(customer + address(c, customer)).at("/apartment");
                });
            case NAME_STORED_AS_LATIN_1 ->
                new Probe("Łódź", "?ód?", c -> c.get(customer(c, "Łódź")).at("/fullName"));
            case DESCRIPTION_TRUNCATED ->
                new Probe(2000, 255, c -> c.get(product(c, ",'description':'" + "x".repeat(2000) + "'"))
                        .at("/description")
                        .length());
            case WEIGHT_STORED_AS_FLOAT ->
                new Probe("0.1", "0.10000000149011612", c -> c.get(product(c, ",'weightKg':0.1"))
                        .at("/weightKg"));
            case IMAGE_STORED_AS_TEXT ->
                new Probe("[-1]", "[-17, -65, -67]", c -> {
                    String image = product(c, "") + "/image";
                    c.upload(image, new byte[] {-1}).ok();
                    return Arrays.toString(c.get(image).ok().body().asNewByteArray());
                });
            case LIST_OMITS_TAGS -> new Probe("gift", "", c -> c.get(PRODUCTS).at("/products/0/tags/0"));
            case EXTRA_RESULT_FIELD ->
                new Probe(5, 6, c -> awaitReport(c, report(c)).size());
            case UPDATE_LOSES_PRICE ->
                new Probe("7", "100", c -> {
                    String product = product(c, "");
                    update(c, product, 7).ok();
                    return c.get(product).at("/priceCents");
                });
            case REJECTED_UPDATE_STORED ->
                new Probe("Old", "New", c -> {
                    String product = product(c, "");
                    assertThat(update(c, product, -1).status()).isEqualTo(400);
                    return c.get(product).at("/title");
                });
            case STALE_VERSION_ACCEPTED ->
                new Probe(409, 200, c -> {
                    String product = product(c, "");
                    update(c, product, 7).ok();
                    return update(c, product, 8).status();
                });
            case SECOND_CANCEL_CRASHES ->
                new Probe(409, 500, c -> {
                    String cancel = order(c) + "/cancel";
                    c.post(cancel, "").ok();
                    return c.post(cancel, "").status();
                });
            case CANCEL_LOSES_NOTE ->
                new Probe("Ring twice", "", c -> {
                    String order = order(c);
                    c.post(order + "/cancel", "").ok();
                    return c.get(order).at("/note");
                });
            case SHIPPED_ORDER_CRASHES ->
                new Probe(200, 500, c -> {
                    String order = order(c);
                    c.post(order + "/ship", "{'trackingNumber':'T1'}").ok();
                    return c.get(order).status();
                });
            case DELETED_CUSTOMER_READABLE ->
                new Probe(404, 200, c -> {
                    String customer = customer(c, "A");
                    c.delete(customer).ok();
                    return c.get(customer).status();
                });
            case DELETED_PRODUCT_BREAKS_ORDER ->
                new Probe(200, 500, c -> {
                    String order = order(c);
                    c.delete(PRODUCTS + "/" + c.get(order).at("/lines/0/productId"))
                            .ok();
                    return c.get(order).status();
                });
            case ADDRESS_UNDER_ANY_CUSTOMER ->
                new Probe(404, 200, c -> c.get(customer(c, "A") + address(c, customer(c, "B")))
                        .status());
            case CATEGORY_IN_USE_CRASHES ->
                new Probe(409, 500, c -> c.delete(CATEGORIES + "/books").status());
            case SECOND_DELETE_CRASHES ->
                new Probe(404, 500, c -> {
                    String order = order(c);
                    c.delete(order).ok();
                    return c.delete(order).status();
                });
            case PAGES_OVERLAP -> new Probe(3, 5, c -> countByPaging(c, PRODUCTS, "products"));
            case PAGES_SKIP_AN_ITEM -> new Probe(3, 2, c -> countByPaging(c, ORDERS, "orders"));
            case PAGING_NEVER_ENDS -> new Probe(4, "endless", c -> countByPaging(c, CATEGORIES, "categories"));
            case LATER_PAGE_CRASHES ->
                new Probe(200, 500, c -> c.get(CUSTOMERS + "?pageToken="
                                + c.get(CUSTOMERS + "?pageSize=1").at("/nextPageToken"))
                        .status());
            case TOKEN_NOT_CHECKED ->
                new Probe(401, 200, c -> c.as("unknown").get(ORDERS).status());
            case OTHER_USER_READS_ORDER ->
                new Probe(
                        403, 200, c -> c.as(c.shop().otherToken()).get(order(c)).status());
            case OTHER_USER_DELETES_REPORT ->
                new Probe(404, 204, c -> c.as(c.shop().otherToken())
                        .post("/reports/delete", report(c))
                        .status());
            case UNKNOWN_ENUM_CRASHES ->
                new Probe(400, 500, c -> createProduct(c, "BROKEN", "").status());
            case UNKNOWN_VARIANT_CRASHES ->
                new Probe(400, 500, c -> placeOrder(c, customer(c, "A"), product(c, ""), "{'type':'cash','cash':{}}")
                        .status());
            case TOKEN_IN_ERROR ->
                new Probe(false, true, c -> c.get(PRODUCTS + "/none").text().contains(c.token()));
            case STACK_TRACE_IN_ERROR ->
                new Probe(false, true, c -> {
                    ShopClient.Reply reply = createReport(c, 2019);
                    assertThat(reply.json().at("/parameters/field").asText()).isEqualTo("endTime");
                    return reply.text().contains("ReportResource.java:");
                });
            case MALFORMED_INPUT_CRASHES ->
                new Probe(
                        List.of(422, 400),
                        List.of(500, 500),
                        c -> List.of(
                                c.post(PRODUCTS, "[]").status(),
                                c.get(ORDERS + "?pageSize=x").status()));
        };
    }

    private static ShopClient.Reply createProduct(ShopClient c, String condition, String moreFields) {
        return c.post(
                PRODUCTS,
                "{'title':'Old','categoryName':'books','priceCents':100,'condition':'%s'%s}"
                        .formatted(condition, moreFields));
    }

    private static String product(ShopClient c, String moreFields) {
        return PRODUCTS + "/" + createProduct(c, "NEW", moreFields).at("/id");
    }

    private static ShopClient.Reply update(ShopClient c, String product, int price) {
        return c.put(product, "{'version':1,'title':'New','priceCents':" + price + "}");
    }

    private static String customer(ShopClient c, String name) {
        String body = "{'fullName':'" + name + "','email':'a@example.com','phone':'1','newsletter':true}";
        return CUSTOMERS + "/" + c.post(CUSTOMERS, body).at("");
    }

    /** Returns the new address's path below its customer. */
    private static String address(ShopClient c, String customer) {
        String body = "{'street':'1 Mill Lane','apartment':'4b','city':'York','postalCode':'YO1'}";
        return "/addresses/" + c.post(customer + "/addresses", body).at("/id");
    }

    private static ShopClient.Reply placeOrder(ShopClient c, String customer, String product, String payment) {
        return c.post(
                ORDERS,
                "{'customerId':'%s','lines':[{'productId':'%s','quantity':1}],'payment':%s,'note':'Ring twice'}"
                        .formatted(c.get(customer).at("/id"), c.get(product).at("/id"), payment));
    }

    private static String order(ShopClient c) {
        return ORDERS + "/"
                + placeOrder(c, customer(c, "A"), product(c, ""), CARD).at("/id");
    }

    private static ShopClient.Reply createReport(ShopClient c, int endYear) {
        return c.post(
                "/reports/create",
                "{'title':'Sales','startTime':'2020-01-01T00:00:00Z','endTime':'" + endYear + "-01-01T00:00:00Z'}");
    }

    /** Returns the body that reads or deletes the new report. */
    private static String report(ShopClient c) {
        return createReport(c, 2021).ok().text();
    }

    private static JsonNode awaitReport(ShopClient c, String report) {
        long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
        ShopClient.Reply reply;
        do {
            reply = c.post("/reports/get", report);
        } while (reply.status() == 404 && System.nanoTime() - deadline < 0);
        return reply.ok().json();
    }

    private static Object countByPaging(ShopClient c, String path, String field) {
        int count = 0;
        String query = "";
        for (int pages = 0; pages < 10; pages++) {
            JsonNode page = c.get(path + "?pageSize=1" + query).ok().json();
            count += page.get(field).size();
            if (!page.hasNonNull("nextPageToken")) {
                return count;
            }
            query = "&pageToken=" + page.get("nextPageToken").asText();
        }
        return "endless";
    }

    /** Some calls, and what they return without and with a bug. */
    private record Probe(Object right, Object wrong, Function<ShopClient, Object> calls) {
        Object observe(Set<Bug> bugs) {
            try (Shop shop = Shop.start(bugs)) {
                return calls.apply(new ShopClient(shop, shop.token()));
            }
        }
    }
}
