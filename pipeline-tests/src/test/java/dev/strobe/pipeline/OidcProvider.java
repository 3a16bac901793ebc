package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** As much of an OpenID Connect provider as a resource server talks to. */
final class OidcProvider implements AutoCloseable {
  private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

  final String url;

  private final KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();

  @SuppressWarnings("AddressSelection") // A literal address, which the URL repeats.
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

  OidcProvider() throws IOException, GeneralSecurityException {
    url = "http://127.0.0.1:" + server.getAddress().getPort();
    var key = (RSAPublicKey) keys.getPublic();
    serve(
        "/.well-known/openid-configuration",
        Map.of(
            "issuer",
            url,
            "jwks_uri",
            url + "/keys",
            "introspection_endpoint",
            url + "/introspect"));
    // An opaque token is the name of its audience.
    server.createContext(
        "/introspect",
        exchange -> {
          String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          String audience = form.replaceFirst(".*\\btoken=(\\w+).*", "$1");
          answer(
              exchange,
              Map.of(
                  "active",
                  true,
                  "sub",
                  "someone",
                  "username",
                  "ann",
                  "scope",
                  "strobe-admin",
                  "aud",
                  audience));
        });
    serve(
        "/keys",
        Map.of(
            "keys",
            List.of(
                Map.of(
                    "kty",
                    "RSA",
                    "kid",
                    "1",
                    "n",
                    BASE64.encodeToString(key.getModulus().toByteArray()),
                    "e",
                    BASE64.encodeToString(key.getPublicExponent().toByteArray())))));
    server.start();
  }

  private void serve(String path, Object content) throws IOException {
    server.createContext(path, exchange -> answer(exchange, content));
  }

  private static void answer(HttpExchange exchange, Object content) throws IOException {
    byte[] json = RestClient.JSON.writeValueAsBytes(content);
    exchange.getResponseHeaders().add("Content-Type", "application/json");
    exchange.sendResponseHeaders(200, json.length);
    exchange.getResponseBody().write(json);
    exchange.close();
  }

  String token(String audience, Duration life) throws IOException, GeneralSecurityException {
    return token(audience, life, "someone");
  }

  String token(String audience, Duration life, String subject, String... groups)
      throws IOException, GeneralSecurityException {
    return token(audience, life, Map.of("sub", subject, "groups", groups));
  }

  String token(String audience, Duration life, Map<String, Object> user)
      throws IOException, GeneralSecurityException {
    long now = Instant.now().getEpochSecond();
    var claims = new HashMap<>(user);
    claims.putAll(
        Map.of(
            "iss",
            url,
            "preferred_username",
            "a shared name",
            "aud",
            audience,
            "iat",
            now - 7200,
            "exp",
            now + life.toSeconds()));
    String signed = encode(Map.of("alg", "RS256", "kid", "1")) + "." + encode(claims);
    Signature signature = Signature.getInstance("SHA256withRSA");
    signature.initSign(keys.getPrivate());
    signature.update(signed.getBytes(UTF_8));
    return signed + "." + BASE64.encodeToString(signature.sign());
  }

  private static String encode(Object part) throws IOException {
    return BASE64.encodeToString(RestClient.JSON.writeValueAsBytes(part));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
