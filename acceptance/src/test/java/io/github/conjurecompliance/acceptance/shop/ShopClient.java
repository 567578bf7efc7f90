package io.github.conjurecompliance.acceptance.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.lib.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Plain HTTP calls to a shop. Bodies are JSON with single quotes, to keep them readable in Java. */
record ShopClient(Shop shop, String token) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    ShopClient as(String otherToken) {
        return new ShopClient(shop, otherToken);
    }

    Reply get(String path) {
        return send("GET", path, null, new byte[0]);
    }

    Reply delete(String path) {
        return send("DELETE", path, null, new byte[0]);
    }

    Reply post(String path, String json) {
        return send("POST", path, "application/json", json.replace('\'', '"').getBytes(UTF_8));
    }

    Reply put(String path, String json) {
        return send("PUT", path, "application/json", json.replace('\'', '"').getBytes(UTF_8));
    }

    Reply upload(String path, byte[] bytes) {
        return send("PUT", path, "application/octet-stream", bytes);
    }

    private Reply send(String method, String path, @Nullable String contentType, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(shop.uri() + path))
                .timeout(Duration.ofSeconds(30))
                .header("Authorization", "Bearer " + token)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (contentType != null) {
            request.header("Content-Type", contentType);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), Bytes.from(response.body()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    record Reply(int status, Bytes body) {
        String text() {
            return new String(body.asNewByteArray(), UTF_8);
        }

        JsonNode json() {
            try {
                return JSON.readTree(text());
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
        }

        Reply ok() {
            assertThat(status).as(text()).isIn(200, 204);
            return this;
        }

        /** The text at a JSON pointer in a successful response, or "" if there is none. */
        String at(String pointer) {
            return ok().json().at(pointer).asText("");
        }
    }
}
