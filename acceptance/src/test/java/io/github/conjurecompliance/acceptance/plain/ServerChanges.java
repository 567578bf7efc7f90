package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.Fault.Change;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import okhttp3.Headers;
import okio.ByteString;

/** Ways to bend what the example server receives and answers, as middleware. */
final class ServerChanges {
    @FunctionalInterface
    interface Middleware {
        ServerResponse handle(ServerRequest request, EchoHandler next);
    }

    private ServerChanges() {}

    /** Sees every request, whether or not it has an endpoint. */
    static Change filters(Middleware middleware) {
        return new Change() {
            @Override
            public ExampleServer.Handler around(EchoHandler handler) {
                return request -> middleware.handle(request, handler);
            }
        };
    }

    static Change handles(Predicate<Endpoint> where, Middleware middleware) {
        return filters((request, next) -> endpoint(request, next).filter(where).isPresent()
                ? middleware.handle(request, next)
                : next.handle(request));
    }

    static Optional<Endpoint> endpoint(ServerRequest request, EchoHandler handler) {
        return handler.router().find(request.method(), request.path()).map(Router.Match::endpoint);
    }

    static Change rejects(Predicate<Endpoint> where, Predicate<ServerRequest> test, int status) {
        return handles(
                where, (request, next) -> test.test(request) ? ServerResponse.empty(status) : next.handle(request));
    }

    static Change getsPath(UnaryOperator<String> instead) {
        return filters((r, next) ->
                next.handle(new ServerRequest(r.method(), instead.apply(r.path()), r.query(), r.headers(), r.body())));
    }

    static Change getsQuery(UnaryOperator<String> instead) {
        return filters((r, next) ->
                next.handle(new ServerRequest(r.method(), r.path(), instead.apply(r.query()), r.headers(), r.body())));
    }

    static Change getsBody(Predicate<Endpoint> where, Function<ServerRequest, ByteString> instead) {
        return handles(
                where,
                (r, next) ->
                        next.handle(new ServerRequest(r.method(), r.path(), r.query(), r.headers(), instead.apply(r))));
    }

    static Change getsHeaders(Predicate<Endpoint> where, BiFunction<Endpoint, Headers, Headers> instead) {
        return handles(where, (r, next) -> {
            Headers headers = instead.apply(endpoint(r, next).orElseThrow(), r.headers());
            return next.handle(new ServerRequest(r.method(), r.path(), r.query(), headers, r.body()));
        });
    }

    /** Rewrites a header. One that is missing comes as the empty string. */
    static Change getsHeader(Predicate<Endpoint> where, String name, UnaryOperator<String> instead) {
        return getsHeaders(where, (endpoint, headers) -> headers.newBuilder()
                .set(name, instead.apply(header(headers, name)))
                .build());
    }

    static Change answers(
            Predicate<Endpoint> where, Predicate<ServerResponse> test, UnaryOperator<ServerResponse> instead) {
        return handles(where, (request, next) -> {
            ServerResponse right = next.handle(request);
            return test.test(right) ? instead.apply(right) : right;
        });
    }

    static Change answersStatus(Predicate<Endpoint> where, Predicate<ServerResponse> test, int status) {
        return answers(where, test, right -> new ServerResponse(status, right.headers(), right.body()));
    }

    static Change answersJson(Predicate<Endpoint> where, Predicate<ServerResponse> test, String json) {
        return answers(where, test, right -> ServerResponse.of(200, Format.JSON_TYPE, Messages.utf8(json)));
    }

    static Change answersError(Consumer<ObjectNode> edit) {
        return answers(
                endpoint -> true,
                right -> right.status() >= 400,
                right -> new ServerResponse(right.status(), right.headers(), Messages.editError(right.body(), edit)));
    }

    static Change answersParameters(Predicate<JsonNode> which, UnaryOperator<JsonNode> instead) {
        return answersError(error -> Messages.editParameters(error, which, instead));
    }

    static Predicate<ServerResponse> status(int status) {
        return response -> response.status() == status;
    }

    static String header(Headers headers, String name) {
        return String.join(", ", headers.values(name));
    }
}
