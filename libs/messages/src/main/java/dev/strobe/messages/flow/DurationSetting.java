package dev.strobe.messages.flow;

import io.quarkus.runtime.configuration.DurationConverter;
import java.time.Duration;
import org.eclipse.microprofile.config.spi.Converter;
import org.jspecify.annotations.Nullable;

/**
 * Reads a setting that is a length of time. Quarkus would take a bare number for seconds, and a
 * retention of 90 would then delete everything.
 */
@SuppressWarnings("serial") // Converters are Serializable by their interface alone.
public enum DurationSetting {
  STROBE_RETENTION(true, true),
  STROBE_TOPICS_RETENTION(false, true),
  STROBE_STALL(false, false);

  private final boolean mayBeZero;
  private final boolean deletes;

  /**
   * @param deletes whether data are deleted after this time, so that minutes which were meant as
   *     months would be a loss
   */
  DurationSetting(boolean mayBeZero, boolean deletes) {

    this.mayBeZero = mayBeZero;
    this.deletes = deletes;
  }

  /** How long an ended scenario is kept; 0 for ever. */
  public static final class ScenarioRetention implements Converter<Duration> {
    @Override
    public @Nullable Duration convert(String text) {
      return STROBE_RETENTION.read(text);
    }
  }

  /** How long a topic keeps a record. */
  public static final class TopicRetention implements Converter<Duration> {
    @Override
    public @Nullable Duration convert(String text) {
      return STROBE_TOPICS_RETENTION.read(text);
    }
  }

  /** The silence after which work counts as lost. */
  public static final class Stall implements Converter<Duration> {
    @Override
    public @Nullable Duration convert(String text) {
      return STROBE_STALL.read(text);
    }
  }

  /** Gives null for a setting that is empty, and refuses a bad one with the cure. */
  public @Nullable Duration read(String setting) {
    String text = setting.strip();
    if (text.isEmpty()) {
      return null;
    }
    if (text.matches("[+-]?[\\d.]+") && !text.equals("0")) {
      throw refusal(text, "has no unit. Write days, hours or seconds, as in 90d, 12h or 30s.");
    }
    if (deletes && text.matches("[+-]?[\\d.]+[mM]")) {
      throw refusal(text, "could be minutes or months. Write 180d for six months, or 360s.");
    }
    Duration duration;
    try {
      duration = DurationConverter.parseDuration(text);
    } catch (IllegalArgumentException e) {
      throw refusal(text, "is no length of time. Write it as in 90d, 12h or 30s.");
    }
    if (duration.isNegative() || (duration.isZero() && !mayBeZero)) {
      throw refusal(text, "is too short. It must be more than 0.");
    }
    return duration;
  }

  private IllegalArgumentException refusal(String text, String why) {
    return new IllegalArgumentException(name() + " is " + text + ", which " + why);
  }
}
