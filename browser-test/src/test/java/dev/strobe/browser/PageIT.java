package dev.strobe.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class PageIT extends OnThePage {
  private static final String ORCHARD =
      """
      model:
        parameters: {r: 1, mu: 0.8, T: 2}
        equations: {x: x*(r - x/10 - y), y: y*(0.2*x - 0.6)}
        period: T
        pulses: [{name: release, phase: 1, set: {y: y + mu}}]
        pests: [x]
      initial: {x: 2, y: 1}
      run: {periods: 300, discard: 250}
      analyses: [stability]
      """;

  /** Nothing changes, so the estimate of each site's start is the mean of its counts. */
  private static final String TRIAL =
      """
      start: 2025-05-01
      model: {equations: {x: 0}}
      initial: {x: 1}
      analyses:
        fit:
          by: site
          vary: {initial.x: [0.1, 100]}
          separate: [initial.x]
          likelihood: poisson
          starts: 2
          table: trial.xlsx""";

  private static final String COUNTS =
      "t,site,x\n7,north,0\n14,north,4\n7,%1$s,18\n14,%1$s,22\n".formatted(MARKUP);

  @Test
  void aDroppedWorkbookIsMendedAtItsRowFittedAndPredictedFrom() throws Exception {
    follow("Editor");
    type(TRIAL);
    assertThat(page.locator("#check")).containsText("not read trial.xlsx yet. Press Add table");
    Map<String, String> sheets = Map.of("About", "Notes", "Counts", COUNTS.replace("18", "many"));
    FileDrops.drop(page, "trial.xlsx", FileDrops.workbook(sheets));
    page.getByLabel("Sheet").selectOption("Counts");
    button("Add").click();
    assertThat(page.locator(".CodeMirror-code > div:has(.fault) .CodeMirror-line"))
        .hasText("7," + MARKUP + ",many");
    assertThat(editorText())
        .startsWith(TRIAL.replace("trial.xlsx", "| # trial.xlsx, sheet Counts"));

    type(editorText().replace("many", "18"));
    assertThat(page.locator("#check")).containsText("from t = 7 (8 May 2025) to t = 14");
    button("Run").click();
    awaitEnd("Completed");
    for (String words : List.of("north", MARKUP, "95% band", "date (2025)")) {
      assertThat(figure("fit").locator(".surface")).containsText(words);
    }
    assertThat(figure("fit-profiles").locator(".surface")).containsText("initial.x (north)");
    assertThat(page.locator("[aria-label=Estimates] tr").last()).containsText(MARKUP + "20");
    assertThat(figure("series")).containsText("Time series of the fitted run");
    assertThat(page.locator("path[d*=NaN]")).hasCount(0);
    var draws = page.waitForDownload(() -> button("Save the draws").click());
    assertThat(Files.readAllLines(draws.path())).hasSize(1001);

    button("Run the fitted scenario").click();
    awaitEnd("Completed: 2 points.");
    assertThat(figure("risk-bands").locator(".surface")).containsText(MARKUP);
    assertThat(page.locator("#editor .folded")).hasCount(2);
    click("final", 0.96);
    assertThat(figure("risk-ends")).isVisible();
    assertThat(page.locator("#point > .remark")).isEmpty();
  }

  @Test
  void cellsArePastedAndAChosenFileReplacesThemOnlyWithConsent() {
    follow("Editor");
    type(TRIAL.replace("trial.xlsx", "|"));
    FileDrops.paste(page, COUNTS.replace(',', '\t'));
    assertThat(page.locator("#check")).containsText("4 rows");
    String pasted = editorText();

    FilePayload more =
        new FilePayload("b.csv", "text/csv", (COUNTS + "21,north,1").getBytes(UTF_8));
    page.waitForFileChooser(() -> button("Add table").click()).setFiles(more);
    assertThat(page.getByLabel("Put it at"))
        .hasText("analyses.fit.table, line 11, in place of its rows");
    button("Cancel").click();
    FileDrops.drop(page, "broken.xlsx", new byte[] {'P', 'K', 3, 4});
    assertThat(page.locator("#file-trouble")).containsText("cannot be read as a workbook");
    assertThat(editorText()).isEqualTo(pasted);

    page.waitForFileChooser(() -> button("Open file").click()).setFiles(more);
    button("Add").click();
    assertThat(page.locator("#check")).containsText("5 rows");
  }

  @Test
  void anExampleIsChosenBrokenMendedRunOpenedAndExported() throws Exception {
    page.getByLabel("Search the examples").fill("bifurcation diagram");
    follow("Kim and Baek (2010), Figure 6");
    assertThat(page.locator("#check")).containsText("Ready to run: 1,024 points");
    assertThat(page.locator("#equations .katex").first()).containsText("sin");
    String example = editorText();

    type(example.replace("p1: 0.5", "p1: 50"));
    long line = example.substring(0, example.indexOf("p1: 0.5")).lines().count();
    Locator marked = page.locator(".CodeMirror-code > div:has(.fault)");
    assertThat(marked.locator(".fault")).containsText("50");
    assertThat(marked.locator(".CodeMirror-linenumber")).hasText(String.valueOf(line));

    type(example.replace("points: 1024", "points: 11"));
    assertThat(page.locator("#check")).containsText("Ready to run: 11 points");
    assertThat(marked).hasCount(0);
    button("Run").click();
    awaitEnd("Completed: 11 points.");

    click("bifurcation", 0.135);
    assertThat(page.locator("#point h2")).hasText("Point 1: q = 0.1");
    assertThat(page.locator("#point > .verdict")).containsText("an orbit of 20 periods");
    assertThat(figure("series")).containsText("release");
    assertThat(figure("portrait")).containsText("flow");
    assertThat(figure("multipliers")).containsText("unit circle");

    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(export("bifurcation", "SVG").toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("x1", "q", "regime");
    assertThat(ImageIO.read(export("bifurcation", "PNG").toFile()).getWidth()).isEqualTo(4500);
    List<String> csv = Files.readAllLines(export("bifurcation", "CSV"));
    assertThat(csv.get(0)).startsWith("point,q,regime,").endsWith(",value");
    assertThat(csv).filteredOn(row -> row.matches("1,0.1,.*,x1,,[0-9.]+")).hasSize(20);
  }

  @Test
  void aDragSweepsItsRangeAndEachRunKeepsItsAddress() throws Exception {
    start(RICKER);
    awaitEnd("Completed: 201 points.");
    String first = page.url();
    drag("bifurcation", 0.25, 0.5);
    page.waitForURL(url -> !url.equals(first));
    assertThat(page.locator(".settings"))
        .containsText(Pattern.compile("b from (8.9|9).* to 1[34]"));
    awaitEnd("Completed: 201 points.");
    assertThat(editorText()).containsPattern("b: \\{from: (8.9|9)").contains("name: birth");

    page.navigate(first + "/points/100");
    page.reload();
    assertThat(page.locator("#point h2")).hasText("Point 100: b = 14");
    assertThat(page.locator("#point > .verdict")).containsText("an orbit of 2 periods");
    assertThat(editorText()).isEqualTo(RICKER);
    var download = page.waitForDownload(() -> button("results.jsonl").click());
    assertThat(Files.readAllLines(download.path())).hasSize(201);
    var table = page.waitForDownload(() -> button("results.csv").click());
    assertThat(Files.readAllLines(table.path()))
        .hasSize(202)
        .first()
        .asString()
        .startsWith("point,parameters.b,");

    follow("Past runs");
    Locator entry = page.locator("#runs li:has(a[href$='" + first.split("#")[1] + "'])");
    entry.locator("button").click();
    assertThat(entry).hasCount(0);
    page.navigate(first);
    assertThat(page.locator("#trouble")).containsText("no run at this address");
  }

  @Test
  void aMillionPointsFillInAndCanBeCancelled() {
    start(RICKER.replace("points: 201", "points: 1000000"));
    Pattern some = Pattern.compile("Incomplete: [\\d,]+ of 1,000,000 points drawn");
    assertThat(figure("bifurcation")).containsText(some);
    button("Cancel").click();
    awaitEnd("Cancelled after");
    assertThat(figure("bifurcation")).containsText(some);
    assertThat(page.locator("article > .verdict")).containsText("This speaks only of");
  }

  @Test
  void theKeyboardIsEnoughOnANarrowScreen() {
    page.setViewportSize(360, 720);
    assertThat(page.locator(".cards a").first()).isVisible();
    assertNothingSticksOut();
    page.locator("nav a:has-text('Editor')").press("Enter");
    type(RICKER);
    page.keyboard().press("Tab");
    assertThat(page.locator("#editor:focus-within")).hasCount(0);
    page.keyboard().press("Control+Enter");
    awaitEnd("Completed: 201 points.");

    Locator picture = figure("bifurcation").locator(".surface");
    for (String key : List.of("End", "ArrowLeft", "Enter")) {
      picture.press(key);
    }
    assertThat(page.locator("#point h2")).hasText("Point 199: b = 23.9");
    assertThat(figure("series")).isVisible();
    assertNothingSticksOut();
    picture.press("Home");
    picture.dispatchEvent("pointerleave");
    for (String key : List.of("Shift+ArrowRight", "Shift+ArrowRight", "Enter")) {
      picture.press(key);
    }
    assertThat(page.locator(".settings")).containsText("b from 4 to 4.2 ");
  }

  @Test
  void aDragOverAMapRefinesBothAxesAndAPointWithoutARunIsSimulated() {
    start(
        """
        name: =1+1
        model: holling3
        sweep:
          mu: {from: 0, to: 4, points: 9}
          T: {from: 1, to: 5, points: 9}
        analyses: [stability]
        """);
    awaitEnd("Completed: 81 points.");
    assertThat(page.locator("article h1")).hasText("=1+1");
    assertThat(figure("regimes").locator(".surface")).containsText("eradication-global");
    click("regimes", 0.5);
    assertThat(page.locator("#point h2")).hasText("Point 40: mu = 2, T = 3");
    assertThat(figure("series")).containsText("release");

    page.navigate(page.url().replace("/points/40", ""));
    assertThat(page.locator("#point")).isHidden();
    awaitEnd("Completed: 81 points.");
    drag("regimes", 0.25, 0.75);
    awaitEnd("Completed: 1,024 points.");
    assertThat(editorText())
        .containsPattern("mu: \\{from: 0\\.8")
        .containsPattern("T: \\{from: 1\\.8");
  }

  @Test
  void theGalleryIsGroupedByQuestionAndSearched() {
    Locator group = page.locator("#examples section:has(h2:text-is('What is the cheapest plan?'))");
    Locator thumbnail = group.locator("a:has-text('The cheapest eradication') img");
    thumbnail.scrollIntoViewIfNeeded();
    assertThat(thumbnail).hasJSProperty("naturalWidth", 480);

    page.getByLabel("Search the examples").fill("MOROSANU 8.4 0.1119");
    assertThat(page.locator("#examples h2"))
        .hasText("Do the populations cycle, or are they chaotic?");
    assertThat(page.locator(".cards strong").last()).containsText("Figure 8.4 with a2 = 0.1119");
    page.getByLabel("Search the examples").fill("zeppelin");
    assertThat(page.locator("#found")).containsText("No example");
  }

  @Test
  void aSliderRedrawsTheSeriesThePlaneAndTheVerdictAndStoresNothing() {
    start(ORCHARD);
    awaitEnd("Completed");
    List<String> submissions = new ArrayList<>();
    page.onRequest(request -> submissions.add(request.method() + " " + request.url()));
    page.getByText("Try other values").click();
    Locator verdict = page.locator("#preview:not([aria-busy]) .verdict");
    assertThat(verdict).containsText("is not stable");
    String before = figure("preview-portrait").locator(".surface").innerHTML();

    // Eradication needs mu > 0.6*r*T = 1.2, and the slider ends at twice the given 0.8.
    page.getByRole(AriaRole.SLIDER).and(page.locator("[aria-label=mu]")).press("End");
    assertThat(verdict).containsText("is stable");
    assertThat(verdict).containsText("x = -0.666667");
    assertThat(figure("preview-series")).containsText("μ = 1.6");
    assertThat(figure("preview-series")).containsText("as run");
    assertThat(figure("preview-portrait")).containsText("nullcline");
    assertThat(figure("preview-portrait").locator(".surface").innerHTML()).isNotEqualTo(before);

    page.getByLabel("Value of T").fill("-1");
    assertThat(page.locator("#preview .faulty")).containsText("period");
    button("Reset").click();
    assertThat(verdict).containsText("is not stable");
    assertThat(page.locator("#preview .faulty")).isEmpty();
    assertThat(editorText()).isEqualTo(ORCHARD);
    assertThat(submissions).noneMatch(line -> line.matches("POST .*/scenarios"));
    page.setViewportSize(360, 720);
    assertNothingSticksOut();
  }

  @Test
  void aFigureIsEditedInItsFormOrInTheScenarioWithoutANewRun() throws Exception {
    start(ORCHARD + "sweep: {mu: [0.5, 1.6]}\n");
    awaitEnd("Completed: 2 points.");
    String address = page.url();
    assertThat(figure("series").locator(".surface")).containsText("μ = 0.5μ = 1.6");
    figure("series").getByText("Add to figure").click();
    Locator stated = page.locator("figure.stated");
    stated.getByLabel("Title").fill("a: " + MARKUP);
    stated.getByLabel("Width in cm").fill("17");
    stated.getByLabel("Horizontal axis").getByLabel("To").fill("500");
    figure("stability").getByText("Add to figure").click();
    assertThat(stated.locator(".sheet")).containsText("(b)");
    assertThat(stated.locator(".sheet")).containsText("a: " + MARKUP);
    assertThat(editorText()).contains("x: {to: 500}", "- {draw: stability}");

    var csv = page.waitForDownload(() -> stated.locator("button:text-is('CSV')").click());
    assertThat(Files.readAllLines(csv.path())).anyMatch(row -> row.startsWith("mu = 1.6,500,"));
    type(editorText().replace("{to: 500}", "{to: 500, label: Weeks}"));
    assertThat(stated.locator(".sheet")).containsText("Weeks");
    var svg = page.waitForDownload(() -> stated.locator("button:text-is('SVG')").click());
    assertThat(Files.readString(svg.path())).contains("width=\"17cm\"").doesNotContain("<script");
    assertThat(page.url()).isEqualTo(address);
  }

  @Test
  void namesStayText() throws Exception {
    start(RICKER.replace("Ricker", MARKUP).replace("name: birth", "name: '" + MARKUP + "'"));
    awaitEnd("Completed");
    assertThat(page.locator("article h1")).hasText(MARKUP);
    assertThat(page).hasTitle(MARKUP + " · Strobe");
    assertThat(page.locator("#equations .katex-html").last()).containsText("alert");
    click("bifurcation", 0.5);
    assertThat(figure("series")).containsText(MARKUP);
    assertThat(Files.readString(export("series", "SVG")))
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
    follow("Past runs");
    assertThat(page.locator("#runs a").first()).hasText(MARKUP);
  }
}
