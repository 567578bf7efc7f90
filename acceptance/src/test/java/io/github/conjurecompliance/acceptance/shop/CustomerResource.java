package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.example.shop.AddAddressRequest;
import com.example.shop.Address;
import com.example.shop.CreateCustomerRequest;
import com.example.shop.Customer;
import com.example.shop.CustomerPage;
import com.example.shop.ShopErrors;
import com.example.shop.UndertowCustomerService;
import com.palantir.tokens.auth.AuthHeader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Customers and their addresses. */
final class CustomerResource implements UndertowCustomerService {
    private final Database db;
    private final Set<Bug> bugs;
    /** By user and id. Guarded by the database's lock. */
    private final Map<List<String>, Customer> cache = new HashMap<>();

    CustomerResource(Database db, Set<Bug> bugs) {
        this.db = db;
        this.bugs = bugs;
    }

    @Override
    public String createCustomer(AuthHeader auth, CreateCustomerRequest request) {
        String user = Users.authenticate(auth);
        String name = request.getFullName();
        Validate.text("fullName", name, 100);
        Validate.email("email", request.getEmail());
        Validate.optionalText("phone", request.getPhone(), 40);
        Customer customer = Customer.builder()
                .id(db.customers.newId())
                .fullName(
                        bugs.contains(Bug.NAME_STORED_AS_LATIN_1)
                                ? new String(name.getBytes(ISO_8859_1), ISO_8859_1)
                                : name)
                .email(request.getEmail())
                .phone(
                        bugs.contains(Bug.ABSENT_PHONE_CRASHES)
                                ? Optional.of(request.getPhone().get())
                                : request.getPhone())
                .newsletter(request.getNewsletter())
                .createdAt(Database.now())
                .build();
        synchronized (db) {
            db.customers.put(user, customer.getId(), customer);
            cache.put(List.of(user, customer.getId()), customer);
            return customer.getId();
        }
    }

    @Override
    public Customer getCustomer(AuthHeader auth, String customerId) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            return cache.computeIfAbsent(List.of(user, customerId), key -> db.customers.get(user, customerId));
        }
    }

    @Override
    public CustomerPage listCustomers(AuthHeader auth, OptionalInt pageSize, Optional<String> pageToken) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            Table.Page<Customer> page = db.customers.page(user, customer -> true, pageSize, pageToken);
            if (bugs.contains(Bug.LATER_PAGE_CRASHES) && pageToken.isPresent()) {
                throw new IllegalStateException("The cursor is closed");
            }
            return CustomerPage.builder()
                    .customers(page.items())
                    .nextPageToken(page.nextToken())
                    .build();
        }
    }

    @Override
    public void deleteCustomer(AuthHeader auth, String customerId) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            db.customers.get(user, customerId);
            if (!db.orders
                    .where(user, order -> order.getCustomerId().equals(customerId))
                    .isEmpty()) {
                throw ShopErrors.stillInUse("order");
            }
            for (Address address : db.addresses.where(
                    user, candidate -> candidate.getCustomerId().equals(customerId))) {
                db.addresses.remove(user, address.getId());
            }
            db.customers.remove(user, customerId);
            if (!bugs.contains(Bug.DELETED_CUSTOMER_READABLE)) {
                cache.remove(List.of(user, customerId));
            }
        }
    }

    @Override
    public Address addAddress(AuthHeader auth, String customerId, AddAddressRequest request) {
        String user = Users.authenticate(auth);
        Validate.text("street", request.getStreet(), 200);
        Validate.optionalText("apartment", request.getApartment(), 40);
        Validate.text("city", request.getCity(), 100);
        Validate.text("postalCode", request.getPostalCode(), 16);
        Address address = Address.builder()
                .id(db.addresses.newId())
                .customerId(customerId)
                .street(request.getStreet())
                .apartment(request.getApartment())
                .city(request.getCity())
                .postalCode(request.getPostalCode())
                .build();
        synchronized (db) {
            db.customers.get(user, customerId);
            db.addresses.put(
                    user,
                    address.getId(),
                    bugs.contains(Bug.APARTMENT_LOST)
                            ? Address.builder()
                                    .from(address)
                                    .apartment(Optional.empty())
                                    .build()
                            : address);
            return address;
        }
    }

    @Override
    public Address getAddress(AuthHeader auth, String customerId, String addressId) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            db.customers.get(user, customerId);
            return db.addresses
                    .find(user, addressId)
                    .filter(address ->
                            address.getCustomerId().equals(customerId) || bugs.contains(Bug.ADDRESS_UNDER_ANY_CUSTOMER))
                    .orElseThrow(db.addresses::notFound);
        }
    }
}
