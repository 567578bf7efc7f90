package io.github.conjurecompliance.acceptance.plain;

import com.example.compliance.ParcelDepot;
import com.example.parcels.Address;
import com.example.parcels.Parcel;
import com.example.parcels.ParcelPage;
import com.example.parcels.Shipment;
import com.example.parcels.Speed;
import com.example.parcels.TrackingCode;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.palantir.conjure.java.serialization.ObjectMappers;
import com.palantir.tokens.auth.AuthHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import okhttp3.Headers;
import okio.ByteString;

/** Bugs of a team's own, around the example's parcel server: in a handler, or in what stands in front of it. */
final class ApplicationFaults {
    /** {@code symptom} is the one that has to be among those that fail the run. */
    record Entry(
            String description,
            String symptom,
            Supplier<ParcelDepot> depot,
            UnaryOperator<ExampleServer.Handler> around) {
        @Override
        public String toString() {
            return description;
        }
    }

    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final ObjectMapper CONJURE = ObjectMappers.newClientJsonMapper();
    private static final String JSON = "application/json";

    private final List<Entry> faults = new ArrayList<>();

    private ApplicationFaults() {}

    static List<Entry> all() {
        ApplicationFaults catalogue = new ApplicationFaults();
        catalogue.handlers();
        catalogue.requests();
        catalogue.results();
        catalogue.errors();
        return catalogue.faults;
    }

    private void handlers() {
        sending("throws on an empty list", "internal-error-on-empty-collection", shipment -> address(shipment)
                .filter(to -> to.getLines().isEmpty())
                .isPresent());
        sending("throws on text beyond ASCII", "internal-error-on-non-ascii-text", shipment -> address(shipment)
                .filter(to -> to.getPostcode().matches("(?s).*\\P{ASCII}.*"))
                .isPresent());
        sending("throws on an empty string", "internal-error-on-empty-string", shipment -> address(shipment)
                .filter(to -> to.getRecipient().isEmpty())
                .isPresent());
        sending(
                "throws on an absent optional",
                "internal-error-on-absent-optional",
                shipment -> shipment.getInsuredCents().isEmpty());
        sending(
                "throws on NaN",
                "internal-error-on-non-finite-double",
                shipment -> Double.isNaN(shipment.getWeightKg()));
        sending("throws on zero", "internal-error-on-valid-double", shipment -> shipment.getWeightKg() == 0);
        sending(
                "throws on a number past 32 bits",
                "internal-error-on-valid-safelong",
                shipment -> shipment.getInsuredCents()
                        .filter(cents -> cents.longValue() > Integer.MAX_VALUE)
                        .isPresent());
        sending("throws on one value of an enum", "internal-error-on-valid-enum", shipment -> shipment.getSpeed()
                .equals(Speed.EXPRESS));
        sending("throws on one variant of a union", "internal-error", shipment -> address(shipment)
                .isEmpty());
        handler("throws on an id that it does not know", "internal-error-on-valid-string", () -> new ParcelDepot() {
            @Override
            public Parcel track(AuthHeader auth, TrackingCode code) {
                return super.track(
                        auth,
                        Optional.of(code)
                                .filter(known -> known.get().startsWith("PX-"))
                                .orElseThrow());
            }
        });
        handler("throws when it deletes a thing that exists", "internal-error", () -> new ParcelDepot() {
            @Override
            public void cancel(AuthHeader auth, TrackingCode code) {
                throw new UnsupportedOperationException(track(auth, code).toString());
            }
        });
        handler("cuts a page token that is too short", "internal-error", () -> new ParcelDepot() {
            @Override
            public ParcelPage search(
                    AuthHeader auth, Set<String> tags, Optional<OffsetDateTime> since, Optional<String> page) {
                return super.search(auth, tags, since, page.map(token -> "PX-" + token.substring(3)));
            }
        });
    }

