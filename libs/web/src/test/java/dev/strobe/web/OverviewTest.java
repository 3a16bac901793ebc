package dev.strobe.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class OverviewTest {
  private static final String RESULT =
      """
      {"point":3,"parameters":{"q":0.123456789012},"attractor":{"periods":20,"samples":{"x":[1.5]}},\
      "stability":{"criteria":{"counterexample":{"margin":-1.23456789E-106,"counterexample":"a"}}},\
      "branch":{"orbit":[{"value":1}],"points":[]}}""";

  private static long[] shown(String description) {
    return Overview.of(description).points(0, Integer.MAX_VALUE);
  }

  private static long[] distinct(long[] points, LongUnaryOperator of) {
    return Arrays.stream(points).map(of).distinct().sorted().toArray();
  }

  @Test
  void theSweepsOfThePapersAreNotThinned() {
    assertThat(shown(SampleDescriptions.grid())).containsExactly(0);
    assertThat(shown(SampleDescriptions.grid(1024))).hasSize(1024).doesNotHaveDuplicates();
    assertThat(distinct(shown(SampleDescriptions.grid(200, 200)), point -> point)).hasSize(40_000);
  }

  @Test
  void aLargeMapBecomesACoarserGridWithTheSameCorners() {
    long[] points = shown(SampleDescriptions.grid(10_000, 10_000));
    assertThat(points).hasSize(256 * 256).isSorted().startsWith(0).endsWith(99_999_999);
    assertThat(distinct(points, point -> point / 10_000)).hasSize(256);
    assertThat(distinct(points, point -> point % 10_000)).hasSize(256);
  }

  @Test
  void aShortAxisStaysWhole() {
    assertThat(distinct(shown(SampleDescriptions.grid(1_000_000, 3)), point -> point % 3))
        .hasSize(3);
  }

  @Test
  void aSampleIsNotThinnedByAStride() {
    // The low bits of its index pick the part of a range that a Sobol point falls in.
    long[] points = shown(SampleDescriptions.sample(1 << 20));
    assertThat(points)
        .hasSize(16_384)
        .isSorted()
        .isEqualTo(shown(SampleDescriptions.sample(1 << 20)));
    assertThat(distinct(points, point -> point % 64)).hasSize(64);
  }

  @Test
  void pagesPastTheEndAreShortOrEmpty() {
    Overview overview = Overview.of(SampleDescriptions.grid(5));
    assertThat(overview.points(3, 10)).containsExactly(3, 4);
    assertThat(overview.points(9, 10)).isEmpty();
  }

  @Test
  void aFewPointsKeepEverything() {
    assertThat(Overview.of(SampleDescriptions.grid(8)).trim(RESULT)).isEqualTo(RESULT);
  }

  @Test
  void aDiagramKeepsItsSamplesAndEveryDigit() {
    assertThat(Overview.of(SampleDescriptions.grid(1_000_000)).trim(RESULT))
        .contains("\"samples\":{\"x\":[1.5]}", "{\"margin\":-1.23456789E-106}")
        .doesNotContain("orbit");
  }

  @Test
  void aDiagramKeepsTheEstimatesOfAFitAndNotItsPictures() {
    String result =
        """
        {"fit":{"draws":{},"profiles":{},"band":{},\
        "groups":{"band":{"best":{"curve":2},"residuals":{},"curve":{},"band":{}}}}}""";
    assertThat(Overview.of(SampleDescriptions.grid(1000)).trim(result))
        .isEqualTo("{\"fit\":{\"groups\":{\"band\":{\"best\":{\"curve\":2}}}}}");
  }

  @Test
  void aMapDropsSamplesAndRoundsAllButTheParameters() {
    assertThat(Overview.of(SampleDescriptions.grid(200, 200)).trim(RESULT))
        .contains("0.123456789012", "{\"periods\":20}", "{\"margin\":-1.234568E-106}");
  }
}
