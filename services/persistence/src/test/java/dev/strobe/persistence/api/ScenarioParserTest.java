package dev.strobe.persistence.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strobe.messages.event.PackedScenario;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;

class ScenarioParserTest {
  @Test
  void aStoredScenarioOpensAlthoughItWouldNowBeRefusedAsARequest() {
    String resolved =
        """
        {"model":{"series":{"table":{"t":[0,1,2],"v":[4,-999,5]}},"equations":{"x":"v"}},
         "initial":{"x":0},"run":{"until":2}}""";
    ScenarioParser parser = new ScenarioParser();
    var body = new ByteArrayInputStream(resolved.getBytes(UTF_8));

    assertThat(parser.read(PackedScenario.of(resolved)).species()).containsExactly("x");
    assertThatThrownBy(() -> parser.read(body, (text, scenario) -> scenario))
        .hasMessageContaining("missing: [-999]");
  }
}
