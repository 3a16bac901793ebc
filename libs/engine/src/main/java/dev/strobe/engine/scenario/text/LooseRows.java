package dev.strobe.engine.scenario.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Explains the YAML error that a table causes when its rows are pasted without their indentation.
 * YAML's own words for it would send the user to look for a colon or a tab.
 */
final class LooseRows {
  private static final Pattern TABLE_KEY =
      Pattern.compile("( *+(?:- ++)*+)(table|draws) *+:( ++[|>][-+]?+)?+ *+(.*)");
  private static final Pattern ANY_KEY = Pattern.compile("[^,;\t]*:(\\s.*)?");
  private static final Pattern CELLS = Pattern.compile(".*\\S[,;\t].*");

  private LooseRows() {}

  /**
   * @param line where YAML stumbled, counted from 1
   */
  static Optional<String> cure(String text, int line) {
    List<String> lines = text.lines().limit(line).toList();
    if (line < 1 || lines.size() < line || !CELLS.matcher(lines.get(line - 1)).matches()) {
      return Optional.empty();
    }
    for (int i = line - 1; i >= 0; i--) {
      Matcher key = TABLE_KEY.matcher(lines.get(i));
      if (key.matches() && (key.group(3) != null || key.group(4).isEmpty())) {
        return Optional.of(
            ("The rows of a table stand on the lines under '%s: |' (line %d), all indented further"
                    + " than that key. Begin each row with %d spaces.")
                .formatted(key.group(2), i + 1, key.group(1).length() + 2));
      }
      if (ANY_KEY.matcher(lines.get(i)).matches()) {
        break;
      }
    }
    return Optional.empty();
  }
}
