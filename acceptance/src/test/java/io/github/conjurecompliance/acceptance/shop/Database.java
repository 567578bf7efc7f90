package io.github.conjurecompliance.acceptance.shop;

import com.example.shop.Address;
import com.example.shop.Category;
import com.example.shop.Customer;
import com.example.shop.Order;
import com.example.shop.Product;
import com.example.shop.SalesReport;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.lib.Bytes;
import com.palantir.conjure.java.serialization.ObjectMappers;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that the shop stores. A block that is synchronized on the database is a transaction. */
final class Database {
    private static final ObjectMapper JSON = ObjectMappers.newServerObjectMapper();

    final Table<Category> categories = new Table<>("category");
    final Table<Product> products = new Table<>("product");
    final Table<Bytes> images = new Table<>("image");
    final Table<Customer> customers = new Table<>("customer");
    final Table<Address> addresses = new Table<>("address");
    final Table<Order> orders = new Table<>("order");
    final Table<StoredReport> reports = new Table<>("report");

    static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC);
    }

    synchronized SortedMap<String, String> snapshot() {
        SortedMap<String, String> snapshot = new TreeMap<>();
        for (Table<?> table : List.of(categories, products, images, customers, addresses, orders, reports)) {
            for (Table.Row<?> row : table.rows()) {
                snapshot.put(
                        row.owner() + "/" + table.kind() + "/" + row.id(),
                        JSON.valueToTree(row.value()).toString());
            }
        }
        return snapshot;
    }

    record StoredReport(SalesReport report, OffsetDateTime readyAt) {}
}
