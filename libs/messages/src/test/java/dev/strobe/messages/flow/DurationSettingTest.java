package dev.strobe.messages.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DurationSettingTest {
  @ParameterizedTest
  @EnumSource
  void aNumberWithoutAUnitIsRefusedByName(DurationSetting setting) {
    for (String text : List.of("90", " 90 ", "+90", "1.5")) {
      assertThatThrownBy(() -> setting.read(text))
          .hasMessageStartingWith(setting.name())
          .hasMessageContaining("no unit");
    }
    assertThat(setting.read("90d")).isEqualTo(Duration.ofDays(90));
    assertThat(setting.read("")).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "6m, minutes or months",
    "6M, minutes or months",
    "-1d, too short",
    "1y, no length",
    "90 days, no length"
  })
  void aRetentionThatCouldDeleteTooSoonIsRefused(String text, String why) {
    assertThatThrownBy(() -> DurationSetting.STROBE_RETENTION.read(text)).hasMessageContaining(why);
  }

  @Test
  void zeroIsTakenOnlyWhereItMeansForEver() {
    assertThat(DurationSetting.STROBE_RETENTION.read("0")).isZero();
    assertThatThrownBy(() -> DurationSetting.STROBE_TOPICS_RETENTION.read("0"))
        .hasMessageContaining("more than 0");
    assertThat(DurationSetting.STROBE_STALL.read("10m")).isEqualTo(Duration.ofMinutes(10));
  }
}
