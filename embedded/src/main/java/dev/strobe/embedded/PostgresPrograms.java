package dev.strobe.embedded;

import com.sun.security.auth.module.UnixSystem;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs, unpacked from the class path, and a way to run them that they accept. */
final class PostgresPrograms {
  private static final String VERSION = "17.5";
  private static final int NOBODY = 65_534;
  private static final List<String> AS_NOBODY =
      List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");

  private final Path home;
  private final List<String> prefix;

  private PostgresPrograms(Path home, List<String> prefix) {
    this.home = home;
    this.prefix = prefix;
  }

  /** Unpacks the programs into a private folder, unless they are there. */
  static PostgresPrograms in(Path folder) throws IOException, InterruptedException {
    if (!hasName()) {
      throw new CannotStart(
          "PostgreSQL needs a user with a name, and this user id has none. Add it to /etc/passwd, or use --in-process.");
    }
    Path home = folder.resolve("programs-" + VERSION);
    Folders.createOnce(home, PostgresPrograms::unpack);
    for (List<String> prefix : prefixes()) {
      var programs = new PostgresPrograms(home, prefix);
      if (programs.work()) {
        return programs;
      }
    }
    throw new CannotStart(
        "PostgreSQL's programs in "
            + home
            + " do not run here"
            + (isRoot() ? ", or not as root, which needs setpriv or unshare from util-linux" : "")
            + ". Choose a --data folder where programs may run, or use --in-process.");
  }

  /**
   * PostgreSQL refuses to run as root. So root runs it as nobody, with a capability that lets it
   * reach its folder below one like /root; or, where root cannot change user, in a user namespace.
   */
  private static List<List<String>> prefixes() {
    return isRoot()
        ? List.of(
            asNobodyWith("dac_read_search"),
            asNobodyWith("dac_override"),
            List.of("unshare", "--user"),
            AS_NOBODY)
        : List.of(List.of());
  }

  private static List<String> asNobodyWith(String capability) {
    var prefix = new ArrayList<>(AS_NOBODY);
    // Without the last, access(2), which PostgreSQL calls, would disregard the capability.
    prefix.addAll(
        List.of(
            "--inh-caps=+" + capability,
            "--ambient-caps=+" + capability,
            "--securebits=+no_setuid_fixup"));
    return prefix;
  }

  private static boolean isRoot() {
    return new UnixSystem().getUid() == 0;
  }

  /** For a user who is not in the system's list, Java 17 gives no name and the id 0. */
  private static boolean hasName() {
    return new UnixSystem().getUsername() != null;
  }

  private boolean work() throws InterruptedException {
    try {
      return new ProcessBuilder(command("postgres", "--version"))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  List<String> command(String program, String... arguments) {
    var command = new ArrayList<>(prefix);
    command.add(home.resolve("bin").resolve(program).toString());
    command.addAll(List.of(arguments));
    return command;
  }

  /** Gives files to the user that the programs run as. */
  void handOver(Path top) throws IOException {
    int owner = prefix.contains("setpriv") ? NOBODY : 0;
    if (!isRoot() || Files.getAttribute(top, "unix:uid").equals(owner)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(top)) {
      // The top comes last, since it marks the job as done.
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
      }
    }
  }

  /** A build has the archive of its own machine, and a release has a folder with them all. */
  private static InputStream archive() throws IOException {
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    boolean arm = System.getProperty("os.arch").equals("aarch64");
    String name =
        "postgres-" + (mac ? "darwin-x86_64" : arm ? "linux-arm_64" : "linux-x86_64") + ".txz";
    InputStream built = PostgresPrograms.class.getResourceAsStream("/" + name);
    if (built != null) {
      return built;
    }
    String folder = System.getProperty("strobe.postgres.archives");
    if (folder == null || !Files.exists(Path.of(folder, name))) {
      throw new CannotStart(
          "This build has no PostgreSQL for this kind of machine. Build it here, or use --in-process.");
    }
    return Files.newInputStream(Path.of(folder, name));
  }

  private static void unpack(Path home) throws IOException {
    try (var tar =
        new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive())))) {
      for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
        Path path = entry.resolveIn(home);
        Files.createDirectories(entry.isDirectory() ? path : path.getParent());
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
        } else if (!entry.isDirectory()) {
          Files.copy(tar, path);
          Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
      }
    }
  }
}
