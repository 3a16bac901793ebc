package dev.strobe.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.cli.client.ApiClient;
import dev.strobe.cli.client.BearerToken;
import dev.strobe.cli.system.Installation;
import java.net.URI;
import java.net.URLEncoder;

/** Where an embedded pipeline listens, its process, and the token of its API. */
public record PipelineAddress(URI url, String kafka, long pid, String token) {
  public ApiClient api() {
    return new ApiClient(url, BearerToken.of(token));
  }

  /** Opens the page and signs it in. A browser sends no fragment to a server or in a referrer. */
  public String link() {
    // A token that the user has chosen outlasts this pipeline, so the browser is not to store it.
    boolean chosen = token.equals(Installation.variable(ApiClient.TOKEN_VARIABLE, "").strip());
    return url + "/#token=" + URLEncoder.encode(token, UTF_8) + (chosen ? "&this-tab" : "");
  }
}
