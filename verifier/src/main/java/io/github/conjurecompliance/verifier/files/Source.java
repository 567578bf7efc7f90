package io.github.conjurecompliance.verifier.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A file's content, with the name that messages call it by.  */
public record Source(String name, Bytes content) {
    public static Source of(String name, String text) {
        return new Source(name, Bytes.utf8(text));
    }

    public static Source file(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path.toString(), 0, "this is a folder", "Name a file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new Source(path.toString(), read(path.toString(), in));
        } catch (NoSuchFileException e) {
            throw new InputException(
                    path.toString(),
                    0,
                    "there is no such file",
                    "Check the name; it was looked for at " + path.toAbsolutePath());
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    /** Empty if the class loader has no such resource. */
    public static Optional<Source> resource(ClassLoader loader, String name) {
        return Optional.ofNullable(loader.getResource(name)).map(url -> url(name, url));
    }

    /** A resource of the kit's own. */
    public static Source bundled(Class<?> beside, String name) {
        return url(name, requireNonNull(beside.getResource(name), name));
    }

    /** Decodes UTF-8, or UTF-16 as Windows tools write it, and drops a byte-order mark. */
    public String text() {
        // A strict decoder needs three times the memory, so bad bytes are found by the character that replaces them.
        String text = content.decode(charset());
        if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(charset()), content.toArray())) {
            int line =
                    (int) text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
            throw new InputException(name, line, "this is not " + charset() + " text", "Save the file as UTF-8");
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException(
                    name, 0, "this is not UTF-8 or UTF-16 text: it holds NUL characters", "Save the file as UTF-8");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** These documents start with an ASCII character or a mark, so two bytes tell the encoding. */
    public Charset charset() {
        byte[] head = content.head(2).toArray();
        if (head.length == 2 && ((head[0] == -1 && head[1] == -2) || (head[0] != 0 && head[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        } else if (head.length == 2 && ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        return UTF_8;
    }

    private static Source url(String name, URL url) {
        try (InputStream in = url.openStream()) {
            return new Source(name, read(name, in));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static Bytes read(String name, InputStream in) throws IOException {
        // Where the size is known, a file that is too large is rejected before it fills a small heap.
        byte[] bytes = in.available() > Limits.FILE_BYTES ? null : in.readNBytes(Limits.FILE_BYTES + 1);
        if (bytes == null || bytes.length > Limits.FILE_BYTES) {
            throw new InputException(
                    name, 0, "the file is larger than the limit of " + Limits.mebibytes(Limits.FILE_BYTES), "Split it");
        }
        return Bytes.of(bytes);
    }

    private static InputException unreadable(String name, IOException e) {
        return new InputException(name, 0, "the file cannot be read (" + e + ")", "Check its permissions");
    }
}
