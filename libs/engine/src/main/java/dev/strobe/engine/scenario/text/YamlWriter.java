package dev.strobe.engine.scenario.text;

import java.util.regex.Pattern;

/** Writes nodes as YAML that people can edit: the outer maps in blocks, and the rest as JSON. */
public final class YamlWriter {
  private static final int DEEPEST_BLOCK = 3;

  /** Text that every reader of YAML takes as it stands. */
  private static final Pattern PLAIN =
      Pattern.compile("(?i)(?!null$)[\\p{L}\\p{N}(][\\p{L}\\p{N}_.*/+^()<>= -]*(?<! )");

  private YamlWriter() {}

  public static String write(Node.Mapping document) {
    StringBuilder text = new StringBuilder();
    block(document, 0, text);
    return text.toString();
  }

  private static void block(Node.Mapping map, int depth, StringBuilder text) {
    String indent = "  ".repeat(depth);
    map.entries()
        .forEach(
            (key, value) -> {
              text.append(indent).append(inline(new Node.Scalar(0, key))).append(':');
              if (value instanceof Node.Mapping inner
                  && !inner.entries().isEmpty()
                  && depth < DEEPEST_BLOCK) {
                block(inner, depth + 1, text.append('\n'));
              } else if (value instanceof Node.Sequence list
                  && list.items().stream().anyMatch(Node.Mapping.class::isInstance)) {
                list.items()
                    .forEach(
                        item ->
                            text.append('\n').append(indent).append("  - ").append(inline(item)));
                text.append('\n');
              } else if (value instanceof Node.Scalar lines && isBlock(lines.text())) {
                text.append(" |\n").append(lines.text().replaceAll("(?m)^(?=.)", indent + "  "));
              } else {
                text.append(' ').append(inline(value)).append('\n');
              }
            });
  }

  /** Whether a text, such as a table, is read back unchanged from a block of lines. */
  private static boolean isBlock(String text) {
    return text.equals(text.strip() + "\n")
        && text.chars()
            .allMatch(c -> c == '\n' || c == '\t' || (!Character.isISOControl(c) && c < 0xd800));
  }

  private static String inline(Node node) {
    return node instanceof Node.Scalar scalar && PLAIN.matcher(scalar.text()).matches()
        ? scalar.text()
        : Document.toJson(node::write);
  }
}
