package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.verifier.transport.RequestHandler;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;

/** A correct echo server made of the oracle's own parts, for endpoints with one argument. */
final class OracleServer implements RequestHandler, AutoCloseable {
    /** Gives the answer, knowing the right one. Null drops the connection. */
    interface Bug {
        Response answer(Request request, Response right);
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final Ir ir;
    private final BiFunction<Endpoint, Arguments, Response> logic;
    private final Bug bug;
    private final HttpListener listener;
    private Connection connection;

    OracleServer(Ir ir, Bug bug) {
        this(
                ir,
                (endpoint, arguments) -> ResponseWriter.write(
                        arguments.values().values().iterator().next()),
                bug);
    }

    /** With other logic than the echo. */
    OracleServer(Ir ir, BiFunction<Endpoint, Arguments, Response> logic, Bug bug) {
        this.logic = logic;
        this.ir = ir;
        this.bug = bug;
        this.listener = new HttpListener(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), this);
    }

    static Response status(int status) {
        return new Response(status, Headers.NONE.plus("Retry-After", "0"), Bytes.EMPTY, Framing.WHOLE);
    }

    URI uri() {
        return URI.create("http://127.0.0.1:" + listener.port());
    }

    @Override
    public boolean admit(String target, Connection started) {
        connection = started;
        connections.add(started);
        return true;
    }

    @Override
    public Response answer(Request request) {
        requests.add(request);
        Response response = bug.answer(request, right(request));
        if (response == null) {
            connection.close();
        }
        return response == null ? status(500) : response;
    }

    private Response right(Request request) {
        if (request.method().equals("OPTIONS")) {
            return Response.NO_CONTENT;
        }
        for (Endpoint endpoint : ir.endpoints()) {
            RequestReader.Result read = RequestReader.read(ir, endpoint, request);
            if (!read.violations().has(Rule.WRONG_PATH) && !read.violations().has(Rule.WRONG_METHOD)) {
                return read.violations().duty(Side.SERVER).accepts()
                        ? logic.apply(endpoint, read.arguments())
                        : status(400);
            }
        }
        return status(404);
    }

    @Override
    public Response answerMalformed(Request request, String problem, boolean tooLarge) {
        return status(400);
    }

    @Override
    public Response answerCrash(String target, Throwable thrown) {
        return status(500);
    }

    @Override
    public void close() {
        listener.close();
    }
}
