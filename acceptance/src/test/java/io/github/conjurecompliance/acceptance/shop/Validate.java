package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.shop.ShopErrors;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Checks of a request's fields. Each answers 400, with the field and the reason as error parameters. */
final class Validate {
    private static final Pattern EMAIL = Pattern.compile("[^@\\s]+@[^@\\s.]+(\\.[^@\\s.]+)+");

    private Validate() {}

    static void that(boolean valid, String field, String reason) {
        if (!valid) {
            throw ShopErrors.invalidField(field, reason);
        }
    }

    static void between(String field, long value, long min, long max) {
        that(value >= min && value <= max, field, "must be between " + min + " and " + max);
    }

    static void text(String field, String value, int maxLength) {
        that(!value.isBlank(), field, "must not be blank");
        bounded(field, value, maxLength);
    }

    static void optionalText(String field, Optional<String> value, int maxLength) {
        value.ifPresent(text -> bounded(field, text, maxLength));
    }

    static void email(String field, String value) {
        text(field, value, 254);
        that(EMAIL.matcher(value).matches(), field, "must be an email address");
    }

    static void url(String field, String value) {
        text(field, value, 2000);
        that(isWebAddress(value), field, "must be an http or https URL");
    }

    private static void bounded(String field, String value, int maxLength) {
        that(value.length() <= maxLength, field, "must be at most " + maxLength + " characters long");
        that(UTF_8.newEncoder().canEncode(value), field, "must be valid Unicode");
    }

    private static boolean isWebAddress(String value) {
        try {
            URI uri = new URI(value);
            return uri.getHost() != null && ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()));
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
