package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.Fault.Change;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;
import okio.ByteString;

/** Ways to bend what the example client sends and receives, as OkHttp interceptors. */
final class ClientChanges {
    @FunctionalInterface
    interface Receiver {
        Response receive(Response response) throws IOException;
    }

    private ClientChanges() {}

    static Change intercepts(Interceptor interceptor) {
        return new Change() {
            @Override
            public void intercept(OkHttpClient.Builder http) {
                http.addInterceptor(interceptor);
            }
        };
    }

    static Change sends(Predicate<Endpoint> where, UnaryOperator<Request> instead) {
        return intercepts(chain -> {
            Request request = chain.request();
            return chain.proceed(where.test(request.tag(Endpoint.class)) ? instead.apply(request) : request);
        });
    }

    /** Edits the headers last of all, so that OkHttp does not put back what is removed. */
    static Change sendsHeaders(Predicate<Endpoint> where, BiConsumer<Request, Request.Builder> edit) {
        return new Change() {
            @Override
            public void intercept(OkHttpClient.Builder http) {
                http.addNetworkInterceptor(chain -> {
                    Request.Builder request = chain.request().newBuilder();
                    if (where.test(chain.request().tag(Endpoint.class))) {
                        edit.accept(chain.request(), request);
                    }
                    return chain.proceed(request.build());
                });
            }
        };
    }

    /** Rewrites a header that is there. Null removes it. */
    static Change sendsHeader(Predicate<Endpoint> where, String name, UnaryOperator<String> instead) {
        return sendsHeaders(where, (request, edited) -> {
            if (request.header(name) != null) {
                edited.removeHeader(name);
                Optional.ofNullable(instead.apply(request.header(name))).ifPresent(value -> edited.header(name, value));
            }
        });
    }

    static Change sendsPath(UnaryOperator<String> instead) {
        return sendsUrl(url ->
                url.newBuilder().encodedPath(instead.apply(url.encodedPath())).build());
    }

    static Change sendsQuery(UnaryOperator<String> instead) {
        return sendsUrl(url -> url.encodedQuery() == null
                ? url
                : url.newBuilder()
                        .encodedQuery(instead.apply(url.encodedQuery()))
                        .build());
    }

    static Change sendsUrl(UnaryOperator<HttpUrl> instead) {
        return sends(endpoint -> true, request -> request.newBuilder()
                .url(instead.apply(request.url()))
                .build());
    }

    static Change sendsBody(Predicate<Endpoint> where, UnaryOperator<ByteString> instead) {
        return intercepts(chain -> {
            Request request = chain.request();
            if (!where.test(request.tag(Endpoint.class))) {
                return chain.proceed(request);
            }
            Buffer bytes = new Buffer();
            request.body().writeTo(bytes);
            RequestBody body = RequestBody.create(
                    instead.apply(bytes.readByteString()), request.body().contentType());
            return chain.proceed(
                    request.newBuilder().method(request.method(), body).build());
        });
    }

    static Change receives(Predicate<Endpoint> where, Receiver instead) {
        return intercepts(chain -> {
            Response response = chain.proceed(chain.request());
            if (!where.test(chain.request().tag(Endpoint.class))) {
                return response;
            }
            return instead.receive(response);
        });
    }

    static Change throwsOn(Predicate<Endpoint> where, Predicate<Response> test) {
        return receives(where, response -> {
            if (test.test(response)) {
                response.close();
                throw new IOException("unexpected response");
            }
            return response;
        });
    }

    static Change receivesBody(Predicate<Endpoint> where, Predicate<Response> test, UnaryOperator<ByteString> instead) {
        return receives(
                where,
                response -> test.test(response)
                        ? with(response, instead.apply(response.body().byteString()))
                        : response);
    }

    /** Edits a Conjure error before the client sees it. */
    static Change receivesError(Consumer<ObjectNode> edit) {
        return receivesBody(
                endpoint -> true, response -> !response.isSuccessful(), body -> Messages.editError(body, edit));
    }

    static Change receivesParameters(Predicate<JsonNode> which, UnaryOperator<JsonNode> instead) {
        return receivesError(error -> Messages.editParameters(error, which, instead));
    }

    static Response with(Response response, ByteString body) {
        return response.newBuilder().body(ResponseBody.create(body, null)).build();
    }
}
