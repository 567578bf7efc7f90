package io.github.conjurecompliance.acceptance.shop;

/** The bugs that can be switched on in the shop, in any combination. They are model-written. */
public enum Bug {
    // Creating and reading back.
    NAME_DECODED_TWICE("CatalogService.getCategory", "The name in the path is percent-decoded twice."),
    NAME_CUT_AT_QUESTION_MARK(
            "CatalogService.deleteCategory",
            "The name in the path is cut at its first question mark, so another category may be deleted."),
    DUPLICATE_NAME_CRASHES("CatalogService.createCategory", "A name that is taken gets 500 instead of 409."),
    ABSENT_PHONE_CRASHES("CustomerService.createCustomer", "A customer without the optional phone number gets 500."),
    ABSENT_WEIGHT_BREAKS_LIST("CatalogService.listProducts", "A page with a product that has no weight gets 500."),
    APARTMENT_LOST("CustomerService.getAddress", "The apartment of an address is not stored."),
    NAME_STORED_AS_LATIN_1(
            "CustomerService.getCustomer", "Characters outside Latin-1 in a customer's name become question marks."),
    DESCRIPTION_TRUNCATED(
            "CatalogService.getProduct", "A new product's description is cut to 255 of its 2,000 allowed characters."),
    WEIGHT_STORED_AS_FLOAT("CatalogService.getProduct", "A product's weight is rounded to single precision."),
    IMAGE_STORED_AS_TEXT("CatalogService.downloadImage", "Bytes of an image that are not valid UTF-8 are replaced."),
    LIST_OMITS_TAGS("CatalogService.listProducts", "Products have no tags in the list."),
    EXTRA_RESULT_FIELD("ReportService.getReport", "The result has a field that the API does not define."),

    // Updating.
    UPDATE_LOSES_PRICE(
            "CatalogService.updateProduct", "The response has the new price, but the old price stays stored."),
    REJECTED_UPDATE_STORED(
            "CatalogService.updateProduct",
            "The title of an update is stored even if the update is rejected as invalid."),
    STALE_VERSION_ACCEPTED("CatalogService.updateProduct", "An update with an old version overwrites a newer one."),

    // Actions.
    SECOND_CANCEL_CRASHES("OrderService.cancelOrder", "Cancelling a cancelled order gets 500 instead of 409."),
    CANCEL_LOSES_NOTE("OrderService.cancelOrder", "Cancelling an order erases its note."),
    SHIPPED_ORDER_CRASHES("OrderService.getOrder", "Reading an order after it was shipped gets 500."),

    // Deleting, and resources that refer to others.
    DELETED_CUSTOMER_READABLE("CustomerService.getCustomer", "A deleted customer is still served from a cache."),
    DELETED_PRODUCT_BREAKS_ORDER(
            "OrderService.getOrder", "Reading an order after one of its products was deleted gets 500."),
    ADDRESS_UNDER_ANY_CUSTOMER(
            "CustomerService.getAddress", "An address can be read under a customer to whom it does not belong."),
    CATEGORY_IN_USE_CRASHES(
            "CatalogService.deleteCategory", "Deleting a category that has products gets 500 instead of 409."),
    SECOND_DELETE_CRASHES(
            "OrderService.deleteOrder",
            "Deleting an order that does not exist, or no longer does, gets 500 instead of 404."),

    // Paging.
    PAGES_OVERLAP(
            "CatalogService.listProducts", "Each page but the last ends with the first product of the next page."),
    PAGES_SKIP_AN_ITEM("OrderService.listOrders", "One order is missing between each page and the next."),
    PAGING_NEVER_ENDS(
            "CatalogService.listCategories", "The last of several pages returns the token that it was given."),
    LATER_PAGE_CRASHES("CustomerService.listCustomers", "Every page after the first gets 500."),

    // Tokens and users.
    TOKEN_NOT_CHECKED("OrderService.listOrders", "An unknown token gets the first user's orders instead of 401."),
    OTHER_USER_READS_ORDER("OrderService.getOrder", "A user can read another user's order."),
    OTHER_USER_DELETES_REPORT("ReportService.deleteReport", "A user can delete another user's report."),

    // Unknown values, and errors.
    UNKNOWN_ENUM_CRASHES("CatalogService.createProduct", "An unknown condition gets 500 instead of 400."),
    UNKNOWN_VARIANT_CRASHES("OrderService.placeOrder", "An unknown kind of payment gets 500 instead of 400."),
    TOKEN_IN_ERROR("CatalogService.getProduct", "The error for an unknown product contains the caller's token."),
    STACK_TRACE_IN_ERROR("ReportService.createReport", "The error for a rejected report contains a stack trace."),
    MALFORMED_INPUT_CRASHES(
            "CatalogService.createProduct",
            "Any body or parameter that cannot be parsed gets 500, here and on every other endpoint.");

    private final String endpoint;
    private final String description;

    Bug(String endpoint, String description) {
        this.endpoint = endpoint;
        this.description = description;
    }

    /** The endpoint where the bug shows, as {@code Service.endpoint}. */
    public String endpoint() {
        return endpoint;
    }

    public String description() {
        return description;
    }
}
