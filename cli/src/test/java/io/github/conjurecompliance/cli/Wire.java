package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** An HTTP/1.1 client on loopback that sends exactly the bytes that it is given. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared whole.
final class Wire implements AutoCloseable {
    record Ask(String method, String target, List<String> headers, byte[] body) {
        static Ask get(String target, String... headers) {
            return new Ask("GET", target, List.of(headers), new byte[0]);
        }

        static Ask post(String target, String body, String... headers) {
            return new Ask("POST", target, List.of(headers), body.getBytes(UTF_8));
        }

        static Ask json(String target, String body) {
            return post(target, body, "Content-Type: application/json");
        }

        Ask withMethod(String other) {
            return new Ask(other, target, headers, body);
        }

        Ask withTarget(String other) {
            return new Ask(method, other, headers, body);
        }

        Ask withHeader(String line) {
            return new Ask(
                    method,
                    target,
                    Stream.concat(headers.stream(), Stream.of(line)).toList(),
                    body);
        }

        byte[] bytes() {
            StringBuilder head = new StringBuilder(method + " " + target + " HTTP/1.1\r\nHost: 127.0.0.1\r\n");
            headers.forEach(line -> head.append(line).append("\r\n"));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.writeBytes((head + "Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
            out.writeBytes(body);
            return out.toByteArray();
        }
    }

    /** Header names are in lower case. */
    record Answer(int status, Map<String, String> headers, byte[] body) {
        String text() {
            return new String(body, UTF_8);
        }
    }

    private final int port;
    private Socket socket;
    private InputStream in;

    Wire(int port) {
        this.port = port;
    }

    /** Tries once more on a new connection, since a server may close one between two requests. */
    Answer ask(Ask ask) throws IOException {
        boolean reused = socket != null;
        try {
            return send(ask.bytes());
        } catch (IOException e) {
            close();
            if (!reused) {
                throw e;
            }
            return send(ask.bytes());
        }
    }

    Answer send(byte[] bytes) throws IOException {
        write(bytes);
        return read();
    }

    void write(byte[] bytes) throws IOException {
        if (socket == null) {
            socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(60_000);
            in = new BufferedInputStream(socket.getInputStream());
        }
        socket.getOutputStream().write(bytes);
    }

    Answer read() throws IOException {
        int status = Integer.parseInt(line().split(" ", -1)[1]);
        Map<String, String> headers = new HashMap<>();
        for (String line = line(); !line.isEmpty(); line = line()) {
            String[] parts = line.split(":", 2);
            headers.put(parts[0].toLowerCase(Locale.ROOT), parts[1].strip());
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        if (headers.containsKey("transfer-encoding")) {
            int size;
            do {
                size = Integer.parseInt(line(), 16);
                body.writeBytes(bytes(size));
                line();
            } while (size > 0);
        } else {
            body.writeBytes(bytes(Integer.parseInt(headers.getOrDefault("content-length", "0"))));
        }
        if ("close".equals(headers.get("connection"))) {
            close();
        }
        return new Answer(status, headers, body.toByteArray());
    }

    @Override
    public void close() throws IOException {
        if (socket != null) {
            socket.close();
            socket = null;
        }
    }

    private byte[] bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("the body was cut short");
        }
        return bytes;
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException("the server closed the connection");
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }
}
