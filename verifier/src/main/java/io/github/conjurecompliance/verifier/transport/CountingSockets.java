package io.github.conjurecompliance.verifier.transport;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.SocketFactory;

/**
 * Creates sockets that count the bytes they receive, because OkHttp does not say whether a failed response had started.
 */
final class CountingSockets extends SocketFactory {
    private final AtomicLong received = new AtomicLong();

    long received() {
        return received.get();
    }

    @Override
    public Socket createSocket() {
        return new Socket(Proxy.NO_PROXY) {
            @Override
            public InputStream getInputStream() throws IOException {
                return new FilterInputStream(super.getInputStream()) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        int count = in.read(buffer, offset, length);
                        received.addAndGet(Math.max(0, count));
                        return count;
                    }
                };
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw connectedByOkHttp();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw connectedByOkHttp();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw connectedByOkHttp();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw connectedByOkHttp();
    }

    private static UnsupportedOperationException connectedByOkHttp() {
        return new UnsupportedOperationException("OkHttp connects its sockets itself");
    }
}
