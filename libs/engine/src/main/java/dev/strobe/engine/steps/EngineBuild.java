package dev.strobe.engine.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.hipparchus.util.FastMath;

/**
 * Tells one build of the engine from another. A checkpoint or a replay log is the trace of the code
 * that wrote it, and only that code can go on from it.
 */
public final class EngineBuild {
  /** A digest of the compiled engine and of the library whose arithmetic it uses. */
  public static final String ID =
      digest((contents(EngineBuild.class) + contents(FastMath.class)).getBytes(UTF_8));

  private EngineBuild() {}

  /** A checksum of each file in a class's jar or folder. Times and manifests do not count. */
  private static String contents(Class<?> member) {
    String location = member.getProtectionDomain().getCodeSource().getLocation().toString();
    Path home = Path.of(URI.create(location.replaceAll("^jar:|!/$", "")));
    try {
      if (Files.isDirectory(home)) {
        StringBuilder digests = new StringBuilder();
        try (Stream<Path> files = Files.walk(home)) {
          for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
            digests.append(digest(Files.readAllBytes(file)));
          }
        }
        return digests.toString();
      }
      try (ZipFile jar = new ZipFile(home.toFile())) {
        return jar.stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("META-INF/"))
            .map(entry -> entry.getName() + ":" + entry.getCrc())
            .sorted()
            .collect(joining("\n"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String digest(byte[] bytes) {
    return UUID.nameUUIDFromBytes(bytes).toString().replace("-", "").substring(0, 12);
  }
}