    private void requests() {
        mapper(
                "has a mapper that passes over unknown fields",
                "accepts-unknown-field",
                mapper -> mapper.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
        mapper(
                "has a mapper that reads strings as numbers",
                "accepts-string-as-double",
                mapper -> mapper.enable(MapperFeature.ALLOW_COERCION_OF_SCALARS));
        mapper(
                "has a mapper that cuts fractions off",
                "accepts-fraction-as-integer",
                mapper -> mapper.enable(DeserializationFeature.ACCEPT_FLOAT_AS_INT));
        mapper(
                "has a mapper that takes one value for a list",
                "accepts-scalar-as-list",
                mapper -> mapper.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY));
        header("does not check auth", "accepts-missing-token", "Authorization", request -> true, "Bearer anyone");
        header(
                "does not check auth on a delete",
                "accepts-missing-token",
                "Authorization",
                request -> request.method().equals("DELETE"),
                "Bearer anyone");
        header(
                "makes up a required header",
                "accepts-missing-parameter",
                "Request-Id",
                request -> request.headers().get("Request-Id") == null,
                new UUID(1, 1).toString());
        header(
                "takes any media type for JSON",
                "accepts-wrong-media-type",
                "Content-Type",
                request -> request.body().size() > 0,
                JSON);
        around("fills in a required field", "accepts-missing-field", server -> request -> {
            String body = request.body().utf8();
            ByteString filled = body.contains("speed")
                    ? request.body()
                    : ByteString.encodeUtf8(body.replaceFirst("}$", ",\"speed\":\"STANDARD\"}"));
            return server.handle(
                    new ServerRequest(request.method(), request.path(), request.query(), request.headers(), filled));
        });
        answer(
                "answers 500 to a body that it cannot decode",
                "server-error-on-any-invalid-input",
                response -> response.status() == 422 ? ServerResponse.empty(500) : response);
        answer(
                "answers 500 to a missing token",
                "server-error-on-missing-token",
                response -> response.status() == 401 ? ServerResponse.empty(500) : response);
        around(
                "rejects a header that it does not know",
                "rejects-extra-header",
                server -> request -> request.headers().names().stream().anyMatch(name -> name.startsWith("Added"))
                        ? ServerResponse.empty(400)
                        : server.handle(request));
        around(
                "wants a token for OPTIONS",
                "preflight-fails",
                server -> request ->
                        request.method().equals("OPTIONS") ? ServerResponse.empty(401) : server.handle(request));
        around(
                "has no route for an endpoint",
                "endpoint-not-found",
                server -> request ->
                        request.path().endsWith("/label") ? ServerResponse.empty(404) : server.handle(request));
    }

    private void results() {
        json(
                "leaves a field out of a result",
                "writes-missing-field",
                200,
                "shipment",
                shipment -> shipment.remove("speed"));
        json(
                "adds a field to a result",
                "writes-unknown-field",
                200,
                "shipment",
                shipment -> shipment.put("rowVersion", 1));
        json(
                "writes null for a required field",
                "writes-null-field",
                200,
                "shipment",
                shipment -> shipment.putNull("fragile"));
        json(
                "writes a number as a string",
                "writes-string-as-double",
                200,
                "shipment",
                shipment -> shipment.put("weightKg", "1.5"));
        json(
                "writes a union with no type",
                "writes-missing-union-type",
                200,
                "destination",
                destination -> destination.remove("type"));
        answer(
                "answers 201 to a call that makes a thing",
                "writes-other-success-status",
                response -> response.status() == 200
                        ? new ServerResponse(201, response.headers(), response.body())
                        : response);
        answer(
                "answers 200 where it returns nothing",
                "writes-200-for-no-value",
                response -> response.status() == 204 ? ServerResponse.empty(200) : response);
        answer(
                "calls its JSON plain text",
                "writes-wrong-media-type",
                response ->
                        response.status() == 200 ? ServerResponse.of(200, "text/plain", response.body()) : response);
        around("answers 204 where a result is required", "writes-204-for-required-result", server -> request -> {
            ServerResponse response = server.handle(request);
            return response.body().utf8().startsWith("{\"parcels\":[]") ? ServerResponse.empty(204) : response;
        });
    }

