package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Background;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;

/**
 * A child JVM that installs {@link NamelessCertificates}, so that the user's JVM stays unchanged. It accepts plain
 * connections on loopback, and forwards each over TLS to one server. Only the verifier's jar is on its class path.
 */
final class TlsRelay {
    static final String HOST = "127.0.0.1";

    private final Process process;
    private final int port;

    TlsRelay(String serverHost, int serverPort) throws IOException {
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        classPath(),
                        TlsRelay.class.getName(),
                        serverHost,
                        Integer.toString(serverPort))
                .redirectErrorStream(true);
        // These are meant for the user's JVM, and may name an agent or a debugger's port.
        java.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        this.process = java.start();
        StringBuilder output = new StringBuilder();
        for (String line;
                (line = process.inputReader(UTF_8).readLine()) != null;
                output.append(line).append(' ')) {
            if (line.matches("\\d{1,5}")) {
                this.port = Integer.parseInt(line);
                return;
            }
        }
        throw new IOException(
                "the server's certificate has no issuer or subject, and the helper JVM that can read it did not start: "
                        + output);
    }

    int port() {
        return port;
    }

    void stop() {
        process.destroyForcibly().onExit().join();
    }

    /** Takes the server's host and port, prints its own port, and ends when its parent does. */
    @SuppressWarnings("AddressSelection") // The host is a literal address.
    public static void main(String[] args) throws IOException, GeneralSecurityException {
        NamelessCertificates.install();
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {new TrustAll()}, null);
        SSLSocketFactory tls = context.getSocketFactory();
        ServerSocket listener = new ServerSocket(0, 0, InetAddress.getByName(HOST));
        inBackground(listener, () -> {
            while (true) {
                Socket kit = listener.accept();
                inBackground(kit, () -> relay(kit, tls.createSocket(args[0], Integer.parseInt(args[1]))));
            }
        });
        System.out.println(listener.getLocalPort());
        System.in.readAllBytes();
    }

    private static void relay(Socket kit, Socket server) throws IOException {
        try (server) {
            kit.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            Background.daemon("relay", () -> forwardRequests(kit, server)).start();
            server.getInputStream().transferTo(kit.getOutputStream());
        }
    }

    private static void forwardRequests(Socket kit, Socket server) {
        try (Closeable unused = server::shutdownOutput) {
            kit.getInputStream().transferTo(server.getOutputStream());
        } catch (IOException e) {
            // A server may answer and close before it has read the whole request. Its answer is still forwarded.
        }
    }

    private static void inBackground(AutoCloseable socket, Work work) {
        Background.daemon("relay", () -> {
                    try (socket) {
                        work.run();
                    } catch (Exception e) {
                        // The kit sees the socket close, and reports that.
                    }
                })
                .start();
    }

    private static String classPath() throws IOException {
        try {
            return Path.of(requireNonNull(TlsRelay.class.getProtectionDomain().getCodeSource())
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException | RuntimeException e) {
            throw new IOException(
                    "the server's certificate has no issuer or subject, and the jar that can read it was not found", e);
        }
    }

    private interface Work {
        void run() throws IOException;
    }
}
