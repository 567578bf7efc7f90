package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * The frame of a self-contained page: styles, data as JSON, and a script that shows the data. The script makes text
 * nodes only, and the policy lets the page load nothing.
 */
final class Page {
    private Page() {}

    /** {@code plain} shows where scripts cannot run, as under the policy of some CI servers. */
    static void write(Path file, String title, String plain, String script, Consumer<Consumer<String>> data) {
        OutputFile.write(file, "the report", out -> {
            begin(out, title, plain);
            // JSON has < only within strings, and without it nothing can end the element.
            data.accept(json -> out.write(json.replace("<", "\\u003c")));
            out.write(
                    "</script>\n<script>\n" + resource("page.js") + resource(script) + "</script>\n</body>\n</html>\n");
        });
    }

    private static void begin(PrintWriter out, String title, String plain) {
        out.write("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
                style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta name="color-scheme" content="light dark">
                <link rel="icon" href="data:,">
                """);
        out.write("<title>" + markup(title) + "</title>\n<style>\n" + resource("page.css") + "</style>\n");
        out.write("</head>\n<body>\n<pre id=\"plain\">" + markup(plain));
        out.write("\n\nAllow scripts to see the whole page.</pre>\n<script type=\"application/json\" id=\"data\">");
    }

    private static String markup(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String resource(String name) {
        return Source.bundled(Page.class, name).text();
    }
}
