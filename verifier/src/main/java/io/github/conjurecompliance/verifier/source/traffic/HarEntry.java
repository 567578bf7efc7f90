package io.github.conjurecompliance.verifier.source.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.transport.ContentEncoding;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a HAR file, and works out what the program that saved it has left out. */
final class HarEntry {
    private static final Pattern REDACTED =
            Pattern.compile("(?i)\\*\\*\\*|redacted|sanitized|obfuscated|scrubbed|\\[removed]|<removed>");
    private static final String SAVE_AGAIN = "Save the recording again, or remove the entry";

    private HarEntry() {}

    /**
     * @param stripped the credentials that no entry of the file has
     * @param sameIr whether the kit's own proxy recorded the file with the IR that is now in use
     */
    static ObservedExchange read(Node entry, String place, Set<Gap> stripped, boolean sameIr) {
        Node sent = part(entry, "request");
        Node received = part(entry, "response");
        Node own = entry.get(HarWriter.OWN_KEY);
        String url = text(sent, "url");
        String method = text(sent, "method");
        if (url.isEmpty() || method.isEmpty()) {
            throw new InputException("the request has no " + (url.isEmpty() ? "url" : "method"), SAVE_AGAIN);
        }
        Set<Gap> gaps = EnumSet.noneOf(Gap.class);
        Headers headers = headers(sent);
        // A browser keeps the fragment in the URL, but does not send it.
        String target =
                BaseUrl.targetOf(own != null || url.indexOf('#') < 0 ? url : url.substring(0, url.indexOf('#')));
        Bytes body = own != null ? decode(part(sent, "postData"), headers) : requestBody(sent, headers);
        if (body == null && own == null) {
            gaps.add(Gap.REQUEST_BODY);
        }
        boolean cutShort = own != null && own.get("requestCutShort") != null;
        Request request = new Request(
                method,
                target,
                withoutPseudoHeaders(headers),
                Objects.requireNonNullElse(body, Bytes.EMPTY),
                cutShort ? Framing.CUT_SHORT : framing(headers));
        Response response = response(received, own != null, gaps);
        if (own != null) {
            Shape.items(own, "notChecked").forEach(name -> Stream.of(Gap.values())
                    .filter(gap -> gap.name().equals(name.text()))
                    .forEach(gaps::add));
            return new ObservedExchange(
                    place,
                    BaseUrl.originOf(url),
                    request,
                    response,
                    gaps,
                    own.get("serverBrokeOff") != null,
                    sameIr
                            ? Shape.items(own, "findings").stream()
                                    .map(HarWriter::readFinding)
                                    .toList()
                            : List.of());
        }
        noteHeaderGaps(headers, response == null, stripped, gaps);
        if (isSet(entry, "_fromCache") || isSet(received, "_fetchedViaServiceWorker")) {
            gaps.add(Gap.CACHED);
        }
        return new ObservedExchange(place, BaseUrl.originOf(url), request, response, gaps, false, List.of());
    }

    private static void noteHeaderGaps(Headers headers, boolean unanswered, Set<Gap> stripped, Set<Gap> gaps) {
        // For a request that it has not put on the network, a browser saves only the headers that the script has set.
        if (unanswered || (headers.get("Host") == null && headers.get(":authority") == null)) {
            gaps.add(Gap.BROWSER_HEADERS);
        }
        if (headers.lines().isEmpty()) {
            gaps.add(Gap.REQUEST_HEADERS);
        }
        for (Gap gap : List.of(Gap.AUTHORIZATION, Gap.COOKIES)) {
            String value = headers.get(gap == Gap.COOKIES ? "Cookie" : "Authorization");
            boolean leftOut = value == null
                    ? stripped.contains(gap)
                            || gaps.contains(gap == Gap.COOKIES ? Gap.BROWSER_HEADERS : Gap.REQUEST_HEADERS)
                    : value.isEmpty() || REDACTED.matcher(value).find();
            if (leftOut) {
                gaps.add(gap);
            }
        }
    }

    /** Null if the request may have had a body that the entry lacks. */
    private static @Nullable Bytes requestBody(Node request, Headers headers) {
        Node postData = part(request, "postData");
        long length = number(headers.get("Content-Length"));
        long size = length >= 0 ? length : number(text(request, "bodySize"));
        if (!text(postData, "text").isEmpty()) {
            return whole(decode(postData, headers), size, headers);
        }
        boolean empty = length == 0
                || (size <= 0
                        && postData.members().isEmpty()
                        && !headers.lines().isEmpty()
                        && headers.get("Content-Type") == null
                        && framing(headers) == Framing.WHOLE);
        return empty ? Bytes.EMPTY : null;
    }

