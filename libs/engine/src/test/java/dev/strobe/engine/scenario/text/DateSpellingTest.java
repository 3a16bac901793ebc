package dev.strobe.engine.scenario.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateSpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-03-15T06:30:00+02:00 | 2024-03-15T06:30
          2024-03-15 24:00          | 2024-03-16T00:00
          3/15/2024 12:05 AM        | 2024-03-15T00:05
          3/15/24, 1:05:09 p.m.     | 2024-03-15T13:05:09
          Fr 15.03.2024             | 2024-03-15T00:00
          15-Mrz-24                 | 2024-03-15T00:00
          15 févr. 2024             | 2024-02-15T00:00
          15 mayo 2024              | 2024-05-15T00:00
          15SEP1998                 | 1998-09-15T00:00
          Friday, March 15th, 2024  | 2024-03-15T00:00
          2024年3月15日              | 2024-03-15T00:00
          """)
  void aSpellingHasOneMeaning(String text, LocalDateTime meaning) {
    assertThat(DateSpelling.readings(text, 2024).values()).isNotEmpty().containsOnly(meaning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"May 2024", "15-Mar", "Mar-24", "31.02.2024", "3/4/202", "2024-03-15 25:00"})
  void aPartOfADateOrAnImpossibleOneHasNoMeaning(String text) {
    assertThat(DateSpelling.isDate(text)).isTrue();
    assertThat(DateSpelling.readings(text, 2024)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5", "1e-3", "8/5", "mar1", "plot 3", "15 jui 2024"})
  void numbersAndLabelsAreNoDates(String text) {
    assertThat(DateSpelling.isDate(text)).isFalse();
  }
}
