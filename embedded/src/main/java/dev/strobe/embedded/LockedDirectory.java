package dev.strobe.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** The folder that holds a pipeline's data, and the lock that keeps a second pipeline out of it. */
final class LockedDirectory {
  private final Path root;

  /** Open for the life of the process: the system then frees it, however the process ends. */
  @SuppressWarnings("UnusedVariable")
  private final FileLock lock;

  private LockedDirectory(Path root, FileLock lock) {
    this.root = root;
    this.lock = lock;
  }

  /** Takes the folder, or gives nothing if another pipeline has it. */
  static Optional<LockedDirectory> claim(Path root) throws IOException {
    createPrivate(root);
    FileChannel file =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    FileLock lock = file.tryLock();
    if (lock == null) {
      file.close();
      return Optional.empty();
    }
    var data = new LockedDirectory(root, lock);
    data.withdraw();
    return Optional.of(data);
  }

  private static Path createPrivate(Path folder) throws IOException {
    return Files.isDirectory(folder)
        ? folder
        : Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  /** A folder inside it that other users cannot read. */
  Path folder(String name) throws IOException {
    return createPrivate(root.resolve(name));
  }

  /** Tells its owner's other programs where the pipeline listens, and what lets them in. */
  void advertise(int port, int kafkaPort, String token, String brokerPassword) throws IOException {
    Secrets.write(root.resolve("token"), token + "\n");
    Secrets.write(
        root.resolve("kafka-client.properties"), Broker.clientFile(kafkaPort, brokerPassword));
    Secrets.write(
        root.resolve("endpoint.json"),
        "{\"url\":\"http://%1$s:%2$s\",\"kafka\":\"%1$s:%3$s\",\"pid\":%4$s}\n"
            .formatted(Ports.LOOPBACK, port, kafkaPort, ProcessHandle.current().pid()));
  }

  void withdraw() throws IOException {
    Files.deleteIfExists(root.resolve("endpoint.json"));
  }
}
