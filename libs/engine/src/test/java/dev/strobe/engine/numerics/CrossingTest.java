package dev.strobe.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.numerics.Crossing.Trial;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class CrossingTest {
  private static Estimate root(DoubleFunction<Estimate> function) {
    Crossing search =
        new Crossing(
            List.of(new Trial(0, function.apply(0)), new Trial(1, function.apply(1))), 1e-12);
    for (double next = search.next(); !Double.isNaN(next); next = search.next()) {
      search = search.with(new Trial(next, function.apply(next)));
    }
    return search.place();
  }

  @Test
  void anExactFunctionGivesItsRootToTheResolution() {
    Estimate found = root(x -> Estimate.exact(Math.exp(x) - 2));

    assertThat(found.agreesWith(Estimate.exact(Math.log(2)))).isTrue();
    assertThat(found.error()).isLessThan(1e-11);
  }

  @Test
  void aJumpIsFoundEvenFromAValueWithoutBound() {
    Estimate found = root(x -> x < 0.3 ? Estimate.BOTTOMLESS : Estimate.exact(1));

    assertThat(found.agreesWith(Estimate.exact(0.3))).isTrue();
    assertThat(found.error()).isLessThan(1e-11);
  }

  @Test
  void aRootIsAsExactAsTheValuesBehindIt() {
    Random random = new Random(3);
    for (int k = 0; k < 1000; k++) {
      double place = random.nextDouble(0.1, 0.9);
      double error = Math.pow(10, random.nextDouble(-8, -2));

      Estimate found =
          root(x -> new Estimate(Math.expm1(x - place) + random.nextDouble(-error, error), error));

      assertThat(found.agreesWith(Estimate.exact(place))).as("%s at %s", found, place).isTrue();
      assertThat(found.error()).isLessThan(20 * error);
    }
  }
}
