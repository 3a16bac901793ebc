package dev.strobe.web.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins ES modules into one script, since a file opened from disk cannot import others. It knows
 * {@code import { a, b } from "./x.js"} and exported functions, classes and constants, and fails
 * the build on any other form and on cycles.
 */
final class Linker {
  private static final Pattern IMPORT =
      Pattern.compile("^import (\\{[\\w,\\s]+}) from \"(\\.[^\"]+)\";", Pattern.MULTILINE);
  private static final Pattern EXPORT =
      Pattern.compile(
          "^export ((?:async function|function|class|const) (\\w+))", Pattern.MULTILINE);
  private static final Pattern LEFT_OVER =
      Pattern.compile("^(import|export)\\b.*", Pattern.MULTILINE);
  private static final String UNFINISHED = "";

  private final Map<Path, String> variables = new HashMap<>();
  private final StringBuilder script = new StringBuilder();

  private Linker() {}

  static String link(Path entry) throws IOException {
    Linker linker = new Linker();
    linker.add(entry.normalize());
    return "(() => {\n\"use strict\";\n" + linker.script + "})();\n";
  }

  /** Appends the module after all that it imports, and names the variable with its exports. */
  private String add(Path module) throws IOException {
    String known = variables.putIfAbsent(module, UNFINISHED);
    if (UNFINISHED.equals(known)) {
      throw new IllegalStateException(module + " is part of a cycle of imports");
    }
    if (known != null) {
      return known;
    }
    String variable = "$module" + variables.size();
    StringBuilder linked = new StringBuilder();
    Matcher imports = IMPORT.matcher(Bundle.read(module));
    while (imports.find()) {
      String source = add(module.resolveSibling(imports.group(2)).normalize());
      imports.appendReplacement(linked, "const $1 = " + Matcher.quoteReplacement(source) + ";");
    }
    Matcher exports = EXPORT.matcher(imports.appendTail(linked));
    List<String> names = exports.results().map(found -> found.group(2)).toList();
    String body = exports.replaceAll("$1");
    Matcher unknown = LEFT_OVER.matcher(body);
    if (unknown.find()) {
      throw new IllegalStateException(module + " cannot be linked at: " + unknown.group());
    }
    script.append(
        "const %s = (() => {\n%sreturn { %s };\n})();\n"
            .formatted(variable, body, String.join(", ", names)));
    variables.put(module, variable);
    return variable;
  }
}
