package io.github.conjurecompliance.acceptance.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Sends the requests of the reference's cases in turn on one connection, and does no work of its own. */
final class LightClient {
    private final List<byte[]> requests = new ArrayList<>();

    LightClient(Path cases) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        for (ReferenceCase entry : ReferenceCase.read(mapper, cases)) {
            String at = "/" + entry.endpoint() + "/" + entry.index();
            if (entry.section().equals("autoDeserialize")) {
                add("GET /body" + at, "", "");
                if (entry.positive()) {
                    add("POST /confirm" + at, "Content-Type: application/json\r\n", entry.text());
                }
                continue;
            }
            boolean absent = entry.text().equals("null");
            String plain = mapper.readTree(entry.text()).asText();
            switch (entry.section()) {
                case "singleHeaderService" ->
                    add("POST /single-header-param" + at, absent ? "" : "Some-Header: " + plain + "\r\n", "");
                case "singlePathParamService" ->
                    add("POST /single-path-param" + at + "/" + URLEncoder.encode(plain, UTF_8), "", "");
                default ->
                    add(
                            "POST /single-query-param" + at + (absent ? "" : "?foo=" + URLEncoder.encode(plain, UTF_8)),
                            "",
                            "");
            }
        }
    }

    /** Milliseconds from the start of the server's process to its last answer. */
    double time(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (Served server = new Served(command);
                Socket socket = server.connect()) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            int rejected = 0;
            for (byte[] request : requests) {
                socket.getOutputStream().write(request);
                rejected += line(in).startsWith("HTTP/1.1 2") ? 0 : 1;
                skipRest(in);
            }
            // The reference does not route the two empty path parameters.
            if (rejected > 2) {
                throw new IllegalStateException(command + " rejected " + rejected + " right requests");
            }
            return (System.nanoTime() - start) / 1e6;
        }
    }

    private void add(String line, String headers, String body) {
        requests.add((line + " HTTP/1.1\r\nHost: localhost\r\nAccept: */*\r\n" + headers + "Content-Length: "
                        + body.getBytes(UTF_8).length + "\r\n\r\n" + body)
                .getBytes(UTF_8));
    }

    static void skipRest(InputStream in) throws IOException {
        boolean chunked = false;
        int length = 0;
        for (String header = line(in); !header.isEmpty(); header = line(in)) {
            String lower = header.toLowerCase(Locale.ROOT);
            chunked |= lower.startsWith("transfer-encoding:");
            length = lower.startsWith("content-length:")
                    ? Integer.parseInt(lower.substring(15).strip())
                    : length;
        }
        in.skipNBytes(length);
        while (chunked) {
            int size = Integer.parseInt(line(in), 16);
            in.skipNBytes(size + 2L);
            chunked = size > 0;
        }
    }

    static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new IOException("the server closed the connection");
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }
}
