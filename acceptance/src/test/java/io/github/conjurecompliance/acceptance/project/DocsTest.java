package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true to the tree. */
class DocsTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final Pattern FENCE =
            Pattern.compile("(?ms)(?:^ *<!-- from: (\\S+) -->\\n)?^ *```(\\w*)\\n(.*?)^ *```$");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void codeIsQuotedFromSourcesThatAreBuilt(Path page) throws IOException {
        for (Matcher fence = FENCE.matcher(Files.readString(page)); fence.find(); ) {
            if (fence.group(1) == null) {
                assertThat(fence.group(2))
                        .as("Java needs a <!-- from: FILE --> line before it:%n%s", fence.group(3))
                        .isNotEqualTo("java");
            } else {
                assertThat(unindented(Files.readString(ROOT.resolve(fence.group(1)))))
                        .as(fence.group(1))
                        .contains(unindented(fence.group(3)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(FENCE.matcher(Files.readString(page)).replaceAll("")); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(DocsTest::anchor))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));
        assertThat(pages().stream().skip(2))
                .isNotEmpty()
                .allMatch(page -> readme.contains("(docs/" + page.getFileName()));
    }

    @Test
    void everySettingIsDocumented() throws IOException {
        assertThat(Files.readString(ROOT.resolve("docs/command-line.md")))
                .contains(Stream.of(ConjureCompliance.class.getDeclaredMethods())
                        .map(element -> "`" + element.getName() + "`")
                        .toList());
    }

    private static String unindented(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }

    private static String anchor(String heading) {
        return heading.replaceFirst("#+ ", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9 _-]", "")
                .replace(' ', '-');
    }
}
