package io.github.conjurecompliance.verifier.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines of a bounded length, and passes over blank ones. */
final class LineReader {
    static final class TooLongException extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final InputStream in;
    private final int limit;
    private final byte[] buffer = new byte[8192];
    private int start;
    private int end;

    LineReader(InputStream in, int limit) {
        this.in = in;
        this.limit = limit;
    }

    /** The next line without its line feed, or null at the end of the stream. */
    byte @Nullable [] next() throws IOException {
        // In pieces, since an array that doubles would take three times the limit before the line is rejected.
        List<byte[]> pieces = new ArrayList<>();
        int length = 0;
        boolean blank = true;
        while (start < end || fill()) {
            int stop = start;
            for (; stop < end && buffer[stop] != '\n'; stop++) {
                blank &= buffer[stop] == ' ' || buffer[stop] == '\r' || buffer[stop] == '\t';
            }
            length += stop - start;
            if (length > limit) {
                throw new TooLongException();
            }
            pieces.add(Arrays.copyOfRange(buffer, start, stop));
            start = Math.min(stop + 1, end);
            if (stop < end && !blank) {
                break;
            } else if (stop < end) {
                pieces.clear();
                length = 0;
            }
        }
        ByteBuffer line = ByteBuffer.allocate(length);
        pieces.forEach(line::put);
        return blank ? null : line.array();
    }

    private boolean fill() throws IOException {
        start = 0;
        end = Math.max(0, in.read(buffer));
        return end > 0;
    }
}
