package dev.strobe.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The version is set in the root pom. These files belong to tools that cannot read it there. */
class VersionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CITATION.cff                  | version: %s
          clients/python/pyproject.toml | version = "%s"
          clients/r/DESCRIPTION         | Version: %s
          docs/library-example/pom.xml  | <version>%s</version>
          """)
  void aFileThatMustRepeatTheVersionHasThatOfThePom(String file, String line) throws IOException {
    assertThat(Files.readAllLines(Path.of("..", file)))
        .map(String::strip)
        .contains(line.formatted(System.getProperty("strobe.version")));
  }
}
