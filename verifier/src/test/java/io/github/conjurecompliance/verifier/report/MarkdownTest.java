package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;

class MarkdownTest {
    static final Set<String> OWN_TAGS = Set.of(
            "h2",
            "h3",
            "h4",
            "p",
            "strong",
            "blockquote",
            "ul",
            "li",
            "code",
            "table",
            "thead",
            "tbody",
            "tr",
            "th",
            "td");

    private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create(), AutolinkExtension.create());
    private static final List<String> PIECES = List.of(
            "<b>",
            "&lt;",
            "|",
            "\\",
            "`",
            "*",
            "_",
            "[a]",
            "(b)",
            "!",
            "#",
            "-",
            "+",
            "=",
            "1",
            ".",
            ")",
            ">",
            "~",
            " ",
            "    ",
            "\n",
            "http://localhost/",
            "www.example.com",
            "a@example.com",
            "x");

    static String html(String markdown) {
        return HtmlRenderer.builder()
                .extensions(EXTENSIONS)
                .build()
                .render(Parser.builder().extensions(EXTENSIONS).build().parse(markdown));
    }

    static Set<String> tags(String markdown) {
        return Pattern.compile("<([^/ >]+)")
                .matcher(html(markdown))
                .results()
                .map(tag -> tag.group(1))
                .collect(Collectors.toSet());
    }

    @Property(tries = 500, seed = "7")
    void anyTextReadsAsItselfInAListAndInATable(@ForAll long seed) {
        Random random = new Random(seed);
        String text = random.ints(1 + random.nextInt(6), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
        String expected = Texts.oneLine(text.strip())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("@", "<code>@</code>");
        assertThat(html("- " + Markdown.text(text)).replace("\u200b", ""))
                .isEqualTo("<ul>\n<li>" + expected + "</li>\n</ul>\n");
        assertThat(html("| a | b |\n|---|---|\n| " + Markdown.text(text) + " | end |")
                        .replace("\u200b", ""))
                .contains("<td>" + expected + "</td>\n<td>end</td>");
    }

    @Test
    void onlyAWebAddressBecomesALink() {
        assertThat(html(Markdown.link("https://example.com/a_(b)"))).contains("<a href=\"https://example.com/a_(b)\">");
        assertThat(tags(Markdown.link("javascript:alert(1)"))).containsExactly("p");
        assertThat(tags(Markdown.link("https://example.com/>)<img>"))).containsExactly("p");
    }
}
