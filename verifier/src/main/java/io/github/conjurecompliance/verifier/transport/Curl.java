package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;

/** Writes the curl command that repeats a request, for a POSIX shell. */
public final class Curl {
    private Curl() {}

    public static String command(String base, Trust trust, Request request) {
        StringBuilder out = new StringBuilder("curl -sS -i --globoff --path-as-is");
        if (trust.insecure() || trust.authorities() != null) {
            out.append(
                    trust.authorities() == null
                            ? " --insecure"
                            : " --cacert " + Texts.shellWord(trust.authorities().name()));
        }
        ClientCertificate client = trust.client();
        if (client != null) {
            // To curl, a colon in this name starts a password.
            out.append(" --cert ")
                    .append(Texts.shellWord(client.certificateFile().replaceAll("[:\\\\]", "\\\\$0")))
                    .append(" --key ")
                    .append(Texts.shellWord(client.keyFile()));
        }
        out.append(" -X ").append(Texts.shellWord(request.method()));
        for (Headers.Header header : request.headers().lines()) {
            // To curl, "Name:" removes a header and "Name;" sends an empty one.
            out.append(" -H ")
                    .append(Texts.shellWord(header.name() + (header.value().isEmpty() ? ";" : ": " + header.value())));
        }
        boolean hasBody = HttpSender.hasBody(request);
        for (String added : hasBody ? List.of("Accept", "Content-Type") : List.of("Accept")) {
            if (request.headers().get(added) == null) {
                out.append(" -H ").append(Texts.shellWord(added + ":"));
            }
        }
        if (request.framing().isChunked()) {
            out.append(" -H 'Transfer-Encoding: chunked'");
        }
        String text = request.body().text();
        if (hasBody && text != null && text.chars().allMatch(c -> c >= ' ' && c < 0x7f)) {
            out.append(" --data-raw ").append(Texts.shellWord(text));
        } else if (hasBody) {
            out.insert(0, "printf " + Texts.shellWord(printfFormat(request.body())) + " | ")
                    .append(" --data-binary @-");
        }
        return out.append(' ').append(Texts.shellWord(base + request.target())).toString();
    }

    /** Escapes the bytes as printable ASCII, so that neither a terminal nor a charset can change them. */
    private static String printfFormat(Bytes body) {
        StringBuilder out = new StringBuilder();
        for (byte b : body.toArray()) {
            boolean plain = b >= ' ' && b < 0x7f && b != '\\' && b != '%' && (b != '-' || !out.isEmpty());
            out.append(
                    plain
                            ? String.valueOf((char) b)
                            : "\\" + Integer.toOctalString(0x200 | (b & 0xff)).substring(1));
        }
        return out.toString();
    }
}
