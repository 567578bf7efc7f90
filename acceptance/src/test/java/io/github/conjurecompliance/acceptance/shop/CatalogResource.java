package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.shop.Category;
import com.example.shop.CategoryPage;
import com.example.shop.Condition;
import com.example.shop.CreateProductRequest;
import com.example.shop.Product;
import com.example.shop.ProductPage;
import com.example.shop.ShopErrors;
import com.example.shop.UndertowCatalogService;
import com.example.shop.UpdateProductRequest;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.conjure.java.lib.Bytes;
import com.palantir.conjure.java.lib.SafeLong;
import com.palantir.conjure.java.undertow.lib.BinaryResponseBody;
import com.palantir.logsafe.SafeArg;
import com.palantir.logsafe.UnsafeArg;
import com.palantir.tokens.auth.AuthHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Categories, their products, and each product's image. */
final class CatalogResource implements UndertowCatalogService {
    private static final long MAX_PRICE_CENTS = 10_000_000_000L;
    private static final int MAX_IMAGE_BYTES = 1 << 20;

    private final Database db;
    private final Set<Bug> bugs;

    CatalogResource(Database db, Set<Bug> bugs) {
        this.db = db;
        this.bugs = bugs;
    }

    @Override
    public Category createCategory(AuthHeader auth, Category category) {
        String user = Users.authenticate(auth);
        String name = category.getName();
        Validate.text("name", name, 80);
        // Clients drop these segments from a path, so the category could never be read.
        Validate.that(!name.equals(".") && !name.equals(".."), "name", "must not be . or ..");
        Validate.that(name.chars().noneMatch(Character::isISOControl), "name", "must not contain control characters");
        Validate.optionalText("description", category.getDescription(), 500);
        synchronized (db) {
            if (db.categories.find(user, name).isPresent()) {
                throw bugs.contains(Bug.DUPLICATE_NAME_CRASHES)
                        ? new IllegalStateException("Unique constraint violated: category.name")
                        : ShopErrors.categoryNameTaken(name);
            }
            db.categories.put(user, name, category);
            return category;
        }
    }

    @Override
    public Category getCategory(AuthHeader auth, String categoryName) {
        String user = Users.authenticate(auth);
        String name = bugs.contains(Bug.NAME_DECODED_TWICE) ? URLDecoder.decode(categoryName, UTF_8) : categoryName;
        synchronized (db) {
            return db.categories.get(user, name);
        }
    }

