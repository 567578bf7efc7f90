package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Headers;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies one direction of a connection byte for byte, and finds where its HTTP messages start and end. An HTTP library
 * would write each message anew, and so repair or refuse the mistakes that the checks look for.
 *
 * <p>Bytes are forwarded just before the pipe waits for more. So the caller sees the end of a message before the other end does.
 */
final class MessagePipe {
    private static final int MAX_HEADERS = 1000;

    /** The bytes are not HTTP/1, so the rest of the connection can only be copied. */
    static final class NotHttpException extends Exception {
        private static final long serialVersionUID = 1;
    }

    private final InputStream in;
    private final OutputStream out;
    private final Runnable afterForwarding;
    private final boolean outlivesOutput;
    private final byte[] buffer = new byte[Limits.HEAD_BYTES];
    private int forwarded;
    private int position;
    private int end;
    private boolean outputFailed;
    private @Nullable IOException inputFailure;

    /** If {@code outlivesOutput}, the pipe goes on reading after a write has failed, and discards what it reads. */
    MessagePipe(InputStream in, OutputStream out, boolean outlivesOutput, Runnable afterForwarding) {
        this.in = in;
        this.out = new BufferedOutputStream(out);
        this.outlivesOutput = outlivesOutput;
        this.afterForwarding = afterForwarding;
    }

    /** The first line of the next message. Throws {@link EOFException} if the input ends, as the other methods do. */
    String startLine() throws EOFException, NotHttpException {
        String line = line(false);
        while (line.isEmpty()) {
            line = line(false);
        }
        return line;
    }

    /** {@code host} gives the value to forward for a Host header. The result has the original. */
    Headers headers(UnaryOperator<String> host) throws EOFException, NotHttpException {
        List<Headers.Header> lines = new ArrayList<>();
        for (String line = line(true); !line.isEmpty(); line = line(true)) {
            int colon = line.indexOf(':');
            if (colon <= 0 || lines.size() == MAX_HEADERS) {
                throw new NotHttpException();
            }
            Headers.Header header = new Headers.Header(
                    line.substring(0, colon), line.substring(colon + 1).trim());
            lines.add(header);
            if (header.name().equalsIgnoreCase("Host")) {
                String value = host.apply(header.value());
                replaceLine(line, value.equals(header.value()) ? line : header.name() + ": " + value);
            }
        }
        return new Headers(lines);
    }

    static boolean isChunked(Headers headers) {
        String encoding = headers.get("Transfer-Encoding");
        return encoding != null && encoding.toLowerCase(Locale.ROOT).endsWith("chunked");
    }

    /** Reads the body that follows these headers. If they give no length, only a response has a body, which ends with the connection. */
    void body(Headers headers, boolean ofResponse, BodyCopy copy) throws EOFException, NotHttpException {
        List<String> lengths = headers.all("Content-Length");
        if (isChunked(headers)) {
            for (long size = chunkSize(); size > 0; size = chunkSize()) {
                read(size, copy);
                if (!line(false).isEmpty()) {
                    throw new NotHttpException();
                }
            }
            headers(UnaryOperator.identity());
        } else if (!lengths.isEmpty()) {
            read(number(lengths.get(0), 10), copy);
        } else if (ofResponse) {
            try {
                read(Long.MAX_VALUE, copy);
            } catch (EOFException e) {
                if (inputFailure != null || outputFailed) {
                    throw e;
                }
            }
        }
    }

    /** Copies until the input ends. */
    void copyRest() {
        do {
            position = end;
        } while (refill(end));
    }

    /** Forwards all that has been read. */
    void flush() {
        position = end;
        write(buffer, forwarded, end - forwarded, true);
        forwarded = end;
    }

    boolean outputFailed() {
        return outputFailed;
    }

    /** Null unless the input ended with a reset or another failure. */
    @Nullable
    IOException inputFailure() {
        return inputFailure;
    }

    private long chunkSize() throws EOFException, NotHttpException {
        String line = line(false);
        int extension = line.indexOf(';');
        return number((extension < 0 ? line : line.substring(0, extension)).trim(), 16);
    }

    private static long number(String text, int radix) throws NotHttpException {
        try {
            long number = Long.parseLong(text, radix);
            if (number >= 0) {
                return number;
            }
        } catch (NumberFormatException e) {
            // Rejected below, as a negative number is.
        }
        throw new NotHttpException();
    }

    private void read(long count, BodyCopy copy) throws EOFException {
        for (long left = count; left > 0; ) {
            if (position == end && !refill(end)) {
                throw new EOFException();
            }
            int some = (int) Math.min(left, end - position);
            copy.add(buffer, position, some);
            position += some;
            left -= some;
        }
    }

    /** With {@code mayReplace}, no part of the line is forwarded before it is complete. */
    private String line(boolean mayReplace) throws EOFException, NotHttpException {
        int length = 0;
        while (position + length == end || buffer[position + length] != '\n') {
            if (position + length < end) {
                length++;
            } else if (length == buffer.length) {
                throw new NotHttpException();
            } else if (!refill(mayReplace ? position : end)) {
                throw new EOFException();
            }
        }
        boolean carriageReturn = length > 0 && buffer[position + length - 1] == '\r';
        String line = new String(buffer, position, carriageReturn ? length - 1 : length, ISO_8859_1);
        position += length + 1;
        return line;
    }

    /** Forwards another text in place of the line that was just read. */
    private void replaceLine(String line, String replacement) {
        int lineEnd = position - (buffer[position - 2] == '\r' ? 2 : 1);
        write(buffer, forwarded, lineEnd - line.length() - forwarded, false);
        write(replacement.getBytes(ISO_8859_1), 0, replacement.length(), false);
        forwarded = lineEnd;
    }

    /** Forwards the buffer up to a place, and waits for more input. Returns false if there is none. */
    private boolean refill(int forwardUpTo) {
        int upTo = Math.max(forwarded, forwardUpTo);
        write(buffer, forwarded, upTo - forwarded, true);
        System.arraycopy(buffer, position, buffer, 0, end - position);
        forwarded = upTo - position;
        end -= position;
        position = 0;
        afterForwarding.run();
        try {
            int count = outputFailed && !outlivesOutput ? -1 : in.read(buffer, end, buffer.length - end);
            end += Math.max(0, count);
            return count >= 0;
        } catch (IOException e) {
            inputFailure = e;
            return false;
        }
    }

    private void write(byte[] bytes, int from, int count, boolean flush) {
        try {
            if (!outputFailed) {
                out.write(bytes, from, count);
            }
            if (!outputFailed && flush) {
                out.flush();
            }
        } catch (IOException e) {
            outputFailed = true;
        }
    }
}