    private void errors() {
        answer(
                "sends an error with the wrong status",
                "writes-wrong-error-status",
                response -> response.status() == 404
                        ? new ServerResponse(400, response.headers(), response.body())
                        : response);
        answer(
                "sends an error with a 200",
                "writes-missing-field",
                response -> response.status() == 404
                        ? new ServerResponse(200, response.headers(), response.body())
                        : response);
        answer(
                "sends an error page",
                "rejects-valid-string",
                response -> response.status() == 404
                        ? ServerResponse.of(404, "text/html", ByteString.encodeUtf8("<p>No"))
                        : response);
        json(
                "gives an error another code than it declares",
                "error-code-changed",
                400,
                "",
                error -> error.put("errorCode", "CUSTOM_CLIENT"));
        json(
                "leaves the namespace out of an error's name",
                "writes-malformed-error-name",
                404,
                "",
                error -> error.put("errorName", "ParcelNotFound"));
        json(
                "gives an error no instance id",
                "writes-malformed-error-instance-id",
                404,
                "",
                error -> error.remove("errorInstanceId"));
        json("leaves a parameter out of an error", "error-parameter-dropped", 404, "parameters", ObjectNode::removeAll);
        json(
                "gives an error a parameter of another type",
                "writes-mistyped-error-parameter",
                404,
                "parameters",
                parameters -> parameters.put("code", 7));
    }

    private static Optional<Address> address(Shipment shipment) {
        return Optional.ofNullable(
                        CONJURE.valueToTree(shipment.getDestination()).get("address"))
                .map(node -> CONJURE.convertValue(node, Address.class));
    }

    private void sending(String description, String symptom, Predicate<Shipment> throwsOn) {
        handler(description, symptom, () -> new ParcelDepot() {
            @Override
            public Parcel send(AuthHeader auth, UUID requestId, Shipment shipment) {
                if (throwsOn.test(shipment)) {
                    throw new IllegalStateException(description);
                }
                return super.send(auth, requestId, shipment);
            }
        });
    }

    /** A body that the lenient mapper reads goes on as that mapper writes it. */
    private void mapper(String description, String symptom, UnaryOperator<JsonMapper.Builder> change) {
        ObjectMapper lenient =
                change.apply(ObjectMappers.newServerJsonMapper().rebuild()).build();
        around(description, symptom, server -> request -> {
            ByteString body;
            try {
                body = ByteString.of(lenient.writeValueAsBytes(
                        lenient.readValue(request.body().toByteArray(), Shipment.class)));
            } catch (IOException e) {
                body = request.body();
            }
            return server.handle(
                    new ServerRequest(request.method(), request.path(), request.query(), request.headers(), body));
        });
    }

    private void header(String description, String symptom, String name, Predicate<ServerRequest> when, String value) {
        around(description, symptom, server -> request -> {
            Headers headers = when.test(request)
                    ? request.headers().newBuilder().set(name, value).build()
                    : request.headers();
            return server.handle(
                    new ServerRequest(request.method(), request.path(), request.query(), headers, request.body()));
        });
    }

    /** Changes each object under the key, or the whole body for an empty key, in the responses with that status. */
    private void json(String description, String symptom, int status, String key, Consumer<ObjectNode> change) {
        answer(description, symptom, response -> {
            if (response.status() != status || !JSON.equals(response.headers().get("Content-Type"))) {
                return response;
            }
            try {
                JsonNode tree = MAPPER.readTree(response.body().utf8());
                (key.isEmpty() ? List.of(tree) : tree.findValues(key))
                        .forEach(node -> change.accept((ObjectNode) node));
                return ServerResponse.of(status, JSON, ByteString.encodeUtf8(tree.toString()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void answer(String description, String symptom, UnaryOperator<ServerResponse> change) {
        around(description, symptom, server -> request -> change.apply(server.handle(request)));
    }

    private void around(String description, String symptom, UnaryOperator<ExampleServer.Handler> around) {
        faults.add(new Entry(description, symptom, ParcelDepot::new, around));
    }

    private void handler(String description, String symptom, Supplier<ParcelDepot> depot) {
        faults.add(new Entry(description, symptom, depot, server -> server));
    }
}
