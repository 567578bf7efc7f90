package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.ApplicationRuns;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.source.breaking.Breaking;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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

    private static final RunResult APPLICATION =
            ApplicationRuns.mixed("**").withRerun(test -> "again '" + test.name() + "'");
    private static final String INVOICE = "getInvoiceWithAllOfItsAttachments";

    private int matrices;

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver", "chromedriver.exe");
        assumeTrue(chromium.isPresent() && driver.isPresent(), "PATH lacks Chromium or chromedriver");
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

    private String matrix(RunResult... results) {
        Path place = folder.resolve("matrix" + matrices++);
        List<Source> reports = IntStream.range(0, results.length)
                .mapToObj(i -> Source.file(
                        Reports.write(results[i], place.resolve("run" + i)).resolveSibling("report.json")))
                .toList();
        return Matrix.write(reports, place).toUri().toString();
    }

    /** Events come in order, so this waits for those of the last action. */
    private static String hash() {
        return (String)
                browser.executeAsyncScript("setTimeout(() => arguments[0](decodeURIComponent(location.hash)), 50)");
    }

    private static void back() {
        browser.executeAsyncScript(
                "addEventListener('hashchange', () => arguments[0](), {once: true}); history.back()");
    }

    /** The texts of what reaches past the window, or of a cell that is too narrow for them. */
    private static List<?> cutOrOutside(String selector) {
        return (List<?>) browser.executeScript("""
            return [...document.querySelectorAll(arguments[0])]
              .filter(each => each.getBoundingClientRect().right > innerWidth
                || (each.matches('td, th, .endpoint') && each.scrollWidth > each.clientWidth))
              .map(each => each.textContent)""", selector);
    }

    private static List<String> texts(String selector) {
        return all(selector).stream().map(WebElement::getText).toList();
    }

    private static boolean isOnScreen(String selector) {
        return (Boolean) browser.executeScript(
                "const box = arguments[0].getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight && box.height > 0",
                one(selector));
    }

    /** As a user pastes a link into the address bar of the open page. */
    private static void paste(String hash) {
        browser.executeAsyncScript(
                "addEventListener('hashchange', () => arguments[1](), {once: true}); location.hash = arguments[0]",
                hash);
    }

    private void openApplication() {
        browser.get(report("application", APPLICATION).toUri().toString());
    }

    private static RunResult mixed() {
        IgnoreList list = IgnoreList.load(Source.of(
                "list.yml",
                "rules: [{topics: [casts], reason: We coerce., link: 'https://example.com/1', deliberate: true}]"));
        return Runs.small(list, Map.of("two", Fate.BREAK_MUST, "word", Fate.BREAK_MUST, "empty", Fate.SKIP));
    }

    @Test
    void anApplicationsPageLeadsWithHowFarTheRunGotAndThenItsEndpoints() {
        openApplication();

        assertThat(one(".summary").getText()).startsWith("3 of 5 endpoints reached,\n2 of 4 results decoded\n");
        assertThat(one("#reach").getSize().getHeight())
                .isGreaterThan(3 * one("#score").getSize().getHeight());
        assertThat(texts("h2").get(0)).startsWith("Endpoints");
        assertThat(isOnScreen(".operation")).isTrue();
        assertThat(texts(".operation > .status"))
                .containsExactly("failed", "not reached", "not sent", "partly tested", "clean");
        assertThat(texts(".operation .step"))
                .containsExactly(INVOICE, "getRefund", "addNote", "listTags", "countOrders");
        assertThat(one("[data-endpoint$=getRefund]").getText()).contains("GET /refunds/{id}", "404", "--samples");

        String bug = one(".operation li span").getText().replaceAll("\\d+ failed$", "");
        one(".operation li a").click();
        assertThat(texts("#list .shows")).containsOnly(bug);
        one("[data-endpoint$=countOrders] a").click();
        assertThat(texts("#list .endpoint")).isNotEmpty().allMatch(name -> name.endsWith("Service.countOrders"));
    }

    @ParameterizedTest
    @ValueSource(ints = {390, 1024})
    void noEndpointsNameIsCutOff(int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 600, "deviceScaleFactor", 1, "mobile", false));
        try {
            openApplication();
            one("#list summary").click();

            assertThat(one("#list .endpoint").getText()).endsWith(INVOICE).doesNotContain("com.example");
            assertThat(cutOrOutside("main *")).isEmpty();
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void aSearchFindsARouteAndOutlastsAClickOnASymptom() {
        openApplication();
        one("#search").sendKeys("GET /billing/{year}/invoice");
        assertThat(texts("#list .endpoint")).hasSizeGreaterThan(5).allMatch(name -> name.endsWith(INVOICE));

        one("#symptoms a").click();
        assertThat(hash()).startsWith("#symptom=").contains("q=GET+/billing/{year}/invoice");
        assertThat(one("#search").getDomProperty("value")).isEqualTo("GET /billing/{year}/invoice");
        assertThat(texts("#list .shows")).containsOnly(one("#symptoms a").getText());
    }

    @Test
    void aNewFilterShowsTheStartOfItsList() {
        openApplication();
        browser.executeScript("scrollTo(0, 1e6)");
        assertThat(isOnScreen("#list .case")).isFalse();

        browser.executeScript(
                "arguments[0].value = 'must'; arguments[0].dispatchEvent(new Event('change'))", one("#filter-level"));
        assertThat(all("#list .case")).hasSizeGreaterThan(30);
        assertThat(isOnScreen("#list .case")).isTrue();
    }

    @Test
    void aCaseCountsUnderTheSectionOfTheRuleThatItBrokeAndThatRuleKeepsItsSpaces() {
        TestInfo test = APPLICATION.verdicts().get(0).test();
        Finding finding = Finding.of(
                Runs.symptom(Fate.BREAK_MUST),
                "Its control failed.",
                Rule.WRONG_TYPE.at(Location.VALUE, "is \"two  spaces\""));
        Verdict verdict =
                new Verdicts(false, IgnoreList.none()::find).of(test, finding, List.of(), null, Duration.ZERO);
        browser.get(
                report("run", new RunResult("Mine", APPLICATION.tests(), APPLICATION.sides(), false, List.of(verdict)))
                        .toUri()
                        .toString());

        assertThat(test.clause()).isEqualTo("2");
        assertThat(texts("#by-section .clause")).containsExactly("5.1");
        one("#by-section a").click();
        one("#list summary").click();
        assertThat(texts("#list dd"))
                .contains("Wire spec 5.1 (must): $ is \"two  spaces\"")
                .anyMatch(text -> text.startsWith("A control is"));
    }

    @Test
    void theKitsOwnWordsAreExplainedWhereTheyAreUsed() {
        openApplication();

        assertThat(texts("#symptoms .harm")).contains("writes", "tolerates").allSatisfy(harm -> assertThat(
                        texts("#harms > span"))
                .anyMatch(text -> text.matches(harm + " [A-Z].{20,}")));
        assertThat(one("footer").getText()).contains("A control is the valid message");
    }

    @Test
    void aCommandTakesFocusAndIsCopiedWhole() {
        openApplication();
        one("#list summary").click();

        for (String what : List.of("curl", "reruns", "ignore")) {
            WebElement text = one("#list pre[aria-label*=" + what + "]");
            String expected = text.getText();
            text.sendKeys(Keys.TAB);
            press(Keys.ENTER);
            assertThat(browser.switchTo().activeElement().getText()).isEqualTo("Copied");

            browser.executeScript("document.body.append(document.createElement('textarea'))");
            WebElement pasted = one("textarea:last-child");
            pasted.sendKeys(Keys.chord(Keys.SHIFT, Keys.INSERT));
            assertThat(pasted.getDomProperty("value")).isNotEmpty().isEqualTo(expected);
        }
    }

    @Test
    void aLinkThatIsPastedIntoAnOpenPageScrollsToItsTarget() {
        openApplication();
        String last = all("#list .case").get(all("#list .case").size() - 1).getDomAttribute("data-id");
        for (String key : List.of("open", "case")) {
            browser.executeScript("scrollTo(0, 0)");
            paste(key + "=" + last);
            assertThat(isOnScreen("#list .case[open] summary")).as(key).isTrue();
        }

        browser.get(matrix(ApplicationRuns.passing(1), APPLICATION));
        paste(all("[data-topic]").stream()
                        .map(topic -> "topic=" + topic.getDomAttribute("data-topic") + "&")
                        .collect(Collectors.joining())
                + "open=" + last);
        assertThat(isOnScreen("tr.case [aria-expanded=true]")).isTrue();
    }

    @Test
    void theMatrixOfTwoRunsStartsWithTheBugsThatBrokeAndWereFixed() {
        RunResult before = Runs.small(IgnoreList.none(), Map.of("one", Fate.BREAK_OTHERWISE));
        RunResult after = mixed();
        browser.get(
                matrix(before, new RunResult("Another port", after.tests(), after.sides(), false, after.verdicts())));

        assertThat(texts("h2").get(0)).isEqualTo("From Example to Another port");
        assertThat(List.of("[data-change=Broke] h4", "[data-change=Fixed] h4")).allMatch(PagesCheck::isOnScreen);
        assertThat(one("[data-change=Fixed] h4").getText()).startsWith("Trims the white space around a string.");
        paste("changed=client/autoDeserialize/number/one");
        assertThat(isOnScreen(".change[open] summary")).isTrue();
    }

    @Test
    void fourHundredPassingEndpointsMakeAPageOfLessThanTwoMegabytes() throws IOException {
        RunResult result = ApplicationRuns.passing(400);
        Path page = report("large", result);
        int passed = result.count(Status.PASSED);

        assertThat(result.status()).isEqualTo(RunStatus.COMPLIANT);
        assertThat(passed).isGreaterThan(3 * PageEndpoints.MOST_LISTED);
        assertThat(Files.size(page)).isLessThan(2_000_000);
        assertThat(Files.readAllLines(page.resolveSibling("report.json"))).hasSizeGreaterThan(passed);
        browser.get(page.toUri().toString());
        assertThat(one(".summary").getText())
                .contains(
                        "400 of 400 endpoints reached", String.format(Locale.ROOT, "%,d of %<,d cases passed", passed));
        one("#endpoints summary").click();
        assertThat(texts(".operation > .status")).hasSize(50).containsOnly("clean");
        one("#search").sendKeys("/records399/{id}");
        // One row counts the endpoint's passed cases, and another its skipped ones.
        assertThat(texts("#list .title"))
                .hasSize(2)
                .allMatch(title -> title.matches("\\d+ cases?, listed in report.json"));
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
                .contains(
                        "accepts-number-as-string",
                        "We coerce.",
                        "Wire spec 5.1 (must): $ is wrong",
                        "> GET /body/number/2");
        assertThat(one("#list .body a[rel]").getDomAttribute("href")).isEqualTo("https://example.com/1");

        browser.navigate().refresh();
        assertThat(names("#list .case")).containsExactly("word");
        one("#clear").click();
        one("#search").sendKeys("BODY/number 200");
        assertThat(names("#list .case")).containsExactly("two", "word", "one");
        one("#search").sendKeys("nowhere");
        assertThat(one("#list").getText()).isEqualTo("No case matches.");
        one("#clear").click();
        one("#symptoms a").click();
        assertThat(names("#list .case")).containsExactly("two");
    }

    @Test
    void theReportsAddressHoldsTheViewAndBackUndoesAStep() {
        browser.get(report("run", mixed().withRerun(each -> "again " + each.name()))
                .toUri()
                .toString());
        one("#filter-topic option[value=numbers]").click();
        one("#search").sendKeys("two");
        one("#list summary").click();
        assertThat(hash()).isEqualTo("#topic=numbers&q=two&open=client/autoDeserialize/number/two");

        browser.navigate().refresh();
        assertThat(one("#list .case[open] .body").getText())
                .contains("again two", "{\"symptoms\": [\"accepts-number-as-string\"]");
        back();
        assertThat(names("#list .case")).containsExactly("two", "one");
        assertThat(one("#search").getDomProperty("value")).isEmpty();
        back();
        assertThat(all("#list .case")).hasSize(5);

        one("#symptoms a").click();
        assertThat(hash()).startsWith("#symptom=accepts-number-as-string");
    }

    @Test
    void clearingTheLastFilterLeavesThePageWhereItIs() {
        browser.get(report("run", mixed()).toUri() + "#topic=casts");
        // The driver scrolls to what it clicks.
        one("#filter-topic option[value=numbers]").click();
        hash();
        Object top = browser.executeScript("return scrollY");
        one("#filter-topic option[value='']").click();

        assertThat(hash()).isEqualTo("#all");
        assertThat(all("#list .case")).hasSize(5);
        assertThat(browser.executeScript("return scrollY")).isEqualTo(top).isNotEqualTo(0L);
    }

    @ParameterizedTest
    @CsvSource({"cases.json:6, empty number", "wire spec 5.1 two, two", "accepts-number-as-string, two word"})
    void theReportsSearchFindsWhatARowShows(String query, String found) {
        browser.get(report("run", mixed()).toUri().toString());
        one("#search").sendKeys(query);

        assertThat(names("#list .case")).containsExactly(found.split(" ", -1));
    }

    @Test
    void theMatrixsAddressHoldsTheViewAndBackUndoesAStep() {
        browser.get(matrix(Runs.small(IgnoreList.none(), Map.of()), mixed()));
        one("#filter-show option[value=differ]").click();
        one("[data-topic=casts] button").click();
        one("tr.case button").click();
        assertThat(hash()).isEqualTo("#show=differ&topic=casts&open=client/autoDeserialize/number/word");

        browser.navigate().refresh();
        assertThat(one("#matrix .body").getText()).contains("We coerce.");
        back();
        assertThat(one("#found").getText()).isEqualTo("5 cases");
        one("#search").sendKeys("casts");
        assertThat(names("tr.case")).containsExactly("word", "number");
    }

    @Test
    void theMatrixGroupsWhatBrokeAndBlamesNobodyForAFixOrAnOutage() {
        IgnoreList list = IgnoreList.load(Source.of("list.yml", "client: {autoDeserialize: {text: [0]}}"));
        RunResult before = Runs.small(list, Map.of("number", Fate.BREAK_MUST));
        browser.get(matrix(
                before,
                Runs.small(
                        list, Map.of("one", Fate.BREAK_MUST, "word", Fate.BREAK_MUST, "two", Fate.BREAK_OTHERWISE))));

        assertThat(all("[data-change=Broke] h4"))
                .extracting(WebElement::getText)
                .containsExactly(
                        "Trims the white space around a string.1 case",
                        "Accepts a number where a string is required.2 cases");
        one("[data-change=Fixed] summary").click();
        assertThat(one("[data-change=Fixed] .turn").getText())
                .contains("passed, still listed")
                .doesNotContain("failed");

        browser.get(matrix(
                before, Runs.of(Runs.SMALL, Set.of(Side.CLIENT), IgnoreList.none(), false, each -> Fate.UNREACHABLE)));
        assertThat(all("#matrix tr > :last-child"))
                .extracting(WebElement::getText)
                .allMatch(text -> text.contains("not tested") && !text.contains("%"));
    }

    @ParameterizedTest
    @ValueSource(ints = {390, 1024})
    void bothPagesFitTheWidth(int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 300, "deviceScaleFactor", 1, "mobile", false));
        try {
            browser.get(report("run", mixed()).toUri() + "#open=client/autoDeserialize/number/two");
            assertThat(cutOrOutside("main *")).isEmpty();
            assertThat(all("#list summary .endpoint")).hasSize(5).allMatch(WebElement::isDisplayed);

            browser.get(matrix(mixed(), mixed(), mixed(), mixed()) + "#topic=casts&topic=numbers");
            assertThat(cutOrOutside("main *")).isEmpty();
            assertThat(all("tr.topic .name, tr.topic b, thead b, tr.case .endpoint"))
                    .hasSize(3 + 8 + 4 + 4)
                    .allMatch(WebElement::isDisplayed);
            browser.executeScript("document.querySelector('tr.case').scrollIntoView(); scrollBy(0, 100)");
            assertThat(browser.executeScript(
                            "return Math.round(document.querySelector('thead').getBoundingClientRect().top)"))
                    .isEqualTo(0L);
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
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
    void aComparisonListsItsChangesWithARuleThatAcceptsTheBreak() {
        String api = "POST put /a: body body T\nobject T: kept string";
        TestSet tests = Breaking.tests(
                Source.of("/builds/v1.json", Irs.text(api + ", <img/src=x/onerror=window.hacked=1> string")),
                Source.of("/builds/v2.json", Irs.text(api + "\nGET count /count")));
        browser.get(report("changes", compare(tests, IgnoreList.none())).toUri().toString());

        assertThat(one("h1").getText()).isEqualTo("v2.json against v1.json");
        assertThat(one("#standing").getText()).isEqualTo("Not compatible: 1 breaking change.");
        assertThat(one("#breaking").getText())
                .contains("T.<img/src=x", "/builds/v1.json:", "> POST /a", "--ignored accepted-breaks.yml");
        assertThat(one("main").getText()).doesNotContain("%", "is compatible", "passed");
        assertThat(compare(
                                tests,
                                IgnoreList.load(Source.of(
                                        "accepted-breaks.yml",
                                        one("#breaking .command pre").getText())))
                        .passed())
                .isTrue();
        one("#search").sendKeys("count");
        assertThat(all(".edit")).singleElement().satisfies(row -> assertThat(row.getText())
                .contains("ExampleService.count was added"));
    }

    private static RunResult compare(TestSet tests, IgnoreList list) {
        try (Runner runner = new Runner(new RunConfig(tests, list, false, Duration.ZERO))) {
            tests.tests().forEach(runner::verify);
            return runner.result();
        }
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
        assertThat(one("#matrix .body").getText())
                .contains("We coerce.", "It broke a must.", "accepts-number-as-string");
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
