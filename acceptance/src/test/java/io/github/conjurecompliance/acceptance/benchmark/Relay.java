package io.github.conjurecompliance.acceptance.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Passes connections on to a server, so that one server can be reached with TLS and without. */
final class Relay implements AutoCloseable {
    private static final String PASSWORD = "changeit";
    private final ServerSocket listener;
    private final String scheme;

    private Relay(String scheme, ServerSocketFactory sockets, URI server) throws IOException {
        this.scheme = scheme;
        this.listener = sockets.createServerSocket(0, 50, InetAddress.getLoopbackAddress());
        inBackground(() -> {
            while (!listener.isClosed()) {
                Socket near = listener.accept();
                Socket far = new Socket(server.getHost(), server.getPort());
                near.setTcpNoDelay(true);
                far.setTcpNoDelay(true);
                inBackground(() -> {
                    near.getInputStream().transferTo(far.getOutputStream());
                    far.shutdownOutput();
                });
                inBackground(() -> {
                    try (near;
                            far) {
                        far.getInputStream().transferTo(near.getOutputStream());
                    }
                });
            }
        });
    }

    static Relay plain(URI server) throws IOException {
        return new Relay("http", ServerSocketFactory.getDefault(), server);
    }

    static Relay tls(URI server, Path folder) throws Exception {
        Path store = Files.createTempDirectory(Files.createDirectories(folder), "tls")
                .resolve("keys");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Processes.output(List.of(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=relay",
                "-storepass",
                PASSWORD,
                "-keystore",
                store.toString()));
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return new Relay("https", context.getServerSocketFactory(), server);
    }

    String url() {
        return scheme + "://127.0.0.1:" + listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException e) {
                // One end has closed.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private interface Work {
        void run() throws IOException;
    }
}
