package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP proxy that wants a password, and sends everything to one port on loopback, whichever host is asked for. */
final class ForwardProxy implements AutoCloseable {
    /** The first line of each connection. */
    final List<String> asked = new CopyOnWriteArrayList<>();

    volatile boolean tunnels = true;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    ForwardProxy(int serverPort) throws IOException {
        Application.inBackground(() -> {
            while (!listener.isClosed()) {
                Socket kit = listener.accept();
                Application.inBackground(() -> serve(kit, serverPort));
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    String url() {
        return "http://me:pa%24s-word@127.0.0.1:" + port();
    }

    private void serve(Socket kit, int serverPort) throws IOException {
        try (kit;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
            kit.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            String head = head(kit.getInputStream());
            asked.add(head.lines().findFirst().orElse(""));
            boolean tunnel = head.startsWith("CONNECT");
            int status = !head.contains("Basic bWU6cGEkcy13b3Jk") ? 407 : tunnel && !tunnels ? 403 : 200;
            if (tunnel || status != 200) {
                kit.getOutputStream()
                        .write(("HTTP/1.1 " + status + " X\r\n" + (status == 200 ? "" : "Content-Length: 0\r\n")
                                        + "\r\n")
                                .getBytes(ISO_8859_1));
            } else {
                server.getOutputStream()
                        .write(head.replaceFirst(" http://[^/]*", " ").getBytes(ISO_8859_1));
            }
            if (status == 200) {
                Application.inBackground(() -> {
                    kit.getInputStream().transferTo(server.getOutputStream());
                    server.shutdownOutput();
                });
                if (tunnel) {
                    server.getInputStream().transferTo(kit.getOutputStream());
                } else {
                    forwardOneResponse(server.getInputStream(), kit);
                }
            }
        }
    }

    private static void forwardOneResponse(InputStream server, Socket kit) throws IOException {
        String head = head(server);
        kit.getOutputStream()
                .write(head.replaceFirst("\r\n", "\r\nConnection: close\r\n").getBytes(ISO_8859_1));
        kit.getOutputStream()
                .write(server.readNBytes(Integer.parseInt(head.replaceAll("(?s).*Content-Length: (\\d+).*", "$1"))));
    }

    private static String head(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new IOException("closed");
            }
            head.append((char) next);
        }
        return head.toString();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
