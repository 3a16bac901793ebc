package dev.strobe.web.build;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Gathers the examples, and the tables that they name, into one JSON object by file name. */
final class Gallery {
  private Gallery() {}

  static void write(Path examples, Path target) throws IOException {
    try (JsonGenerator out = new JsonFactory().createGenerator(Files.newBufferedWriter(target))) {
      out.writeStartObject();
      for (Path file : files(examples)) {
        out.writeStringField(examples.relativize(file).toString().replace('\\', '/'), Bundle.read(file));
      }
      out.writeEndObject();
    }
  }

  private static List<Path> files(Path examples) throws IOException {
    if (!Files.isDirectory(examples)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(examples)) {
      return all.filter(file -> file.toString().matches(".*\\.(yaml|csv)")).sorted().toList();
    }
  }
}
