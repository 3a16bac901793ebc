package dev.strobe.embedded;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jboss.logging.Logger;

/**
 * Keeps the optimising compiler for the solver, which is many times slower until it has had its
 * turn. The broker and the frameworks handle a few large messages a second, for which the quick
 * compiler's code will do, and they would otherwise fill the queue for a minute.
 */
final class CompilerBudget {
  private static final Logger LOG = Logger.getLogger(CompilerBudget.class);
  private static final String DIRECTIVES =
      """
      [{match: ["kafka/*.*", "scala/*.*", "org/apache/kafka/*.*", "com/yammer/*.*", "io/*.*",
                "org/jboss/*.*", "org/postgresql/*.*", "org/flywaydb/*.*",
                "jdk/internal/org/objectweb/*.*", "java/util/zip/ZipFile*.*", "java/net/*.*", "sun/nio/*.*"],
        c2: {Exclude: true}}]
      """;

  private CompilerBudget() {}

  /** Asks the JVM, through a file in this folder, since the launcher need not know of the flag. */
  static void apply(Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("compiler-directives"), DIRECTIVES);
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {"\"" + file + "\""}},
              new String[] {String[].class.getName()});
    } catch (JMException | RuntimeException e) {
      LOG.warnf("This JVM takes no compiler directives, so the solver may warm up later: %s", e);
    } finally {
      Files.delete(file);
    }
  }
}
