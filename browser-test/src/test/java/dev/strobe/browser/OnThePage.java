package dev.strobe.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Opens the page of a pipeline that the tests of one class share. */
abstract class OnThePage extends InChromium {
  /** Birth pulses with Ricker's law, whose period doubles at b = exp(2.5) = 12.18. */
  static final String RICKER =
      """
      name: Ricker
      model:
        parameters: {b: 4, d: 0.5}
        equations: {x: -d*x}
        period: 1
        pulses:
          - {name: birth, phase: 1, set: {x: b*x*exp(-x)}}
      initial: {x: 1}
      sweep:
        b: {from: 4, to: 24, points: 201}
      run: {periods: 400, discard: 300}
      analyses: [attractor]
      """;

  private final String[] properties;
  private Path data;
  PipelineUnderTest pipeline;

  OnThePage(String... properties) {
    this.properties = properties;
  }

  @BeforeAll
  void chooseFolder(@TempDir Path folder) {
    data = folder;
  }

  // Not before all: without a browser the tests are skipped, and nothing need start.
  @BeforeEach
  void openPage() throws IOException, InterruptedException {
    if (pipeline == null) {
      pipeline = PipelineUnderTest.start(data, properties);
    }
    page.navigate(address());
  }

  /** The link that strobe up prints. */
  String address() {
    return pipeline.url() + "/#token=" + pipeline.token();
  }

  @AfterAll
  void stopPipeline() throws IOException, InterruptedException {
    if (pipeline != null) {
      pipeline.stop();
    }
  }

  void follow(String link) {
    page.locator("a:has-text('" + link + "')").first().click();
  }

  String editorText() {
    return (String) page.evaluate("document.querySelector('.CodeMirror').CodeMirror.getValue()");
  }

  void type(String scenario) {
    page.locator(".CodeMirror").click();
    page.keyboard().press("ControlOrMeta+A");
    page.keyboard().insertText(scenario);
    page.waitForCondition(() -> editorText().equals(scenario));
  }

  void start(String scenario) {
    follow("Editor");
    type(scenario);
    button("Run").click();
  }

  void awaitEnd(String status) {
    assertThat(page.locator("article:not([aria-busy]) > .bar")).containsText(status);
  }
}
