package dev.strobe.cli;

/**
 * Loads the Vector API for the engine.
 *
 * <p>The usual {@code --add-modules} makes the JVM print a warning about incubator modules that no
 * option silences. So the module is loaded as the JDK loads its own management agent, through a
 * package that the jar's manifest opens to us. The compiled code is the same either way.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException e) {
      throw Failure.failed(
          "Cannot load the module %s from the Java in %s. Set STROBE_JAVA_OPTS=--add-modules=%s, or use a full Java runtime."
              .formatted(NAME, System.getProperty("java.home"), NAME));
    }
  }
}
