package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.Api.Argument;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;

/** A Conjure client with no generated code: it calls any endpoint of an {@link Api}. */
record ExampleClient(OkHttpClient http, Decoder decoder, Encoder encoder) implements AutoCloseable {
    static ExampleClient create(Decoder.Option... options) {
        OkHttpClient http = new OkHttpClient.Builder()
                .proxy(Proxy.NO_PROXY)
                .followRedirects(false)
                .build();
        return new ExampleClient(http, new Decoder(options), new Encoder());
    }

    /** Returns null for a void or absent result. */
    Object call(URI baseUri, Endpoint endpoint, Map<String, Object> arguments, Optional<String> token)
            throws IOException {
        try (Response response =
                http.newCall(request(baseUri, endpoint, arguments, token)).execute()) {
            ByteString body = response.body().byteString();
            if (!response.isSuccessful()) {
                throw new RemoteException(response.code(), error(body));
            }
            return endpoint.returns() == null ? null : result(endpoint.returns(), response, body);
        }
    }

    @Override
    public void close() {
        http.connectionPool().evictAll();
    }

    private Request request(URI baseUri, Endpoint endpoint, Map<String, Object> arguments, Optional<String> token) {
        String accept =
                endpoint.returnsBinary() ? Format.BINARY_TYPE : Format.SMILE_TYPE + ", " + Format.JSON_TYPE + ";q=0.8";
        Request.Builder request = new Request.Builder()
                .tag(Endpoint.class, endpoint)
                .header("User-Agent", "example-client/1.0.0")
                .header("Accept", accept);
        if (endpoint.auth() == Api.Auth.HEADER) {
            request.header("Authorization", "Bearer " + token.orElseThrow());
        } else if (endpoint.auth() == Api.Auth.COOKIE) {
            request.header("Cookie", endpoint.cookie() + "=" + token.orElseThrow());
        }
        // The IR gives "/" to an endpoint that has no path of its own.
        String path = endpoint.path().equals("/") ? "" : endpoint.path();
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        // OkHttp wants a body with these methods, even an empty one.
        RequestBody body = endpoint.method().matches("POST|PUT") ? RequestBody.create(ByteString.EMPTY, null) : null;
        for (Argument argument : endpoint.arguments()) {
            Object value = arguments.get(argument.name());
            if (argument.role() == Place.Role.BODY) {
                body = body(argument.type(), value);
                continue;
            }
            for (String text : encoder.texts(argument, value)) {
                switch (argument.role()) {
                    case PATH -> path = path.replace("{" + argument.name() + "}", Plain.escape(text));
                    case QUERY -> query.add(Plain.escape(argument.id()) + "=" + Plain.escape(text));
                    default -> request.header(argument.id(), text);
                }
            }
        }
        return request.url(baseUri + path + query)
                .method(endpoint.method(), body)
                .build();
    }

    private RequestBody body(Type type, Object value) {
        ByteString bytes = ByteString.EMPTY;
        if (value != null) {
            bytes = type.isBinary() ? (ByteString) value : encoder.encode(type, value, Format.JSON);
        }
        return RequestBody.create(bytes, MediaType.get(type.isBinary() ? Format.BINARY_TYPE : Format.JSON_TYPE));
    }

    private Object result(Type type, Response response, ByteString body) {
        String mediaType = Format.mediaType(response.header("Content-Type"));
        if (response.code() == 204) {
            return decoder.read(type, MissingNode.getInstance(), Place.body(Format.JSON));
        } else if (type.isBinary() && mediaType.equals(Format.BINARY_TYPE)) {
            return body;
        } else if (!type.isBinary() && mediaType.equals(Format.JSON_TYPE)) {
            return decoder.decode(type, body, Format.JSON);
        } else if (!type.isBinary() && mediaType.equals(Format.SMILE_TYPE)) {
            return decoder.decode(type, body, Format.SMILE);
        }
        throw new InvalidValueException("the endpoint cannot return the media type '" + mediaType + "'");
    }

    /** The parameters are kept as they came, so an error that this IR lacks loses nothing. */
    private static Optional<JsonNode> error(ByteString body) {
        try {
            if (Decoder.JSON.readTree(body.utf8()) instanceof ObjectNode error
                    && error.path("errorCode").isTextual()
                    && error.path("errorName").isTextual()) {
                if (!error.hasNonNull("parameters")) {
                    error.putObject("parameters");
                }
                return Optional.of(error.retain("errorCode", "errorName", "errorInstanceId", "parameters"));
            }
            return Optional.empty();
        } catch (JsonProcessingException e) {
            // A proxy's page, perhaps. The status is all there is to report.
            return Optional.empty();
        }
    }
}
