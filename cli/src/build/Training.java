package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the usual commands in one JVM, so that the build can save what the JVM loads and learns. Arguments: a suite, its IR,
 * and a folder for output.
 */
public final class Training {
    private static final String LISTENING = "Listening on ";
    private static final int CASES_OF_AN_ENDPOINT = 5;

    private Training() {}

    public static void main(String[] args) throws Exception {
        String cases = args[0];
        String ir = args[1];
        PipedReader announced = new PipedReader();
        try (PipedWriter out = new PipedWriter(announced)) {
            Thread server = new Thread(() -> run(out, "serve", "--port", "0", "--test-cases", cases, "--ir", ir));
            server.start();
            String url = new BufferedReader(announced).readLine().substring(LISTENING.length());
            callEachEndpoint(url, Files.readString(Path.of(ir)));
            // The verification server is no echo server, so this run is not green.
            run(Writer.nullWriter(), "verify-server", "--base-url", url, "--report-dir", args[2] + "/report");
            server.interrupt();
            server.join();
        }
        System.exit(run(Writer.nullWriter(), "lint", "--test-cases", cases, "--ir", ir)
                + run(Writer.nullWriter(), "derive", "--ir", ir, "--budget", "4", "--out", args[2] + "/derived.json"));
    }

    private static int run(Writer out, String... args) {
        return Main.run(
                List.of(args), Map.of(), new Terminal(new PrintWriter(out), new PrintWriter(System.err), false));
    }

    private static void callEachEndpoint(String url, String ir) throws IOException {
        Matcher endpoint = Pattern.compile("\"httpMethod\":\"(\\w+)\",\"httpPath\":\"([^\"]+)\"")
                .matcher(ir);
        while (endpoint.find()) {
            for (int index = 0; index < CASES_OF_AN_ENDPOINT; index++) {
                String path = endpoint.group(2).replaceAll("\\{[^}]*}", Integer.toString(index));
                byte[] answer = call(endpoint.group(1), url + path, "{\"value\":1}".getBytes(UTF_8));
                if (path.startsWith("/body/receive")) {
                    call("POST", url + path.replace("/body/", "/confirm/"), answer);
                }
            }
        }
    }

    private static byte[] call(String method, String url, byte[] body) throws IOException {
        HttpURLConnection call = (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
        call.setRequestMethod(method);
        if (method.equals("POST")) {
            call.setDoOutput(true);
            call.setRequestProperty("Content-Type", "application/json");
            call.getOutputStream().write(body);
        }
        try {
            return call.getResponseCode() == 200 ? call.getInputStream().readAllBytes() : new byte[0];
        } finally {
            call.disconnect();
        }
    }
}
