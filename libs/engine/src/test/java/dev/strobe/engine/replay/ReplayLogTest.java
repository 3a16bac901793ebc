package dev.strobe.engine.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.strobe.engine.solver.state.State;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReplayLogTest {
  record Note(double one, double[][] rows, Map<String, double[]> named, State state) {}

  private static <T> byte[] saved(Class<T> type, T value) {
    ReplayLog log = new ReplayLog(1);
    log.once(type, () -> value);
    return log.save();
  }

  @Test
  void theNextSliceIsHandedEveryBitOfANote() throws IOException {
    double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, Double.MIN_VALUE, Math.PI};
    State state = State.initial(1, 2).replaced(new double[] {3, 4}, new double[] {-9e9, 0}, odd);
    Note note =
        new Note(Double.NaN, new double[][] {odd, {}, null}, Map.of("x", odd), state.withDue(-1));
    ReplayLog next = new ReplayLog(1);

    next.restore(new DataInputStream(new ByteArrayInputStream(saved(Note.class, note))));

    assertThat(next.once(Note.class, () -> fail("computed again")))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(note);
  }

  @Test
  void aNumberInAnArrayTakesUnderElevenBytes() {
    assertThat(saved(double[].class, new Random(1).doubles(1000).toArray()))
        .hasSizeLessThan(11_000);
  }
}
