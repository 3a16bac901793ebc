package dev.strobe.messages.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.WorkItem;
import dev.strobe.messages.work.PartialItems.Whole;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartialItemsTest {
  private static final String ID = "0123456789abcdef0123";
  private static final WorkItem A = item(0);
  private static final WorkItem B = item(1);

  private final List<String> acknowledged = new ArrayList<>();
  private PartialItems<String> items = new PartialItems<>(Duration.ofHours(1), acknowledged::add);

  /** One that takes three parts. */
  private static WorkItem item(long chain) {
    byte[] state = new byte[1_200_000];
    new Random(chain).nextBytes(state);
    return new WorkItem(
        ID, new PackedScenario(""), 0, chain, 0, "", chain, 1, 1, 0, state, null, null);
  }

  /** Reads records such as a0, which is the first part of A. */
  private List<Whole<String>> read(String records) {
    return Stream.of(records.split(" "))
        .flatMap(
            name ->
                items
                    .add(name, (name.startsWith("a") ? A : B).asSent().get(name.charAt(1) - '0'))
                    .stream())
        .toList();
  }

  @Test
  void interleavedItemsComeOutWholeWithNothingAcknowledged() {
    assertThat(read("a0 b0 a1 b1 b2 a2"))
        .map(whole -> WorkItem.joined(whole.parts()).state())
        .containsExactly(B.state(), A.state());
    assertThat(acknowledged).isEmpty();
  }

  @Test
  void thePartsOfASenderThatDiedAreHeldWithThoseOfItsSuccessor() {
    assertThat(read("a0 a1 a0 a1 a2")).singleElement().matches(one -> one.records().size() == 5);
    assertThat(acknowledged).isEmpty();
  }

  @Test
  void whatIsLeftOfAFinishedItemHoldsNoOffsetBack() {
    assertThat(read("b0 a1 a2 b1 b2")).hasSize(1);
    assertThat(acknowledged).containsExactly("a1", "a2");
  }

  @Test
  void partsAreLetGoWhenTheirScenarioEndsButNotWhenTheirPartitionMoves() {
    read("a0 b0");

    items.forget("a0"::equals);
    items.end(ID);

    assertThat(acknowledged).containsExactly("b0");
  }

  @Test
  void anItemWhosePartsNeverComeIsGivenUp() {
    items = new PartialItems<>(Duration.ZERO, acknowledged::add);

    read("a0 b0");

    assertThat(acknowledged).containsExactly("a0");
  }
}
