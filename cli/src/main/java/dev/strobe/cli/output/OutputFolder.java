package dev.strobe.cli.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.strobe.cli.system.CommandException;
import dev.strobe.cli.system.JsonFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a run writes to, held by one command at a time.
 *
 * <p>Files grow in a subfolder and move up when all are whole. So what lies in the folder itself is
 * never of two runs, and earlier output stays until its {@link Replacement} is complete.
 */
public final class OutputFolder implements Closeable {
  public static final String RESULTS = "results.jsonl";
  public static final String TRAJECTORY = "trajectory.csv";
  public static final String TABLE = "results.csv";
  public static final String REPORT = "report.html";
  static final String VERDICT = "verdict.txt";
  public static final String SCENARIO = "resolved-scenario.json";
  public static final String RECORD = "run.json";
  static final String COUNTEREXAMPLE_PREFIX = "counterexample-";

  static final String FITTED = "fitted";

  static final String DRAWS = FITTED + "-draws";

  /** The files that a run writes for single points. */
  private static final String OF_POINTS =
      "{%s*-point-[0-9]*.yaml,%s-point-[0-9]*.yaml,%s-point-[0-9]*.csv}"
          .formatted(COUNTEREXAMPLE_PREFIX, FITTED, DRAWS);

  private static final List<String> FILES =
      List.of(SCENARIO, TRAJECTORY, RESULTS, TABLE, VERDICT, REPORT, RECORD);

  private static final String UNFINISHED = "strobe-unfinished";
  private static final String CHECKPOINT = "checkpoint.json";
  private static final String LOCK = "lock";

  private final Path path;
  private final Path unfinished;
  private final FileChannel lock;

  private OutputFolder(Path path, FileChannel lock) {
    this.path = path;
    this.unfinished = path.resolve(UNFINISHED);
    this.lock = lock;
  }

  /** Takes the folder that the user named, or refuses if that would lose anything. */
  public static OutputFolder at(Path path, String scenario, boolean overwrite) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw CommandException.invalid(path + " is a file, but --out must name a folder.");
    }
    recover(path);
    String obstacle = overwrite ? null : obstacle(path, scenario);
    if (obstacle != null) {
      throw CommandException.invalid(
          path
              + " already holds "
              + obstacle
              + ". Choose another --out, or add --overwrite to replace it.");
    }
    OutputFolder folder = take(path, scenario);
    if (folder == null) {
      throw CommandException.invalid(
          "Another command is writing to " + path + ". Wait for it, or choose another --out.");
    }
    return folder;
  }

  /** Takes the first of NAME, NAME-2, ... that is free or holds this scenario unfinished. */
  public static OutputFolder firstFree(Path name, String scenario) throws IOException {
    for (int number = 1; ; number++) {
      Path path = number == 1 ? name : name.resolveSibling(name.getFileName() + "-" + number);
      recover(path);
      OutputFolder folder =
          !Files.isRegularFile(path) && obstacle(path, scenario) == null
              ? take(path, scenario)
              : null;
      if (folder != null) {
        return folder;
      }
    }
  }

  /** Puts back what a command was replacing when it was killed. */
  private static void recover(Path path) throws IOException {
    Path unfinished = path.resolve(UNFINISHED);
    var replacement = new Replacement(path, unfinished);
    if (replacement.hasBegun()) {
      try (FileChannel lock = FileChannel.open(unfinished.resolve(LOCK), CREATE, WRITE)) {
        if (lock.tryLock() != null) {
          replacement.undo();
        }
      }
    }
  }

  /** The files of a run that lie in a folder. Its record is the last. */
  static List<Path> filesOfRun(Path folder) throws IOException {
    List<Path> files = list(folder, OF_POINTS);
    FILES.stream()
        .map(folder::resolve)
        .filter(file -> Files.exists(file, NOFOLLOW_LINKS))
        .forEach(files::add);
    return files;
  }

  private static @Nullable String obstacle(Path path, String scenario) throws IOException {
    List<Path> earlier = filesOfRun(path);
    if (!earlier.isEmpty()) {
      return "earlier output (" + earlier.get(0).getFileName() + ")";
    }
    Path unfinished = path.resolve(UNFINISHED);
    boolean hasWork =
        ResumePoint.fromJson(JsonFiles.readOrMissing(unfinished.resolve(CHECKPOINT))).hasWork();
    return hasWork && !isOf(unfinished, scenario) ? "an unfinished run of another scenario" : null;
  }

  private static boolean isOf(Path unfinished, String scenario) throws IOException {
    Path file = unfinished.resolve(SCENARIO);
    return Files.exists(file)
        && Arrays.equals(Files.readAllBytes(file), scenario.getBytes(StandardCharsets.UTF_8));
  }

  private static @Nullable OutputFolder take(Path path, String scenario) throws IOException {
    Path unfinished = Files.createDirectories(path.resolve(UNFINISHED));
    FileChannel lock = FileChannel.open(unfinished.resolve(LOCK), CREATE, WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      return null;
    }
    OutputFolder folder = new OutputFolder(path, lock);
    if (!isOf(unfinished, scenario)) {
      folder.empty();
      Files.writeString(unfinished.resolve(SCENARIO), scenario);
    }
    return folder;
  }

  public Path path() {
    return path;
  }

  /** Where the files are until {@link #publish}. */
  public Path unfinished() {
    return unfinished;
  }

  public Path file(String name) {
    return unfinished.resolve(name);
  }

  public ResumePoint checkpoint() {
    return ResumePoint.fromJson(JsonFiles.readOrMissing(file(CHECKPOINT)));
  }

  public void save(ResumePoint checkpoint) throws IOException {
    Path next = Files.writeString(file(CHECKPOINT + ".new"), checkpoint.toJson());
    Files.move(next, file(CHECKPOINT), ATOMIC_MOVE);
  }

  /** Moves the finished files into the folder itself: all of them, or none. */
  public void publish() throws IOException {
    new Replacement(path, unfinished).carryOut();
    discard();
  }

  /** Removes what is unfinished. */
  public void discard() throws IOException {
    empty();
    close();
    Files.deleteIfExists(file(LOCK));
    Files.deleteIfExists(unfinished);
  }

  private void empty() throws IOException {
    for (Path file : list(unfinished, "*")) {
      if (!file.endsWith(LOCK)) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static List<Path> list(Path folder, String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
        found.forEach(files::add);
      }
    }
    return files;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
