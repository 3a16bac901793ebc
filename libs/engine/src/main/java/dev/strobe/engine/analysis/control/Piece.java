package dev.strobe.engine.analysis.control;

import java.util.Arrays;

/**
 * A smooth function that a term or a quantity equals wherever it is the worst of its pieces. Most
 * have one piece. A greatest value over time has one for each peak, so that a search can lower all
 * peaks together, and does not stall where two are level.
 *
 * @param owner the index of the term or the quantity
 * @param key what tells it from the owner's other pieces, from one place to the next
 * @param gradient by the place in the unit cube
 */
record Piece(int owner, int key, double value, double[] gradient) {
  boolean finite() {
    return Double.isFinite(value) && Arrays.stream(gradient).allMatch(Double::isFinite);
  }
}
