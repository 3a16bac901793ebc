package dev.strobe.engine.scenario;

import java.util.Locale;

/**
 * How much a scenario may ask for. The limits that are methods can be set by the system property
 * {@code strobe.limit.NAME} or the environment variable {@code STROBE_LIMIT_NAME}.
 */
public final class ScenarioLimits {
  /**
   * Bytes of a resolved scenario in UTF-8, without its sweep's table. It must fit in every message.
   */
  public static final int SCENARIO_BYTES = 256 * 1024;

  /** Bytes of a scenario in UTF-8 with its sweep's table, as written and as resolved. */
  public static final int DOCUMENT_BYTES = 16 << 20;

  /** Bytes of a resolved scenario with its measured series, which must fit one Kafka record. */
  public static final int SERIES_BYTES = 768 << 10;

  /** The same when it is compressed, as every work item carries it. */
  public static final int PACKED_BYTES = 220 << 10;

  // These two bound the memory that reading takes, which is about 100 bytes for each cell.
  public static final int TABLE_ROWS = 200_000;
  public static final int TABLE_CELLS = 1_000_000;

  /** Of all parts of a workbook when it is unpacked. The most cells take about 40 MiB. */
  public static final int WORKBOOK_BYTES = 64 << 20;

  /** Of a sweep's table as the pipeline holds it, with every row as long as the longest. */
  public static final int TABLE_BYTES = 32 << 20;

  /** The values of a whole document. Outside the table each takes a byte at least. */
  public static final int VALUES = TABLE_CELLS + SCENARIO_BYTES;

  public static final int NESTING = 32;
  public static final int ALIASES = 100;
  public static final int SPECIES = 64;

  /** Pairs of a species and a delay at which it is read. */
  public static final int LAGS = 256;

  public static final int PARAMETERS = 5_000;
  public static final int PULSES = 64;
  public static final int OUTPUTS = 64;
  public static final int CRITERIA = 32;
  public static final int NAME_LENGTH = 64;
  public static final int TITLE_LENGTH = 200;

  /** Distinct operations in a model's equations and pulses, and again in its criteria. */
  public static final int OPERATIONS = 40_000;

  public static final long PERIODS = 1_000_000_000;
  public static final long STEPS = 1_000_000_000;
  public static final long SAMPLES = 10_000_000;

  /** The end of a run that has no period to count in. */
  public static final double TIME = 1e12;

  private ScenarioLimits() {}

  public static long points() {
    return setting("points", 100_000_000);
  }

  /** Periods simulated over all points. */
  public static long work() {
    return setting("work", 1_000_000_000_000L);
  }

  /** Estimated bytes of results and trajectories. */
  public static long output() {
    return setting("output", 250_000_000_000L);
  }

  private static long setting(String name, long standard) {
    String variable = "STROBE_LIMIT_" + name.toUpperCase(Locale.ROOT);
    String text = System.getProperty("strobe.limit." + name, System.getenv(variable));
    if (text == null || text.isBlank()) {
      return standard;
    }
    if (!text.strip().matches("[1-9][0-9]{0,14}|[1-9][eE]([0-9]|1[0-5])")) {
      throw new IllegalStateException(
          variable + " is '" + text + "', but must be a whole number such as 1000 or 1e9.");
    }
    return (long) Double.parseDouble(text);
  }
}
