package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server on a bare socket, so that it can misbehave in ways that no HTTP library allows. */
final class ScriptedServer implements AutoCloseable {
    interface Behaviour {
        void answer(String head, String body, Socket socket) throws IOException;
    }

    final List<String> requests = new CopyOnWriteArrayList<>();
    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());

    ScriptedServer(Behaviour behaviour) throws IOException {
        Thread thread = new Thread(() -> {
            while (!listener.isClosed()) {
                try (Socket socket = listener.accept()) {
                    InputStream in = socket.getInputStream();
                    StringBuilder head = new StringBuilder();
                    for (int c = in.read();
                            c >= 0 && !head.append((char) c).toString().endsWith("\r\n\r\n");
                            c = in.read()) {
                        // The condition does the reading.
                    }
                    Matcher length = Pattern.compile("Content-Length: (\\d+)").matcher(head);
                    String body =
                            new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), UTF_8);
                    requests.add(head.toString().lines().findFirst().orElse("") + body);
                    behaviour.answer(head.toString(), body, socket);
                } catch (IOException e) {
                    // The kit hung up, or the test is over.
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    static void reply(Socket socket, int status, String body) throws IOException {
        socket.getOutputStream()
                .write(("HTTP/1.1 " + status
                                + " X\r\nContent-Type: application/json\r\nRetry-After: 0\r\nLocation: /echo\r\nContent-Length: "
                                + body.length() + "\r\n\r\n" + body)
                        .getBytes(UTF_8));
    }

    URI uri() {
        return URI.create("http://127.0.0.1:" + listener.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
