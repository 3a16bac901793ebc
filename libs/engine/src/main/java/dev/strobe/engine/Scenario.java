package dev.strobe.engine;

import dev.strobe.engine.analysis.registry.Analyses;
import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.Faults;
import dev.strobe.engine.scenario.InvalidScenarioException;
import dev.strobe.engine.scenario.TableSummary;
import dev.strobe.engine.scenario.catalogue.Catalogue;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.scenario.sweep.SplitScenario;
import dev.strobe.engine.scenario.table.TableCells;
import dev.strobe.engine.scenario.table.TableText;
import dev.strobe.engine.scenario.text.Document;
import dev.strobe.engine.scenario.text.Field;
import dev.strobe.engine.scenario.text.Node;
import dev.strobe.engine.steps.Steps;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A scenario that has been read and found sound: the way into the engine. Immutable. Each reader
 * throws {@link InvalidScenarioException} with all the faults at once.
 */
public final class Scenario {
  /**
   * Receives a run's output on the thread that started it, in the order of the points. A point's
   * rows come before its result.
   */
  public interface Listener {
    void result(Result result);

    /** Whole rows of trajectory.csv, without its header. */
    default void trajectory(String csvRows) {}

    /** How much of this call's work is done, from 0 to 1. */
    default void progress(double fraction) {}
  }

  private final Study study;

  private Scenario(@Nullable Study read, Faults faults) {
    if (read != null) {
      Analyses.check(read);
    }
    faults.throwIfAny();
    study = Objects.requireNonNull(read);
  }

  /** Reads YAML or JSON. It never opens a file that the text names. */
  public static Scenario parse(String text) {
    Faults faults = new Faults();
    return new Scenario(StudyReader.read(text, faults), faults);
  }

  /** The same for a file's bytes, in any encoding that editors save. */
  public static Scenario parse(byte[] saved) {
    Faults faults = new Faults();
    return new Scenario(StudyReader.read(saved, faults), faults);
  }

  /**
   * For Strobe's own command and services: reads a resolved scenario that this or an earlier
   * release stored. What is now refused in new input as doubtful is read as it was then.
   */
  public static Scenario stored(String resolved) {
    Faults faults = Faults.ofStored();
    return new Scenario(StudyReader.read(resolved, faults), faults);
  }

  /** Reads a file, and the tables that it names. */
  public static Scenario read(Path file) throws IOException {
    try (InputStream saved = Files.newInputStream(file)) {
      return read(saved, file, List.of());
    }
  }

  /**
   * For Strobe's own command: reads a file's bytes, changed by overrides such as {@code
   * parameters.mu=2}. A fault in the n-th override has the line -n.
   *
   * @param file beside which the tables lie
   */
  public static Scenario read(InputStream saved, Path file, List<String> overrides)
      throws IOException {
    Faults faults = new Faults();
    return new Scenario(StudyReader.read(saved, file, overrides, faults), faults);
  }

  /** As {@link #stored(String)}, for a file that is read with its tables and some overrides. */
  public static Scenario stored(InputStream saved, Path file, List<String> overrides)
      throws IOException {
    Faults faults = Faults.ofStored();
    return new Scenario(StudyReader.read(saved, file, overrides, faults), faults);
  }

  /**
   * Turns the bytes of a CSV file or an .xlsx workbook into text that reads, after {@code table:
   * |}, as the file would.
   *
   * @param fileName for messages
   * @param sheet of a workbook; null for its first
   */
  public static TableText tableText(byte[] saved, String fileName, @Nullable String sheet) {
    Faults faults = new Faults();
    Field file = new Field(new Node.Scalar(0, fileName), "", faults);
    Field chosen = sheet == null ? file.holding(new Node.Empty(0)) : file.holding(sheet);
    TableText text = TableText.of(saved, file, chosen);
    faults.throwIfAny();
    return Objects.requireNonNull(text);
  }

  /** The names of the catalogue's models. */
  public static List<String> catalogue() {
    return Catalogue.names();
  }

  /** A catalogue model's equations and parameters, as a scenario to start from. */
  public static String catalogueText(String name) {
    return Catalogue.text(name);
  }

  public String name() {
    return study.name();
  }

  public long points() {
    return study.points();
  }

  public List<String> species() {
    return study.species();
  }

  /** The species and then the outputs: the columns of trajectory.csv after point, t and event. */
  public List<String> columns() {
    return study.columns();
  }

  /** What the scenario says, but probably does not mean. It runs all the same. */
  public List<Fault> warnings() {
    return study.warnings();
  }

  /** What was understood of each table. */
  public List<TableSummary> tables() {
    return study.field("model").faults().tables();
  }

  /** An estimate of the size of the results and the trajectory. */
  public long outputBytes() {
    return study.outputBytes();
  }

  /** The scenario with every default and table filled in. Parsing it gives the same results. */
  public String toJson() {
    return study.toJson();
  }

  /** For Strobe's own command: all on which the results depend, as JSON that is only to compare. */
  public String computed() {
    Faults unheard = Faults.ofStored();
    Field root = new Field(Objects.requireNonNull(Document.parse(toJson(), unheard)), "", unheard);
    return Document.toJson(TableCells.in(root).without("figures").without("name")::write);
  }

  /** For Strobe's own services: the scenario and its sweep's table apart, if it has one. */
  public Optional<SplitScenario> split() {
    return study.split();
  }

  /** What pictures and pages need to know of the scenario, as JSON. */
  public String describe() {
    return study.describe();
  }

  /** The scenario of one point, without the sweep. */
  public String pointScenario(long point) {
    return study.pointScenario(point);
  }

  /** Computes every point in this process. */
  public void run(int threads, Listener listener) throws InterruptedException {
    run(0, threads, listener);
  }

  /** Computes the points from one on, in this process. */
  public void run(long firstPoint, int threads, Listener listener) throws InterruptedException {
    new LocalRun(new Steps(toJson()), firstPoint, points(), listener).run(threads);
  }
}
