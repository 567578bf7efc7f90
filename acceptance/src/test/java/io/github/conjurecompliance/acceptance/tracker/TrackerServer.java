package io.github.conjurecompliance.acceptance.tracker;

import com.example.tracker.api.AttachmentServiceEndpoints;
import com.example.tracker.api.CommentServiceEndpoints;
import com.example.tracker.api.ProjectServiceEndpoints;
import com.example.tracker.api.TicketServiceEndpoints;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import io.undertow.Undertow;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A running tracker, on the loopback address, with data of its own. */
public final class TrackerServer implements AutoCloseable {
    private final Store store = new Store();
    private final Undertow server;

    private TrackerServer(int port, Set<Bug> bugs) {
        new SampleData(store).load();
        server = Undertow.builder()
                .addHttpListener(port, "127.0.0.1")
                .setHandler(ConjureHandler.builder()
                        .addAllServices(List.of(
                                ProjectServiceEndpoints.of(new ProjectResource(store, bugs)),
                                TicketServiceEndpoints.of(new TicketResource(store, bugs)),
                                CommentServiceEndpoints.of(new CommentResource(store, bugs)),
                                AttachmentServiceEndpoints.of(new AttachmentResource(store, bugs))))
                        .build())
                .build();
        server.start();
    }

    /** Starts on a free port. */
    public static TrackerServer start(Set<Bug> bugs) {
        return new TrackerServer(0, Set.copyOf(bugs));
    }

    /** Takes a port (0 for a free one) and then the names of bugs, and serves until the process is ended. */
    public static void main(String[] args) {
        if (args.length == 0) {
            throw new IllegalArgumentException("Usage: TrackerServer PORT [BUG...]");
        }
        List<Bug> bugs = Arrays.stream(args).skip(1).map(Bug::valueOf).toList();
        TrackerServer tracker = new TrackerServer(Integer.parseInt(args[0]), Set.copyOf(bugs));
        System.out.println("Listening on " + tracker.uri() + " with the tokens " + tracker.firstToken() + " and "
                + tracker.secondToken());
    }

    public URI uri() {
        InetSocketAddress address =
                (InetSocketAddress) server.getListenerInfo().get(0).getAddress();
        return URI.create("http://127.0.0.1:" + address.getPort());
    }

    /** The first user's bearer token, without the word "Bearer". */
    public String firstToken() {
        return Users.FIRST_TOKEN;
    }

    public String secondToken() {
        return Users.SECOND_TOKEN;
    }

    public Snapshot snapshot() {
        return store.snapshot();
    }

    @Override
    public void close() {
        server.stop();
    }
}