    /** Null if none came. Browsers then give the status 0, and some tools -1. */
    private static @Nullable Response response(Node response, boolean isOwn, Set<Gap> gaps) {
        long status = number(text(response, "status"));
        if (status < 200 || status > 999) {
            return null;
        }
        Node content = part(response, "content");
        Headers headers = withoutPseudoHeaders(headers(response));
        if (!isOwn && headers.lines().isEmpty() && status != 204) {
            gaps.add(Gap.RESPONSE_HEADERS);
            headers = text(content, "mimeType").contains("/")
                    ? headers.plus("Content-Type", text(content, "mimeType"))
                    : headers;
        }
        long length = number(headers.get("Content-Length"));
        Bytes body = decode(content, headers);
        if (!isOwn && (status == 204 || length == 0)) {
            body = Bytes.EMPTY;
        } else if (!isOwn) {
            boolean failed = isSet(response, "_error") || isSet(response, "_failureText");
            body = failed ? null : whole(body, Math.max(length, number(text(content, "size"))), headers);
            // Some tools save an empty text and no size for a body that they leave out.
            body = body != null && body.isEmpty() && number(text(response, "bodySize")) > 0 ? null : body;
        }
        if (body == null && !isOwn) {
            gaps.add(Gap.RESPONSE_BODY);
        }
        return new Response((int) status, headers, Objects.requireNonNullElse(body, Bytes.EMPTY), framing(headers));
    }

    /** The bytes of a body as it was saved, or null if it was not. */
    private static @Nullable Bytes decode(Node content, Headers headers) {
        Node saved = Shape.optional(content, "text");
        if (saved == null) {
            return null;
        }
        String text = saved.text();
        Bytes bytes;
        if (text(content, "encoding").equalsIgnoreCase("base64")
                || text(content, "_encoding").equalsIgnoreCase("base64")) {
            try {
                bytes = Bytes.fromBase64(text.indexOf('\n') < 0 ? text : text.replaceAll("\\s", ""));
            } catch (IllegalArgumentException e) {
                return null;
            }
        } else if (MediaTypes.SMILE.equals(MediaTypes.of(headers))
                && text.startsWith(":)")
                && text.chars().anyMatch(c -> c >= 0x80)) {
            // mitmproxy saves bytes that look mostly like text as Latin-1. Any other decoding has lost some of them.
            boolean latin1 = text.chars().allMatch(c -> c <= 0xff)
                    && text.length()
                            == number(text(content, "size")) + Math.max(0, number(text(content, "compression")));
            bytes = latin1 ? Bytes.of(text.getBytes(ISO_8859_1)) : null;
        } else {
            bytes = Bytes.utf8(text);
        }
        return bytes == null || bytes.size() > Limits.BODY_BYTES ? null : bytes;
    }

    /** The body if it is complete and decompressed, or else null. {@code size} is what the entry declares, or -1. */
    private static @Nullable Bytes whole(@Nullable Bytes saved, long size, Headers headers) {
        if (saved == null) {
            return null;
        }
        String encoding = headers.get("Content-Encoding");
        boolean smile = saved.head(2).equals(Bytes.utf8(":)"));
        // Most programs decompress a body and keep the header. Compressed bytes are never plain text.
        if (encoding != null && !smile && !isPlainText(saved)) {
            try {
                byte[] inflated = ContentEncoding.inflate(encoding, saved.toArray());
                return inflated.length > Limits.BODY_BYTES ? null : Bytes.of(inflated);
            } catch (IOException e) {
                return null;
            }
        }
        // Firefox cuts a body at 1 MB. A body that a tool has only reformatted is still complete JSON.
        boolean cut = saved.size() < size
                && (smile
                        ? Smile.parse(saved, new Violations()) == null
                        : !JsonText.startsWithValue(saved.decode(UTF_8)));
        return cut ? null : saved;
    }

    private static boolean isPlainText(Bytes bytes) {
        String text = bytes.text();
        return text != null
                && text.chars().noneMatch(c -> c == 0xfffd || (c < ' ' && !Character.isWhitespace(c)) || c == 0x1f);
    }

    private static Headers headers(Node message) {
        List<Headers.Header> lines = new ArrayList<>();
        Node list = Shape.optional(message, "headers");
        if (list != null && !list.is(Node.Kind.ARRAY)) {
            throw new InputException("the headers are " + list.kind().phrase() + " where HAR has an array", SAVE_AGAIN);
        }
        for (Node header : list == null ? List.<Node>of() : list.items()) {
            lines.add(new Headers.Header(text(header, "name"), text(header, "value")));
        }
        return new Headers(lines);
    }

    /** HTTP/2 carries the method, the path and the status in headers whose names start with a colon. */
    private static Headers withoutPseudoHeaders(Headers headers) {
        return new Headers(headers.lines().stream()
                .filter(line -> !line.name().startsWith(":"))
                .toList());
    }

    private static Framing framing(Headers headers) {
        return "chunked".equalsIgnoreCase(headers.get("Transfer-Encoding")) ? Framing.CHUNKED : Framing.WHOLE;
    }

    private static Node part(Node owner, String key) {
        return Objects.requireNonNullElse(owner.get(key), Node.EMPTY);
    }

    private static String text(Node owner, String key) {
        Node value = Shape.optional(owner, key);
        return value == null ? "" : value.text();
    }

    private static boolean isSet(Node owner, String key) {
        return !text(owner, key).isEmpty() && !text(owner, key).equals("false");
    }

    /** -1 if there is no number, as in HAR itself. */
    private static long number(@Nullable String text) {
        try {
            return text == null || text.isEmpty() ? -1 : (long) Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
