package dev.strobe.engine.scenario.table;

import java.util.List;

/**
 * A saved table as CSV text that can stand after {@code table: |}.
 *
 * @param text a line for each row of the file, so that the rows keep their numbers
 * @param sheets the names of a workbook's sheets; none for a CSV file
 */
public record TableText(String text, List<String> sheets) {}
