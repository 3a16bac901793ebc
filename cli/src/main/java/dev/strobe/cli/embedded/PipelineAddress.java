package dev.strobe.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.cli.client.ApiClient;
import dev.strobe.cli.client.BearerToken;
import java.net.URI;
import java.net.URLEncoder;

/** Where an embedded pipeline listens, its process, and the token of its API. */
public record PipelineAddress(URI url, String kafka, long pid, String token) {
  public ApiClient api() {
    return new ApiClient(url, BearerToken.of(token));
  }

  /** Opens the page and signs it in. A browser sends no fragment to a server or in a referrer. */
  public String link() {
    return url + "/#token=" + URLEncoder.encode(token, UTF_8);
  }
}
