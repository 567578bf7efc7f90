package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.input.Source;
import java.io.IOException;
import java.io.Writer;

/**
 * The frame of a self-contained page: styles, data as JSON, and a script that shows the data. The script makes text
 * nodes only, and the policy lets the page load nothing.
 */
final class Page {
    private Page() {}

    /** {@code plain} shows where scripts cannot run, as under the policy of some CI servers. */
    static void begin(Writer out, String title, String plain) throws IOException {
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
        out.write("<title>" + Output.markup(title) + "</title>\n<style>\n" + resource("page.css") + "</style>\n");
        out.write("</head>\n<body>\n<pre id=\"plain\">" + Output.markup(plain));
        out.write("\n\nAllow scripts to see the whole page.</pre>\n<script type=\"application/json\" id=\"data\">");
    }

    /** JSON has {@code <} only within strings, and without it nothing can end the element. */
    static void data(Writer out, String json) throws IOException {
        out.write(json.replace("<", "\\u003c"));
    }

    static void end(Writer out, String script) throws IOException {
        out.write("</script>\n<script>\n" + resource("page.js") + resource(script) + "</script>\n</body>\n</html>\n");
    }

    private static String resource(String name) {
        return Source.bundled(Page.class, name).text();
    }
}
