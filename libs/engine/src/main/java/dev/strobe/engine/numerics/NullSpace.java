package dev.strobe.engine.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The weighted sums, or totals, that none of the changes shown to it moves. They are found by
 * elimination in which every number carries its rounding error, and counts as 0 within that error.
 * No column is ever compared with another, so units play no part.
 */
public final class NullSpace {
  private static final double ROUNDING = 0x1p-52;

  /** The numbers as they are, and three nudged copies. */
  private static final int COPIES = 4;

  /** How far each change is nudged in each copy, as a multiple of its rounding bound. */
  private static final double[] NUDGES = new Random(2).doubles(1021, -2, 2).toArray();

  /**
   * Numbers with errors. Bounds that are handed on grow with every elimination, until among twenty
   * columns they hide any change. So the errors are read from copies that start from nudged data.
   */
  private static final class Rounded {
    final double[][] copies;
    final double[] values;

    /** What the last operations can have rounded away. */
    final double[] floors;

    Rounded(int size) {
      copies = new double[COPIES][size];
      values = copies[0];
      floors = new double[size];
    }

    double clearance(int i) {
      double scatter = 0;
      for (double[] copy : copies) {
        scatter += Math.abs(copy[i] - values[i]);
      }
      return values[i] == 0 ? 0 : Math.abs(values[i]) / (floors[i] + 4 * scatter);
    }

    void set(int i, double value) {
      for (double[] copy : copies) {
        copy[i] = value;
      }
    }

    /** Adds to entry {@code a} how far a change moves a total. */
    void addProduct(int a, Rounded total, double[] change, int from, int sample) {
      for (int i = 0; i < total.values.length; i++) {
        int at = from + 2 * i;
        if (total.values[i] != 0) {
          double bound = ROUNDING * (Math.abs(change[at]) + change[at + 1]) + Double.MIN_NORMAL;
          floors[a] += Math.abs(total.values[i]) * bound + total.floors[i] * Math.abs(change[at]);
          int nudges = COPIES * (sample * change.length + at);
          for (int c = 0; c < COPIES; c++) {
            double nudge = c == 0 ? 0 : bound * NUDGES[(nudges + c) % NUDGES.length];
            copies[c][a] += total.copies[c][i] * (change[at] + nudge);
          }
        }
      }
    }

    /** Subtracts the other, times the ratio of entries {@code top} and {@code bottom}. */
    void subtract(Rounded other, Rounded tops, int top, Rounded bottoms, int bottom) {
      for (int c = 0; c < COPIES; c++) {
        double factor = tops.copies[c][top] / bottoms.copies[c][bottom];
        for (int i = 0; i < values.length; i++) {
          double term = factor * other.copies[c][i];
          copies[c][i] -= term;
          floors[i] += ROUNDING * Math.abs(term);
        }
      }
      for (int i = 0; i < values.length; i++) {
        if (clearance(i) <= 4) {
          set(i, 0);
          floors[i] = 0;
        }
      }
    }
  }

  private final int n;
  private final List<Rounded> totals = new ArrayList<>();

  /** Before any change, each of the columns is a total by itself. */
  public NullSpace(int columns) {
    n = columns;
    for (int i = 0; i < n; i++) {
      totals.add(new Rounded(n));
      totals.get(i).set(i, 1);
    }
  }

  public boolean isEmpty() {
    return totals.isEmpty();
  }

  /**
   * If this change moves any of the totals, leaves only the combinations that it does not move.
   *
   * @param change from {@code from} on, each entry followed by its rounding bound
   * @param sample a number for the array, so that each is nudged in its own way
   * @param clearance how many times its error a move must be to count
   * @return false if it is not clear enough yet
   */
  public boolean eliminate(double[] change, int from, int sample, double clearance) {
    if (totals.isEmpty()) {
      return true;
    }
    Rounded moves = new Rounded(totals.size());
    int pivot = 0;
    for (int a = 0; a < totals.size(); a++) {
      moves.addProduct(a, totals.get(a), change, from, sample);
      if (!Double.isFinite(moves.values[a] + moves.floors[a])) {
        return true;
      }
      pivot = moves.clearance(a) > moves.clearance(pivot) ? a : pivot;
    }
    if (!(moves.clearance(pivot) > clearance)) {
      return moves.clearance(pivot) <= 1;
    }
    for (int a = 0; a < totals.size(); a++) {
      // A move that is neither plainly 0 nor known well would spoil the weights.
      if (moves.clearance(a) > 1 && moves.clearance(a) < clearance / 16) {
        return false;
      }
    }
    for (int a = 0; a < totals.size(); a++) {
      if (a != pivot && moves.values[a] != 0) {
        totals.get(a).subtract(totals.get(pivot), moves, a, moves, pivot);
      }
    }
    totals.remove(pivot);
    return true;
  }

  /** The totals that are left, one row of weights each, in reduced row echelon form. */
  public double[][] echelon() {
    int done = 0;
    for (int column = 0; column < n && done < totals.size(); column++) {
      int best = done;
      for (int a = done; a < totals.size(); a++) {
        best = totals.get(a).clearance(column) > totals.get(best).clearance(column) ? a : best;
      }
      Rounded pivot = totals.get(best);
      if (pivot.values[column] != 0) {
        Collections.swap(totals, done, best);
        for (int a = 0; a < totals.size(); a++) {
          Rounded total = totals.get(a);
          if (a != done && total.values[column] != 0) {
            total.subtract(pivot, total, column, pivot, column);
          }
        }
        done++;
      }
    }
    return totals.stream().limit(done).map(NullSpace::weights).toArray(double[][]::new);
  }

  /** The weights with 1 for the first, and whole where only rounding keeps them from it. */
  private static double[] weights(Rounded total) {
    int lead =
        IntStream.range(0, total.values.length)
            .filter(i -> total.values[i] != 0)
            .min()
            .orElseThrow();
    double[] weights = new double[total.values.length];
    for (int i = 0; i < weights.length; i++) {
      double weight = total.values[i] / total.values[lead] + 0.0;
      double doubt = Math.max(1e-12, 1 / total.clearance(i) + 1 / total.clearance(lead));
      boolean whole =
          Math.abs(weight - Math.rint(weight)) <= Math.min(doubt, 1e-4) * Math.abs(weight);
      weights[i] = whole ? Math.rint(weight) : weight;
    }
    return weights;
  }
}
