package dev.strobe.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The page for a visitor who comes without a token. */
class TokenIT extends OnThePage {

  TokenIT() {
    // So little is computed that the optimising compiler would cost more than it gains.
    super("-XX:TieredStopAtLevel=1");
  }

  @Override
  String address() {
    return pipeline.url();
  }

  @Test
  void theLinkSignsEveryTabInAndLeavesNoTokenInTheAddress() {
    page.navigate(super.address());
    follow("Past runs");
    assertThat(page.locator("#storage")).containsText("kept until you delete it");
    page.goBack();
    assertThat(page.url()).doesNotContain(pipeline.token());

    // Another tab has a session storage of its own.
    page.evaluate("sessionStorage.clear()");
    page.reload();
    follow("Past runs");
    assertThat(page.locator("#storage")).containsText("Stored:");
  }

  @Test
  void thePageAsksForATokenUntilOneIsAccepted() throws IOException {
    follow("Past runs");
    page.locator("#token").fill("mistyped");
    button("Continue").click();
    assertThat(page.locator("#sign-in")).containsText("not accepted");
    page.locator("#token").fill(pipeline.token());
    button("Continue").click();
    assertThat(page.locator("#storage")).isVisible();

    start(RICKER);
    awaitEnd("Completed: 201 points.");
    page.reload();
    var download = page.waitForDownload(() -> button("results.jsonl").click());
    assertThat(Files.readAllLines(download.path())).hasSize(201);
    for (String route : List.of("/previews/start", "/previews/verdict")) {
      var body = RequestOptions.create().setData("model: holling3");
      assertThat(
              page.request().post(URI.create(page.url()).resolve(route).toString(), body).status())
          .isEqualTo(401);
    }
    click("bifurcation", 0.5);
    assertThat(figure("series")).containsText("birth");
    assertThat(page.url()).doesNotContain(pipeline.token());
    follow("Past runs");
    assertThat(page.locator("#storage")).containsText(Pattern.compile("run.* in [\\d.]+ kB"));
  }
}
