package io.github.conjurecompliance.verifier.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.tree.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a report's file as UTF-8, a piece at a time. */
final class Output {
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private Output() {}

    static Writer open(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    }

    static void write(Path file, Content content) {
        try (Writer out = open(file)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    static void write(Path file, String text) {
        try (Writer out = open(file)) {
            out.write(text);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    static InputException unwritable(Path file, IOException e) {
        return new InputException(
                file.toString(), 0, "the report cannot be written (" + e + ")", "Name a folder that can be written to");
    }

    /** For the text and the attributes of HTML, XML and SVG. The text has to be free of control characters. */
    static String markup(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
