package dev.strobe.engine.analysis.fit;

/**
 * The counts of one column at one time in one group. The model gives one value for all of them, and
 * under each law their mean says all that they can of it. So repeated plots cost a search nothing.
 *
 * @param slack by how much the time may have been rounded where it was written
 * @param column a place among the counted names
 * @param plots for each count, a number for the labels that tell it from the others
 * @param mean of the counts on the law's scale
 */
record Cell(double time, double slack, int column, double[] counts, int[] plots, double mean) {
  /** A time at which the model's value is wanted, although nothing was counted. */
  static Cell uncounted(double time, int column) {
    return new Cell(time, 0, column, new double[0], new int[0], Double.NaN);
  }

  int size() {
    return counts.length;
  }
}