    @Override
    public CategoryPage listCategories(AuthHeader auth, OptionalInt pageSize, Optional<String> pageToken) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            Table.Page<Category> page = db.categories.page(user, category -> true, pageSize, pageToken);
            return CategoryPage.builder()
                    .categories(page.items())
                    .nextPageToken(
                            bugs.contains(Bug.PAGING_NEVER_ENDS)
                                    ? page.nextToken().or(() -> pageToken)
                                    : page.nextToken())
                    .build();
        }
    }

    @Override
    public void deleteCategory(AuthHeader auth, String categoryName) {
        String user = Users.authenticate(auth);
        String name = bugs.contains(Bug.NAME_CUT_AT_QUESTION_MARK) && categoryName.contains("?")
                ? categoryName.substring(0, categoryName.indexOf('?'))
                : categoryName;
        synchronized (db) {
            db.categories.get(user, name);
            if (!db.products
                    .where(user, product -> product.getCategoryName().equals(name))
                    .isEmpty()) {
                throw bugs.contains(Bug.CATEGORY_IN_USE_CRASHES)
                        ? new IllegalStateException("Foreign key violated: product.category")
                        : ShopErrors.stillInUse("product");
            }
            db.categories.remove(user, name);
        }
    }

    @Override
    public Product createProduct(AuthHeader auth, CreateProductRequest request) {
        String user = Users.authenticate(auth);
        validate(request.getTitle(), request.getDescription(), request.getPriceCents(), request.getTags());
        request.getManualUrl().ifPresent(url -> Validate.url("manualUrl", url));
        request.getWeightKg()
                .ifPresent(
                        kg -> Validate.that(kg > 0 && kg <= 10_000, "weightKg", "must be positive and at most 10000"));
        if (request.getCondition().get() == Condition.Value.UNKNOWN) {
            throw bugs.contains(Bug.UNKNOWN_ENUM_CRASHES)
                    ? new IllegalStateException("Unhandled condition")
                    : ShopErrors.invalidField("condition", "must be NEW, USED or REFURBISHED");
        }
        Product product = Product.builder()
                .id(db.products.newId())
                .version(1)
                .title(request.getTitle())
                .description(request.getDescription())
                .categoryName(request.getCategoryName())
                .condition(request.getCondition())
                .priceCents(request.getPriceCents())
                .weightKg(request.getWeightKg())
                .manualUrl(request.getManualUrl())
                .tags(request.getTags())
                .updatedAt(Database.now())
                .build();
        Product.Builder row = Product.builder().from(product);
        if (bugs.contains(Bug.DESCRIPTION_TRUNCATED)) {
            row.description(product.getDescription().map(text -> text.substring(0, Math.min(text.length(), 255))));
        }
        if (bugs.contains(Bug.WEIGHT_STORED_AS_FLOAT)) {
            product.getWeightKg().ifPresent(kg -> row.weightKg((float) kg));
        }
        synchronized (db) {
            db.categories.get(user, request.getCategoryName());
            db.products.put(user, product.getId(), row.build());
            return product;
        }
    }

    @Override
    public Product getProduct(AuthHeader auth, String productId) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            return db.products
                    .find(user, productId)
                    .orElseThrow(() -> bugs.contains(Bug.TOKEN_IN_ERROR)
                            ? new ServiceException(
                                    ShopErrors.RESOURCE_NOT_FOUND,
                                    SafeArg.of("kind", "product"),
                                    UnsafeArg.of("caller", auth.getBearerToken().getToken()))
                            : db.products.notFound());
        }
    }

    @Override
    public ProductPage listProducts(
            AuthHeader auth, Optional<String> category, OptionalInt pageSize, Optional<String> pageToken) {
        String user = Users.authenticate(auth);
        Table.Page<Product> page;
        synchronized (db) {
            page = db.products.page(
                    user,
                    product -> category.map(product.getCategoryName()::equals).orElse(true),
                    pageSize,
                    pageToken);
        }
        List<Product> products = new ArrayList<>(page.items());
        if (bugs.contains(Bug.PAGES_OVERLAP)) {
            page.firstOfNextPage().ifPresent(products::add);
        }
        if (bugs.contains(Bug.ABSENT_WEIGHT_BREAKS_LIST)) {
            products.replaceAll(product -> Product.builder()
                    .from(product)
                    .weightKg(product.getWeightKg().getAsDouble())
                    .build());
        }
        if (bugs.contains(Bug.LIST_OMITS_TAGS)) {
            products.replaceAll(
                    product -> Product.builder().from(product).tags(List.of()).build());
        }
        return ProductPage.builder()
                .products(products)
                .nextPageToken(page.nextToken())
                .build();
    }

    @Override
    public Product updateProduct(AuthHeader auth, String productId, UpdateProductRequest request) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            Product old = db.products.get(user, productId);
            if (request.getVersion() != old.getVersion() && !bugs.contains(Bug.STALE_VERSION_ACCEPTED)) {
                throw ShopErrors.staleVersion(old.getVersion());
            }
            if (bugs.contains(Bug.REJECTED_UPDATE_STORED)) {
                db.products.put(
                        user,
                        productId,
                        Product.builder().from(old).title(request.getTitle()).build());
            }
            validate(request.getTitle(), request.getDescription(), request.getPriceCents(), request.getTags());
            Product updated = Product.builder()
                    .from(old)
                    .version(old.getVersion() + 1)
                    .title(request.getTitle())
                    .description(request.getDescription())
                    .priceCents(request.getPriceCents())
                    .tags(request.getTags())
                    .updatedAt(Database.now())
                    .build();
            db.products.put(
                    user,
                    productId,
                    bugs.contains(Bug.UPDATE_LOSES_PRICE)
                            ? Product.builder()
                                    .from(updated)
                                    .priceCents(old.getPriceCents())
                                    .build()
                            : updated);
            return updated;
        }
    }

    @Override
    public void deleteProduct(AuthHeader auth, String productId) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            db.products.get(user, productId);
            db.images.remove(user, productId);
            db.products.remove(user, productId);
        }
    }

    @Override
    public void uploadImage(AuthHeader auth, String productId, InputStream image) {
        String user = Users.authenticate(auth);
        byte[] bytes;
        try {
            bytes = image.readNBytes(MAX_IMAGE_BYTES + 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Validate.that(bytes.length <= MAX_IMAGE_BYTES, "image", "must be at most " + MAX_IMAGE_BYTES + " bytes long");
        if (bugs.contains(Bug.IMAGE_STORED_AS_TEXT)) {
            bytes = new String(bytes, UTF_8).getBytes(UTF_8);
        }
        synchronized (db) {
            db.products.get(user, productId);
            db.images.put(user, productId, Bytes.from(bytes));
        }
    }

    @Override
    public Optional<BinaryResponseBody> downloadImage(AuthHeader auth, String productId) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            db.products.get(user, productId);
            return db.images.find(user, productId).map(image -> out -> out.write(image.asNewByteArray()));
        }
    }

    private static void validate(String title, Optional<String> description, SafeLong priceCents, List<String> tags) {
        Validate.text("title", title, 120);
        Validate.optionalText("description", description, 2000);
        Validate.between("priceCents", priceCents.longValue(), 1, MAX_PRICE_CENTS);
        Validate.that(tags.size() <= 20, "tags", "must have at most 20 items");
        tags.forEach(tag -> Validate.text("tags", tag, 40));
    }
}
