package dev.strobe.engine.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.properties.inquiry.Question;
import dev.strobe.engine.properties.inquiry.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

class FamilyTest {
  @Test
  void aSeedAlwaysGivesTheSameScenarios() {
    for (long seed = 0; seed < 200; seed++) {
      assertThat(scenarios(seed)).isEqualTo(scenarios(seed));
    }
  }

  @Test
  void noQuestionFaultsAReplyThatClaimsNothing() {
    for (long seed = 0; seed < 200; seed++) {
      for (Question question : Family.of(seed).questions(seed)) {
        assertThat(question.checks().apply(List.of(Reply.NONE))).isEmpty();
      }
    }
  }

  private static List<String> scenarios(long seed) {
    return Family.of(seed).questions(seed).stream().map(Question::scenario).toList();
  }
}
