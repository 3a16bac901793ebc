package dev.strobe.engine.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Reply;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FamilyTest {
  @Test
  void aSeedAlwaysGivesTheSameScenarios() {
    for (long seed = -200; seed < 200; seed++) {
      assertThat(scenarios(seed)).isEqualTo(scenarios(seed));
    }
  }

  @Test
  void noQuestionFaultsAReplyThatClaimsNothing() {
    for (long seed = -200; seed < 200; seed++) {
      for (Question question : Family.of(seed).questions(seed)) {
        assertThat(question.checks().apply(List.of(Reply.NONE))).isEmpty();
      }
    }
  }

  @Test
  void eachSchemeMeetsEachSetOfInputsInTheDefaultRun() {
    Set<String> inputs = Set.of("stiff", "delay", "noise", "random pulses");
    assertThat(
            LongStream.rangeClosed(-GeneratedModelsTest.USUAL_COUNT, -1)
                .filter(seed -> Family.of(seed) == Family.PATHS)
                .mapToObj(seed -> Family.PATHS.questions(seed).get(0).traits())
                .map(traits -> traits.stream().filter(inputs::contains).sorted().toList())
                .distinct())
        .hasSize(1 << inputs.size());
  }

  private static List<String> scenarios(long seed) {
    return Family.of(seed).questions(seed).stream().map(Question::scenario).toList();
  }
}
