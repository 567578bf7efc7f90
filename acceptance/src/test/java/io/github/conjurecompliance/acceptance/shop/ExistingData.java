package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.shop.AddAddressRequest;
import com.example.shop.CardPayment;
import com.example.shop.Category;
import com.example.shop.Condition;
import com.example.shop.CreateCustomerRequest;
import com.example.shop.CreateProductRequest;
import com.example.shop.CreateReportRequest;
import com.example.shop.OrderLine;
import com.example.shop.Payment;
import com.example.shop.PlaceOrderRequest;
import com.palantir.conjure.java.lib.Bytes;
import com.palantir.conjure.java.lib.SafeLong;
import com.palantir.tokens.auth.AuthHeader;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** The data that each user has before the first request. */
final class ExistingData {
    private ExistingData() {}

    static void addTo(Database db) {
        for (String token : List.of(Users.FIRST_TOKEN, Users.SECOND_TOKEN)) {
            add(db, AuthHeader.valueOf(token));
        }
    }

    private static void add(Database db, AuthHeader auth) {
        CatalogResource catalog = new CatalogResource(db, Set.of());
        CustomerResource customers = new CustomerResource(db, Set.of());
        OrderResource orders = new OrderResource(db, Set.of());
        String user = Users.authenticate(auth);

        // Nothing refers to this category, so nothing keeps a careless caller from deleting it.
        catalog.createCategory(auth, Category.builder().name("sale").build());
        for (String name : List.of("books", "games", "tools")) {
            catalog.createCategory(
                    auth,
                    Category.builder().name(name).description("All our " + name).build());
            String product = catalog.createProduct(
                            auth,
                            CreateProductRequest.builder()
                                    .title("A box of " + name)
                                    .categoryName(name)
                                    .condition(Condition.NEW)
                                    .priceCents(SafeLong.of(2499))
                                    .weightKg(1.5)
                                    .tags("gift")
                                    .build())
                    .getId();
            db.images.put(user, product, Bytes.from(("A picture of " + name).getBytes(UTF_8)));
            String customer = customers.createCustomer(
                    auth,
                    CreateCustomerRequest.builder()
                            .fullName("A buyer of " + name)
                            .email(name + "." + user + "@example.com")
                            .newsletter(false)
                            .build());
            String address = customers
                    .addAddress(
                            auth,
                            customer,
                            AddAddressRequest.builder()
                                    .street("1 High Street")
                                    .city("Leeds")
                                    .postalCode("LS1 1AA")
                                    .build())
                    .getId();
            orders.placeOrder(
                    auth,
                    PlaceOrderRequest.builder()
                            .customerId(customer)
                            .addressId(address)
                            .lines(OrderLine.of(product, 2))
                            .payment(Payment.card(CardPayment.of("A buyer of " + name)))
                            .build());
        }
        new ReportResource(db, Set.of(), Duration.ZERO)
                .createReport(
                        auth,
                        CreateReportRequest.of("Last month", Database.now().minusMonths(1), Database.now()));
    }
}
