package io.github.conjurecompliance.verifier.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * A file's content, and the name that messages use for the file.
 *
 * @param declarations for an IR that was compiled from Conjure YAML, the line of each declaration there, by its {@link
 *     DeclarationKeys key}
 */
public record Source(String name, Bytes content, Map<String, SourceLine> declarations) {
    public Source(String name, Bytes content) {
        this(name, content, Map.of());
    }

    public static Source of(String name, String text) {
        return new Source(name, Bytes.utf8(text));
    }

    public static Source file(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path.toString(), 0, "this is a folder", "Name a file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return stream(path.toString(), in, Files.size(path));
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

    /** One of the kit's own resources, in the package of the given class. */
    public static Source bundled(Class<?> owner, String name) {
        return url(name, requireNonNull(owner.getResource(name), name));
    }

    /** Where the user finds an endpoint of this IR. */
    public SourceLine lineOf(Endpoint endpoint) {
        return declarations.getOrDefault(
                DeclarationKeys.key(endpoint.service().toString(), endpoint.name()),
                new SourceLine(name, declarations.isEmpty() ? endpoint.line() : 0));
    }

    /** Decodes UTF-8, or UTF-16 as Windows tools write it, and drops a byte-order mark. */
    public String text() {
        // A strict decoder needs three times the memory, so look for the replacement character instead.
        Charset charset = charset();
        String text = content.decode(charset);
        if (text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(charset), content.toArray())) {
            int line =
                    (int) text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
            throw new InputException(name, line, "this is not " + charset + " text", "Save the file as UTF-8");
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException(
                    name, 0, "this is not UTF-8 or UTF-16 text: it contains NUL characters", "Save the file as UTF-8");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Jackson detects the encoding, with or without a byte-order mark. */
    public Charset charset() {
        // Jackson looks for a mark only if it has four bytes, and an empty UTF-16 file has two.
        byte[] start = ByteBuffer.wrap("    ".getBytes(UTF_8))
                .put(content.head(2).toArray())
                .array();
        try (JsonParser parser = Documents.JSON.createParser(new ByteArrayInputStream(start))) {
            return parser.getInputSource() instanceof InputStreamReader reader
                    ? Charset.forName(reader.getEncoding())
                    : UTF_8;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Source url(String name, URL url) {
        try (InputStream in = url.openStream()) {
            return stream(name, in, in.available());
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Reads to the end of a stream, which may be a pipe. {@code size} is 0 if it is unknown. */
    public static Source stream(String name, InputStream in, long size) throws IOException {
        // If the size is known, a file that is too large is rejected before it fills a small heap. The wrapper makes
        // the stream read without seeking, which a pipe does not allow.
        byte[] bytes = size > Limits.FILE_BYTES ? null : new DataInputStream(in).readNBytes(Limits.FILE_BYTES + 1);
        if (bytes == null || bytes.length > Limits.FILE_BYTES) {
            throw new InputException(
                    name, 0, "the file is larger than the limit of " + Limits.mebibytes(Limits.FILE_BYTES), "Split it");
        }
        return new Source(name, Bytes.of(bytes));
    }

    private static InputException unreadable(String name, IOException e) {
        return new InputException(name, 0, "the file cannot be read (" + e + ")", "Check its permissions");
    }
}
