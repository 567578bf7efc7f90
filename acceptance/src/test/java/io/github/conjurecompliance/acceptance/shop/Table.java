package io.github.conjurecompliance.acceptance.shop;

import com.example.shop.ShopErrors;
import com.palantir.conjure.java.api.errors.ServiceException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The resources of one kind, in the order of their creation. Callers lock the {@link Database}. */
final class Table<T> {
    private static final int DEFAULT_PAGE_SIZE = 20;
    private static final int MAX_PAGE_SIZE = 100;
    private static final Pattern PAGE_TOKEN = Pattern.compile("after-[0-9a-f]{1,15}");

    private final String kind;
    private final Map<Key, Row<T>> rows = new LinkedHashMap<>();
    private long lastPosition;

    Table(String kind) {
        this.kind = kind;
    }

    String kind() {
        return kind;
    }

    String newId() {
        return kind + "-" + UUID.randomUUID();
    }

    void put(String owner, String id, T value) {
        rows.compute(
                new Key(owner, id),
                (key, old) -> new Row<>(owner, id, old == null ? ++lastPosition : old.position(), value));
    }

    Optional<T> find(String owner, String id) {
        return Optional.ofNullable(rows.get(new Key(owner, id))).map(Row::value);
    }

    T get(String owner, String id) {
        return find(owner, id).orElseThrow(this::notFound);
    }

    ServiceException notFound() {
        return ShopErrors.resourceNotFound(kind);
    }

    Optional<String> ownerOf(String id) {
        return rows.keySet().stream()
                .filter(key -> key.id().equals(id))
                .map(Key::owner)
                .findFirst();
    }

    void remove(String owner, String id) {
        rows.remove(new Key(owner, id));
    }

    List<T> where(String owner, Predicate<T> filter) {
        return rows.values().stream()
                .filter(row -> row.owner().equals(owner))
                .map(Row::value)
                .filter(filter)
                .toList();
    }

    List<Row<T>> rows() {
        return List.copyOf(rows.values());
    }

    /** A token is the position of a page's last row, so it stays valid when rows are added or deleted. */
    Page<T> page(String owner, Predicate<T> filter, OptionalInt pageSize, Optional<String> pageToken) {
        int size = pageSize.orElse(DEFAULT_PAGE_SIZE);
        Validate.between("pageSize", size, 1, MAX_PAGE_SIZE);
        long after = pageToken.map(Table::position).orElse(0L);
        List<Row<T>> found = rows.values().stream()
                .filter(row -> row.owner().equals(owner) && row.position() > after && filter.test(row.value()))
                .limit(size + 1L)
                .toList();
        List<T> items = found.stream().limit(size).map(Row::value).toList();
        if (found.size() <= size) {
            return new Page<>(items, Optional.empty(), Optional.empty());
        }
        return new Page<>(
                items,
                Optional.of("after-" + Long.toHexString(found.get(size - 1).position())),
                Optional.of(found.get(size).value()));
    }

    private static long position(String token) {
        Validate.that(PAGE_TOKEN.matcher(token).matches(), "pageToken", "must be the nextPageToken of an earlier page");
        return Long.parseLong(token.substring(token.indexOf('-') + 1), 16);
    }

    record Row<T>(String owner, String id, long position, T value) {}

    record Page<T>(List<T> items, Optional<String> nextToken, Optional<T> firstOfNextPage) {}

    private record Key(String owner, String id) {}
}
