package dev.strobe.engine.scenario.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models that come with Strobe: the files in one folder of resources. */
public final class Catalogue {
  private static final String FOLDER = "dev/strobe/engine/catalogue/";
  private static final String SCHEMA = "/dev/strobe/engine/scenario.schema.json";
  private static final Map<String, Node> FILES = new ConcurrentHashMap<>();

  private Catalogue() {}

  /** In alphabetical order. */
  public static List<String> names() {
    try {
      return fileNames().stream()
          .filter(file -> file.endsWith(".yaml"))
          .map(file -> file.substring(0, file.length() - ".yaml".length()))
          .sorted()
          .toList();
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The catalogue cannot be listed.", e);
    }
  }

  /** Class loaders find files but do not list folders, so the search starts from a known file. */
  private static List<String> fileNames() throws IOException, URISyntaxException {
    URL known = Objects.requireNonNull(Catalogue.class.getResource(SCHEMA));
    if (known.getProtocol().equals("jar")) {
      // Opened afresh: a class loader's own handler may not give a JarURLConnection.
      JarURLConnection connection = (JarURLConnection) known.toURI().toURL().openConnection();
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        return jar.stream()
            .map(JarEntry::getName)
            .filter(entry -> entry.startsWith(FOLDER))
            .map(entry -> entry.substring(FOLDER.length()))
            .toList();
      }
    }
    try (Stream<Path> files = Files.list(Path.of(known.toURI()).resolveSibling("catalogue"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** What the model is, in one line. Throws {@link InvalidScenarioException} for another name. */
  public static String title(String name) {
    return source(name).model().get("title").text(name);
  }

  /**
   * The model's equations, criteria and parameters, as a scenario that runs. Throws {@link
   * InvalidScenarioException} for another name.
   */
  public static String text(String name) {
    return new StarterScenario(source(name)).text();
  }

  /** The JSON Schema of scenarios, for editors. */
  public static String schema() {
    return Objects.requireNonNull(resource(SCHEMA));
  }

  private static ModelSource source(String name) {
    Faults faults = new Faults();
    Node scenario = new Node.Mapping(0, Map.of("model", new Node.Scalar(0, name)));
    ModelSource source = ModelSource.of(new Field(scenario, "", faults));
    faults.throwIfAny();
    return Objects.requireNonNull(source);
  }

  /** A model's file, with every part said to stand on the scenario's line that names it. */
  public static @Nullable Node file(String name, int line) {
    Node file =
        name.matches("[a-z0-9-]{1,64}") ? FILES.computeIfAbsent(name, Catalogue::load) : null;
    return file == null ? null : file.whollyAt(line);
  }

  private static @Nullable Node load(String name) {
    String text = resource("/" + FOLDER + name + ".yaml");
    Faults faults = new Faults();
    Node file = text == null ? null : Document.parse(text, faults);
    if (!faults.isEmpty()) {
      throw new IllegalStateException("The model file " + name + " is faulty: " + faults.list());
    }
    return file;
  }

  private static @Nullable String resource(String path) {
    try (InputStream in = Catalogue.class.getResourceAsStream(path)) {
      return in == null ? null : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
