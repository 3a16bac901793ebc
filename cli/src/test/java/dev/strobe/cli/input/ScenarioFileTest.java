package dev.strobe.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioFileTest {
  @Test
  void theScenarioOfAnOldRunOpensAlthoughItCouldNotBeRunAgain(@TempDir Path folder)
      throws IOException {
    String resolved =
        """
        {"model":"holling3","sweep":{"table":{"K":[10,9999]}},"run":{"periods":1}}""";
    ScenarioFile file =
        new ScenarioFile(Files.writeString(folder.resolve("s.json"), resolved), List.of());

    assertThat(file.readStored().points()).isEqualTo(2);
    assertThatThrownBy(file::read).hasMessageContaining("missing: [9999]");
  }
}
