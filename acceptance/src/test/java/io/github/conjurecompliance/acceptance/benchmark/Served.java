package io.github.conjurecompliance.acceptance.benchmark;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;

/** A verification server in a process of its own, started in the reference's way and awaited. */
final class Served implements AutoCloseable {
    private final Process process;
    private final int port;

    Served(List<String> command) throws IOException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("PORT", Integer.toString(port));
        process = builder.start();
        while (!listens()) {
            if (!process.isAlive()) {
                throw new IOException(command + " ended with " + process.exitValue());
            }
            Thread.sleep(5);
        }
    }

    URI uri() {
        return URI.create("http://127.0.0.1:" + port);
    }

    Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private boolean listens() throws IOException {
        try {
            connect().close();
            return true;
        } catch (ConnectException e) {
            return false;
        }
    }
}
