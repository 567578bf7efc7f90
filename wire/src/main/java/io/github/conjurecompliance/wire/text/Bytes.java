package io.github.conjurecompliance.wire.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Immutable bytes that compare by content. */
public final class Bytes {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] content;

    private Bytes(byte[] content) {
        this.content = content;
    }

    public static Bytes of(byte[] content) {
        return new Bytes(content.clone());
    }

    public static Bytes utf8(String text) {
        return new Bytes(text.getBytes(UTF_8));
    }

    /** Throws {@link IllegalArgumentException} if the text is not Base64. */
    public static Bytes fromBase64(String text) {
        return new Bytes(Base64.getDecoder().decode(text));
    }

    public byte[] toArray() {
        return content.clone();
    }

    public int size() {
        return content.length;
    }

    public boolean isEmpty() {
        return content.length == 0;
    }

    /** At most the first {@code count} bytes. */
    public Bytes head(int count) {
        return count >= content.length ? this : new Bytes(Arrays.copyOf(content, count));
    }

    public String base64() {
        return Base64.getEncoder().encodeToString(content);
    }

    /** The text, with U+FFFD for bytes that the charset cannot read. */
    public String decode(Charset charset) {
        return new String(content, charset);
    }

    /** The text, or null if these bytes are not UTF-8. */
    public @Nullable String text() {
        // A strict decoder is several times slower, so look for the replacement character instead.
        String text = new String(content, UTF_8);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), content) ? text : null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(content);
    }

    @Override
    public String toString() {
        return base64();
    }
}
