package dev.strobe.engine.wording;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource({
    "0.123456789, 1e-9, 0.123457",
    "0.123456789, 0.00211, 0.1235 +/- 0.0022",
    "1.0630914002, 5.53e-7, 1.0630914 +/- 5.6e-7",
    "-1234.5678, 120, -1230 +/- 120",
    "3.3e-7, 2.5e-5, 0 +/- 2.5e-5"
  })
  void aNumberHasTheDigitsThatItsErrorSupports(double value, double error, String words) {
    assertThat(Words.estimate(value, error)).isEqualTo(words);
  }
}
