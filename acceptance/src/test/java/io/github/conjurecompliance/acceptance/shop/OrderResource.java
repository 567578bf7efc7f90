package io.github.conjurecompliance.acceptance.shop;

import com.example.shop.Order;
import com.example.shop.OrderLine;
import com.example.shop.OrderPage;
import com.example.shop.OrderStatus;
import com.example.shop.Payment;
import com.example.shop.PlaceOrderRequest;
import com.example.shop.ShipOrderRequest;
import com.example.shop.ShopErrors;
import com.example.shop.UndertowOrderService;
import com.palantir.conjure.java.lib.SafeLong;
import com.palantir.tokens.auth.AuthHeader;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Orders, which are placed and then either shipped or cancelled. */
final class OrderResource implements UndertowOrderService {
    private final Database db;
    private final Set<Bug> bugs;

    OrderResource(Database db, Set<Bug> bugs) {
        this.db = db;
        this.bugs = bugs;
    }

    @Override
    public Order placeOrder(AuthHeader auth, PlaceOrderRequest request) {
        String user = Users.authenticate(auth);
        Validate.that(!request.getLines().isEmpty(), "lines", "must not be empty");
        Validate.that(request.getLines().size() <= 50, "lines", "must have at most 50 items");
        request.getLines().forEach(line -> Validate.between("quantity", line.getQuantity(), 1, 1000));
        Validate.optionalText("note", request.getNote(), 500);
        validate(request.getPayment());
        synchronized (db) {
            db.customers.get(user, request.getCustomerId());
            request.getAddressId()
                    .ifPresent(id -> Validate.that(
                            db.addresses.get(user, id).getCustomerId().equals(request.getCustomerId()),
                            "addressId",
                            "must be an address of the customer"));
            long total = 0;
            for (OrderLine line : request.getLines()) {
                total += db.products
                                .get(user, line.getProductId())
                                .getPriceCents()
                                .longValue()
                        * line.getQuantity();
            }
            return save(
                    user,
                    Order.builder()
                            .id(db.orders.newId())
                            .status(OrderStatus.PLACED)
                            .customerId(request.getCustomerId())
                            .addressId(request.getAddressId())
                            .lines(request.getLines())
                            .payment(request.getPayment())
                            .note(request.getNote())
                            .totalCents(SafeLong.of(total))
                            .placedAt(Database.now())
                            .build());
        }
    }

    @Override
    public Order getOrder(AuthHeader auth, String id) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            String owner = bugs.contains(Bug.OTHER_USER_READS_ORDER)
                    ? db.orders.ownerOf(id).orElse(user)
                    : user;
            Order order = ownOrder(owner, id);
            if (bugs.contains(Bug.SHIPPED_ORDER_CRASHES) && order.getStatus().equals(OrderStatus.SHIPPED)) {
                throw new IllegalStateException("No carrier is configured");
            }
            if (bugs.contains(Bug.DELETED_PRODUCT_BREAKS_ORDER)
                    && order.getLines().stream()
                            .anyMatch(line ->
                                    db.products.find(owner, line.getProductId()).isEmpty())) {
                throw new IllegalStateException("An order line has no product");
            }
            return order;
        }
    }

    @Override
    public OrderPage listOrders(AuthHeader auth, OptionalInt pageSize, Optional<String> pageToken) {
        String user =
                bugs.contains(Bug.TOKEN_NOT_CHECKED) ? Users.find(auth).orElse(Users.FIRST) : Users.authenticate(auth);
        synchronized (db) {
            Optional<Order> skipped = bugs.contains(Bug.PAGES_SKIP_AN_ITEM) && pageToken.isPresent()
                    ? db.orders.page(user, order -> true, pageSize, pageToken).items().stream()
                            .findFirst()
                    : Optional.empty();
            Table.Page<Order> page =
                    db.orders.page(user, order -> !skipped.equals(Optional.of(order)), pageSize, pageToken);
            return OrderPage.builder()
                    .orders(page.items())
                    .nextPageToken(page.nextToken())
                    .build();
        }
    }

    @Override
    public Order cancelOrder(AuthHeader auth, String id) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            Order order = ownOrder(user, id);
            if (bugs.contains(Bug.SECOND_CANCEL_CRASHES) && order.getStatus().equals(OrderStatus.CANCELLED)) {
                throw new IllegalStateException("The payment was already refunded");
            }
            requireOpen(order);
            return save(
                    user,
                    Order.builder()
                            .from(order)
                            .status(OrderStatus.CANCELLED)
                            .note(bugs.contains(Bug.CANCEL_LOSES_NOTE) ? Optional.empty() : order.getNote())
                            .build());
        }
    }

    @Override
    public Order shipOrder(AuthHeader auth, String id, ShipOrderRequest request) {
        String user = Users.authenticate(auth);
        Validate.text("trackingNumber", request.getTrackingNumber(), 64);
        synchronized (db) {
            Order order = ownOrder(user, id);
            requireOpen(order);
            return save(
                    user,
                    Order.builder()
                            .from(order)
                            .status(OrderStatus.SHIPPED)
                            .trackingNumber(request.getTrackingNumber())
                            .build());
        }
    }

    @Override
    public void deleteOrder(AuthHeader auth, String id) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            if (bugs.contains(Bug.SECOND_DELETE_CRASHES)
                    && db.orders.ownerOf(id).isEmpty()) {
                throw new IllegalStateException("Expected to delete 1 row, but deleted 0");
            }
            ownOrder(user, id);
            db.orders.remove(user, id);
        }
    }

    private Order ownOrder(String user, String id) {
        return db.orders
                .find(user, id)
                .orElseThrow(
                        () -> db.orders.ownerOf(id).isPresent() ? ShopErrors.notYourOrder(id) : db.orders.notFound());
    }

    private Order save(String user, Order order) {
        db.orders.put(user, order.getId(), order);
        return order;
    }

    private static void requireOpen(Order order) {
        if (!order.getStatus().equals(OrderStatus.PLACED)) {
            throw ShopErrors.orderClosed(order.getStatus());
        }
    }

    private void validate(Payment payment) {
        payment.accept(Payment.Visitor.<Payment>builder()
                .card(card -> {
                    Validate.text("holder", card.getHolder(), 100);
                    return payment;
                })
                .invoice(invoice -> {
                    Validate.email("billingEmail", invoice.getBillingEmail());
                    return payment;
                })
                .unknown(type -> {
                    throw bugs.contains(Bug.UNKNOWN_VARIANT_CRASHES)
                            ? new IllegalStateException("Unhandled kind of payment")
                            : ShopErrors.invalidField("payment", "must be card or invoice");
                })
                .build());
    }
}
