package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Uses both pages in headless Chromium. */
class PagesCheck {
    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver", "chromedriver.exe");
        assumeTrue(chromium.isPresent() && driver.isPresent(), "skipped: PATH lacks Chromium or chromedriver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1280,900");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** The log has each script error, and each load that the page's policy blocked. */
    @AfterEach
    void nothingRanOrLoadedThatShouldNot() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        assertThat(browser.executeScript("return window.hacked")).isNull();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat(all("img, main script, a[href^='javascript']")).isEmpty();
    }

    private static Optional<File> onPath(String... names) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(place -> Stream.of(names).map(name -> new File(place, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    private static WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private static List<String> names(String selector) {
        return all(selector).stream()
                .map(row -> row.getDomAttribute("data-id").replaceAll(".*/", ""))
                .toList();
    }

    private static void press(CharSequence... keys) {
        browser.switchTo().activeElement().sendKeys(keys);
    }

    private Path report(String place, RunResult result) {
        return Reports.write(result, folder.resolve(place));
    }

    private static RunResult mixed() {
        IgnoreList list = IgnoreList.load(Source.of(
                "list.yml",
                "rules: [{topics: [casts], reason: We coerce., link: 'https://example.com/1', deliberate: true}]"));
        return Runs.small(list, Map.of("two", Fate.BREAK_MUST, "word", Fate.BREAK_MUST, "empty", Fate.SKIP));
    }

    @Test
    void theReportFiltersSearchesAndExpands() {
        browser.get(report("run", mixed()).toUri().toString());
        assertThat(one("#score").getText()).isEqualTo("50.0%");
        assertThat(one("#standing").getText()).isEqualTo("Not compliant");
        assertThat(names("#list .case")).containsExactly("two", "word", "empty", "one", "number");

        one("#by-topic a[href$=casts]").click();
        assertThat(names("#list .case")).containsExactly("word", "number");
        one("#filter-status option[value=deliberate]").click();
        assertThat(names("#list .case")).containsExactly("word");
        one("#list summary").click();
        assertThat(one("#list .body").getText())
                .contains("We coerce.", "Wire spec 5.1 (must): $ is wrong", "> GET /body/number/2");
        assertThat(one("#list .body a").getDomAttribute("href")).isEqualTo("https://example.com/1");

        browser.navigate().refresh();
        assertThat(names("#list .case")).containsExactly("word");
        one("#clear").click();
        one("#search").sendKeys("BODY/text 200");
        assertThat(names("#list .case")).containsExactly("empty", "number");
        one("#search").sendKeys("nowhere");
        assertThat(one("#list").getText()).isEqualTo("No case matches.");
        one("#causes a").click();
        assertThat(names("#list .case")).containsExactly("two");
    }

    @Test
    void theReportWorksByKeyboard() {
        browser.get(report("run", mixed()).toUri().toString());
        press("/");
        press("casts", Keys.ARROW_DOWN);
        press(Keys.ARROW_DOWN);
        press(Keys.ENTER);
        assertThat(one("#search").getDomProperty("value")).isEqualTo("casts");
        assertThat(names("#list .case[open]")).containsExactly("number");
        assertThat(one("#list .body").getText()).contains("client/autoDeserialize/text/number");
    }

    @Test
    void theReportFollowsTheColourScheme() {
        browser.get(report("run", mixed()).toUri().toString());
        Set<String> backgrounds = new HashSet<>();
        for (String scheme : List.of("dark", "light")) {
            browser.executeCdpCommand(
                    "Emulation.setEmulatedMedia",
                    Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
            backgrounds.add(one("body").getCssValue("background-color"));
        }
        assertThat(backgrounds).hasSize(2);
    }

    @Test
    void aBodyWithAClosingScriptTagStaysText() {
        browser.get(Reports.write(Runs.hostile().withWarnings(List.of(Runs.HOSTILE)), folder)
                .toUri()
                .toString());
        all("#list summary").forEach(WebElement::click);
        String shown = Texts.oneLine(Runs.HOSTILE);
        assertThat(one("h1").getText()).isEqualTo(shown);
        assertThat(one("#warnings").getText()).isEqualTo(shown);
        assertThat(one(".notice").getText()).contains(shown);
        assertThat(all("#list .body")).hasSize(3);
        assertThat(one("#list .received").getText())
                .startsWith("< 200 application/json </script><script>window.hacked=1</script><img");
    }

    @Test
    void twentyThousandCasesMakeASmallDocument() {
        Suite suite = Runs.texts(
                IntStream.range(0, 20_000).mapToObj(i -> "\"text-" + i + "-\"").toList(), List.of());
        RunResult result = Runs.of(
                suite,
                Set.of(Side.CLIENT),
                IgnoreList.none(),
                false,
                each -> each.position() % 2 == 0 ? Fate.PASS : Fate.BREAK_MUST);
        browser.get(report("large", result).toUri().toString());
        assertThat(one("#found").getText()).isEqualTo("20,000 cases");
        assertThat((Long) browser.executeScript("return document.querySelectorAll('*').length"))
                .isLessThan(1500);
        one("#list .more button").click();
        assertThat(all("#list .case")).hasSize(200);
        one("#search").sendKeys("text-19998-");
        assertThat(one("#list .title").getText()).isEqualTo("accepts \"text-19998-\"");
    }

    @Test
    void anOutageShowsNoScore() {
        RunResult down = Runs.of(Runs.SMALL, Set.of(Side.values()), IgnoreList.none(), false, each -> Fate.UNREACHABLE);
        browser.get(report("down", down).toUri().toString());
        assertThat(one("#standing").getText()).isEqualTo("Not tested");
        assertThat(one("main").getText())
                .contains("It did not start.\nNo luck.")
                .doesNotContain("%");
    }

    @Test
    void theMatrixOpensDownToTheCases() {
        List<Source> reports = Stream.of(
                        report("before", Runs.small(IgnoreList.none(), Map.of("one", Fate.BREAK_MUST))),
                        report("after", mixed()))
                .map(html -> Source.file(html.resolveSibling("report.json")))
                .toList();
        browser.get(Matrix.write(reports, folder).toUri().toString());
        assertThat(one("thead").getText()).containsSubsequence("Example (before)", "80.0%", "Example (after)", "50.0%");
        assertThat(names("[data-change=Broke] .case")).containsExactly("word", "two");
        assertThat(names("[data-change=Fixed] .case")).containsExactly("one");

        one("[data-topic=casts] button").sendKeys(Keys.ENTER);
        assertThat(names("tr.case")).containsExactly("word", "number");
        press(Keys.ARROW_DOWN);
        press(Keys.ENTER);
        assertThat(one("#matrix .body").getText()).contains("We coerce.", "It broke a must.");
        one("#filter-show option[value=differ]").click();
        assertThat(names("tr.case")).containsExactly("word");
        one("#search").sendKeys("number/two");
        assertThat(names("tr.case")).containsExactly("two");
    }

    @Test
    void hostileTextStaysTextInTheMatrix() {
        browser.get(Matrix.write(List.of(MatrixTest.hostile("passed"), MatrixTest.hostile("ignored")), folder)
                .toUri()
                .toString());
        one("tr.topic button").click();
        one("tr.case button").click();
        assertThat(one("#matrix .body").getText()).contains(Texts.oneLine(Runs.HOSTILE), "javascript:window.hacked=1");
    }
}
