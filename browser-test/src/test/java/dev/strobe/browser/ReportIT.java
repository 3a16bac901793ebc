package dev.strobe.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import dev.strobe.engine.Result;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.preview.Previews;
import dev.strobe.engine.verdict.SweepVerdict;
import dev.strobe.web.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** report.html of real results, opened from disk with the network off. */
class ReportIT extends InChromium {
  @TempDir Path folder;

  private void open(String text) throws Exception {
    Scenario scenario = Scenario.parse(text);
    SweepVerdict verdict = new SweepVerdict(scenario.describe());
    StringBuilder results = new StringBuilder();
    StringBuilder rows = new StringBuilder("point,t,event,");
    rows.append(String.join(",", scenario.species())).append('\n');
    scenario.run(
        2,
        new Scenario.Listener() {
          @Override
          public void trajectory(String csv) {
            rows.append(csv);
          }

          @Override
          public void result(Result result) {
            results.append(result.json()).append('\n');
            verdict.add(result.json());
          }

          @Override
          public void progress(double fraction) {}
        });
    Files.writeString(folder.resolve("results.jsonl"), results);
    Files.writeString(folder.resolve("trajectory.csv"), rows);
    Report.write(
        folder,
        scenario.describe(),
        verdict.sentences(),
        (point, until) -> new Previews().start(scenario, point, until));
    page.context().setOffline(true);
    page.navigate(folder.resolve("report.html").toUri().toString());
    assertThat(page.locator("#pictures:not([aria-busy])")).isVisible();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "basins, basins, orbit of 1 period",
    "branch-flip, branch, 12.1825",
    "cheapest-control, control, total cost is 1.32",
    "economic-threshold, multipliers, attractor",
    "fit-to-counts, fit, 95% band",
    "four-orchards, regimes, pest dies out",
    "injury-level, series, injury level",
    "kim-baek-example-3.4, threshold, eradication-global: 5.78006",
    "kim-baek-example-4.5, invasion, (+ x2)",
    "least-release, threshold, eradication-global (above) = permanence (below)",
  })
  void anExampleShowsItsFinding(String example, String id, String finding) throws Exception {
    open(Files.readString(Path.of("../examples", example + ".yaml")));
    assertThat(figure(id).first().locator(".surface")).containsText(finding);
    assertThat(page.locator("path[d*=NaN]")).hasCount(0);
    page.setViewportSize(360, 720);
    assertNothingSticksOut();
  }

  @Test
  void aMapShowsWhichSpeciesIsLostAndWhereEachCriterionTurns() throws Exception {
    open(
        Files.readString(Path.of("../examples/regime-map.yaml"))
            .replace("points: 200", "points: 8"));
    for (String entry : List.of("pests die out", "x dies out", "1 period", "eradication-global")) {
      assertThat(figure("regimes").locator(".surface")).containsText(entry);
    }
  }

  @Test
  void anEquilibriumIsFollowedThroughItsHopfPoint() throws Exception {
    // Rosenzweig and MacArthur's model, which starts to cycle at K = 1 + 2x* = 7/3.
    open(
        """
        model:
          parameters: {K: 1}
          equations: {x: x*(1 - x/K) - x*y/(1 + x), y: y*(x/(1 + x) - 0.4)}
        initial: {x: 0.5, y: 0.5}
        run: {until: 400, discard: 300}
        analyses: {equilibria: {}, branch: {vary: K, from: 1, to: 3}}
        """);
    assertThat(figure("branch").locator(".surface")).containsText("hopf");
    assertThat(figure("branch").locator(".surface")).containsText("2.33333");
    assertThat(figure("eigenvalues").locator(".surface")).containsText("x = 0.666667");
  }

  @Test
  void namesStayTextInThePicturesAndTheirTables() throws Exception {
    open(
        """
        name: %1$s
        model: holling3
        sweep:
          mu: {from: 0.1, to: 3, points: 12}
          T: {from: 1, to: 4, points: 10, log: true}
        criteria:
          "=1+1": {claims: permanence, when: [mu < 0.1*T]}
          "%1$s": {claims: permanence, when: [mu < 0.2*T]}
        analyses: [stability]
        """
            .formatted(MARKUP));
    assertThat(page).hasTitle(MARKUP);
    assertThat(page.locator("h1")).hasText(MARKUP);
    assertThat(figure("regimes").locator(".surface")).containsText(MARKUP);
    figure("regimes").getByLabel("Colour").selectOption("=1+1");
    List<String> csv = Files.readAllLines(export("regimes", "CSV"));
    assertThat(csv).hasSize(121).startsWith("point,mu,T,'=1+1");
  }

  @Test
  void failedPointsAreMarkedAndExplained() throws Exception {
    open(
        """
        model:
          parameters: {r: 1}
          equations: {x: r*x^2}
        initial: {x: 1}
        sweep: {r: [0.1, 0.2, 2]}
        run: {until: 1}
        """);
    assertThat(figure("final")).containsText("failed points");
    assertThat(page.locator("caption").first()).hasText("1 of the points drawn failed");
    click("final", 0.95);
    assertThat(page.locator(".point .remark")).containsText("Failed:");
  }

  @Test
  void anEradicationIsSeenFallingAndDoesNotStretchALogarithmicAxis() throws Exception {
    open(
        """
        model: {equations: {x: -3*x, y: 1 - y}, period: 1}
        initial: {x: 2, y: 0}
        run: {periods: 1000, discard: 900}
        """);
    assertThat(Files.readAllLines(export("series", "CSV")).get(1)).isEqualTo("0,,2,0");
    figure("series")
        .getByLabel("Time", new Locator.GetByLabelOptions().setExact(true))
        .selectOption("up to t = 200");
    figure("series").getByLabel("Scale").selectOption("logarithmic");
    Locator picture = figure("series").locator(".surface");
    assertThat(picture).containsText("leaves out values");
    assertThat(picture).containsText("10−10");
    assertThat(picture).not().containsText("10−100");
    assertThat(Files.readAllLines(export("long-run", "CSV")).get(1)).startsWith("900,");
  }

  @Test
  void thePhasePlaneHasItsLinesWhereTheEquationsPutThem() throws Exception {
    open(
        Files.readString(Path.of("../examples/economic-threshold.yaml"))
            + "figures: {plane: {draw: portrait, x: {from: 0, to: 4}, y: {from: 0, to: 1}}}");
    Locator sheet = page.locator(".sheet");
    for (String entry :
        List.of("x nullcline", "threshold of treat", "stable equilibrium", "pulse")) {
      assertThat(sheet).containsText(entry);
    }
    BoundingBox frame = sheet.locator(".frame").boundingBox();
    Locator drawn = sheet.locator("[clip-path] > *");
    // In the order of drawing: the field, two nullclines, the threshold x = 2 and its image x =
    // 0.8.
    assertThat(drawn.first().getAttribute("d").split("M")).hasSizeGreaterThan(200);
    for (var line : Map.of(3, 2.0, 4, 0.8).entrySet()) {
      BoundingBox box = drawn.nth(line.getKey()).boundingBox();
      assertThat(4 * (box.x + box.width / 2 - frame.x) / frame.width)
          .isCloseTo(line.getValue(), within(0.02));
    }
    BoundingBox stable = sheet.locator("[clip-path] > [fill='#1a1a1a']").boundingBox();
    assertThat(4 * (stable.x + stable.width / 2 - frame.x) / frame.width)
        .isCloseTo(3, within(0.02));
    assertThat(1 - (stable.y + stable.height / 2 - frame.y) / frame.height)
        .isCloseTo(0.7, within(0.01));
  }

  @Test
  void aColumnsWidthHoldsAllItsTextInTypeOfSevenPoints() throws Exception {
    open(
        """
        model: holling3
        sweep: {mu: {from: 0.1, to: 4, points: 9}, T: {from: 1, to: 4, points: 9}}
        run: {periods: 100}
        analyses: [stability]
        figures:
          column:
            title: A title of many words, with $delta_1$, which is too long for a single line
            width: 8.4
            panels:
              - {draw: series, points: [4, 76], together: true, y: {log: true}}
              - {draw: portrait, points: [4], y: {label: "%s"}}
              - {draw: regimes}
              - {draw: values, show: ["x: final"], colour: {log: true}}
              - {draw: stability, across: T, at: {mu: 4}}
          faulty: {draw: values, show: [wolves]}
        """
            .formatted("aphids on a leaf ".repeat(5)));
    Locator sheet = page.locator("[data-stated=column] .sheet svg");
    assertThat(sheet).containsText("At mu = 4.");
    assertThat(sheet.boundingBox().width).isCloseTo(8.4 * 96 / 2.54, within(0.1));
    String faultyTexts =
        """
        svg => [...svg.querySelectorAll('text, tspan')].filter(text => {
          const [box, all] = [text, svg].map(each => each.getBoundingClientRect());
          const points = parseFloat(getComputedStyle(text).fontSize) * 72 / 96;
          return points < 7 || box.left < all.left - 1 || box.right > all.right + 1;
        }).map(text => text.textContent)""";
    assertThat((List<?>) sheet.evaluate(faultyTexts)).isEmpty();
    assertThat(page.locator("path[d*=NaN]")).hasCount(0);
    assertThat(page.locator("[data-stated=faulty]"))
        .containsText("cannot show wolves. Choose from");
  }

  @Test
  void aFigureMadeInTheReportGivesTheTextThatStatesIt() throws Exception {
    String scenario = Files.readString(Path.of("../examples/injury-level.yaml"));
    open(scenario);
    figure("series").getByLabel("Scale").selectOption("logarithmic");
    figure("series").getByText("Add to figure").click();
    Locator stated = page.locator("figure.stated");
    stated.getByLabel("Title").fill("null");
    stated.getByLabel("Vertical axis").getByLabel("Label").fill("#1: \"a\", [b]");
    stated.getByLabel("Show only").getByLabel("y").check();
    assertThat(stated.locator(".sheet")).containsText("#1: \"a\", [b]");

    assertThat(Scenario.parse(scenario + page.locator("pre").textContent()).describe())
        .contains("\"title\":\"null\"", "\"show\":[\"y\"]", "#1: \\\"a\\\", [b]\",\"log\":true");
  }

  @Test
  void thinningIsDeclaredInTheExportedPicture() throws Exception {
    open(
        """
        model:
          parameters: {r: 1}
          equations: {x: -r*x}
        initial: {x: 1}
        sweep: {r: {from: 0, to: 1, points: 10000}}
        run: {until: 1}
        """);
    assertThat(Files.readString(export("final", "SVG"))).contains("Thinned to 4,096 of 10,000");
  }
}
