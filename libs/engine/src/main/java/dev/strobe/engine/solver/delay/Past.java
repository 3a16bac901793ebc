package dev.strobe.engine.solver.delay;

import dev.strobe.engine.solver.method.Interpolant;
import dev.strobe.engine.solver.scale.ScaledNumbers;
import dev.strobe.engine.solver.state.FullState;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The full state of a model with delays. Of a species that no lag reads, only the present counts.
 */
public final class Past implements FullState {
  /** How many earlier instants stand for a species' past. */
  private static final int SAMPLES = 24;

  /** A changed past has at least so many pieces, since the change may be finer than the motion. */
  private static final int FEWEST_PIECES = 16;

  /** The same jump lies no further apart in two nearby runs, as a share of the longest delay. */
  private static final double NEARBY = 1e-3;

  private final DelayedTerms terms;
  private final State state;
  private final History history;
  private final Pieces pieces;
  private final double now;
  private int guess;

  /** A state at t = 0 gets the scenario's history. */
  Past(DelayedTerms terms, double[] parameters, State state) {
    this.terms = terms;
    this.state = state;
    history = new History(terms, parameters);
    history.inherit(state.past, history.longest, i -> state.mantissas[i], i -> state.exponents[i]);
    pieces = history.pieces;
    now = state.time();
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double length() {
    return history.longest;
  }

  private int placeOf(int species) {
    for (int of = 0; of < terms.stored.length; of++) {
      if (terms.stored[of] == species) {
        return of;
      }
    }
    return -1;
  }

  @Override
  public State scaled(IntToDoubleFunction twos) {
    double[] exponents = state.exponents.clone();
    Arrays.setAll(exponents, i -> exponents[i] + twos.applyAsDouble(i));
    Pieces changed = new Pieces(pieces.species, pieces.toArray());
    for (int of = 0; of < changed.species; of++) {
      for (int piece = 0; piece <= changed.last; piece += changed.stride) {
        changed.setExponent(
            piece, of, changed.exponent(piece, of) + twos.applyAsDouble(terms.stored[of]));
      }
    }
    return state.replaced(state.mantissas, exponents, changed.toArray());
  }

  @Override
  public State holding(long species, IntToDoubleFunction values) {
    State present = state;
    Pieces changed = new Pieces(pieces.species, pieces.toArray());
    for (int i = 0; i < state.size(); i++) {
      if ((species >>> i & 1) != 0) {
        present = present.with(i, values.applyAsDouble(i));
        for (int piece = 0, of = placeOf(i);
            of >= 0 && piece <= changed.last;
            piece += changed.stride) {
          changed.setConstant(piece, of, present.value(i), 0);
        }
      }
    }
    return present.replaced(present.mantissas, present.exponents, changed.toArray());
  }

  @Override
  public double value(int species, double ago) {
    return placeOf(species) < 0 ? state.value(species) : at(placeOf(species), now - ago, 0);
  }

  @Override
  public double[] samples(int species, double exponent) {
    int of = placeOf(species);
    double[] samples = new double[of < 0 ? 1 : 1 + SAMPLES];
    samples[0] =
        ScaledNumbers.shifted(state.mantissas[species], state.exponents[species] - exponent);
    double reach =
        IntStream.range(0, history.delays.length)
            .filter(lag -> terms.lookups[lag].stored() == of)
            .mapToDouble(lag -> history.delays[lag])
            .max()
            .orElse(0);
    for (int k = 1; k < samples.length; k++) {
      // An odd share, so that no sample falls on a pulse.
      samples[k] = at(of, now - reach * (k - 0.381966011250105) / SAMPLES, exponent);
    }
    return samples;
  }

  @Override
  public double scale(int species) {
    double scale = state.sign(species) == 0 ? Double.NEGATIVE_INFINITY : state.exponents[species];
    for (int piece = pieces.first, of = placeOf(species);
        of >= 0 && piece <= pieces.last;
        piece += pieces.stride) {
      scale = pieces.isAbsent(piece, of) ? scale : Math.max(scale, pieces.exponent(piece, of));
    }
    return Double.isFinite(scale) ? scale : 0;
  }

  private double at(int of, double time, double exponent) {
    guess = pieces.find(time, guess);
    return pieces.value(guess, of, time, exponent);
  }

  /**
   * The state with the past that the species had in another model. Where that kept none, or a
   * shorter one, they have always had their earliest known values.
   *
   * @param sources each species' place in the other model, or -1 if it has none
   */
  public State inheriting(FullState other, int[] sources) {
    Past donor = other instanceof Past past ? past : null;
    Pieces given = donor == null ? new Pieces(0, new double[] {now, 1}) : donor.pieces;
    Pieces built = new Pieces(pieces.species, new double[0]);
    double lacking = given.start(given.first) - (now - length());
    for (int piece = given.first - (lacking > 0 ? given.stride : 0);
        piece <= given.last;
        piece += given.stride) {
      boolean earlier = piece < given.first;
      int cell =
          earlier
              ? built.add(now - length(), lacking)
              : built.add(given.start(piece), given.width(piece));
      for (int of = 0; of < built.species; of++) {
        int i = terms.stored[of];
        int from = donor == null ? -1 : donor.placeOf(sources[i]);
        if (from < 0) {
          built.setConstant(cell, of, state.mantissas[i], state.exponents[i]);
          built.mark(cell, of, piece == given.last ? 1 : DelayedTerms.SMOOTH);
        } else if (earlier) {
          double exponent = given.exponent(given.first, from);
          built.setConstant(
              cell,
              of,
              given.value(given.first, from, given.start(given.first), exponent),
              exponent);
        } else {
          built.copy(cell, of, given, piece, from);
        }
      }
    }
    return state.replaced(state.mantissas, state.exponents, built.toArray());
  }

  @Override
  public State changed(Change change) {
    return rebuilt(
        mesh(),
        (i, exponent) -> state.mantissas[i] + change.of(i, 0, state.mantissas[i], exponent),
        (of, cell, time, exponent) -> {
          double value = at(of, time, exponent);
          return value + change.of(terms.stored[of], now - time, value, exponent);
        },
        cell -> 0);
  }

  /**
   * A threshold pulse fires a little earlier or later in each. Their pasts are therefore stretched
   * until their jumps meet, and the times of the jumps are combined like the values.
   */
  @Override
  public List<State> plus(double[][] weights, List<FullState> others) {
    List<Past> nearby = others.stream().map(Past.class::cast).toList();
    Pieces mesh = mesh();
    List<double[]> shifts =
        nearby.stream().map(other -> other.shiftsFrom(mesh, other.now - now)).toList();
    List<State> states = new ArrayList<>();
    for (double[] row : weights) {
      states.add(
          rebuilt(
              mesh,
              (i, exponent) ->
                  combined(
                      row,
                      state.mantissas[i],
                      k ->
                          ScaledNumbers.shifted(
                              nearby.get(k).state.mantissas[i],
                              nearby.get(k).state.exponents[i] - exponent)),
              (of, cell, time, exponent) -> {
                double share =
                    (time - mesh.start(cell * mesh.stride)) / mesh.width(cell * mesh.stride);
                return combined(
                    row,
                    at(of, time, exponent),
                    k ->
                        nearby
                            .get(k)
                            .at(
                                of,
                                time
                                    + (nearby.get(k).now - now)
                                    + (1 - share) * shifts.get(k)[cell]
                                    + share * shifts.get(k)[cell + 1],
                                exponent));
              },
              cell -> combined(row, 0, k -> shifts.get(k)[cell])));
    }
    return states;
  }

  private static double combined(double[] weights, double own, IntToDoubleFunction others) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] == 0 ? 0 : weights[k] * (others.applyAsDouble(k) - own);
    }
    return own + sum;
  }

  /** For each cell of another state's mesh, how much later the jump at its start comes here. */
  private double[] shiftsFrom(Pieces mesh, double later) {
    double[] shifts = new double[mesh.size() / mesh.stride];
    for (int cell = 1; cell + 1 < shifts.length; cell++) {
      double nearest = NEARBY * length();
      for (int piece = pieces.first;
          hasJump(mesh, cell * mesh.stride) && piece < pieces.last;
          piece += pieces.stride) {
        double shift = pieces.start(piece) - later - mesh.start(cell * mesh.stride);
        if (hasJump(pieces, piece) && Math.abs(shift) < nearest) {
          nearest = Math.abs(shift);
          shifts[cell] = shift;
        }
      }
    }
    return shifts;
  }

  private static boolean hasJump(Pieces all, int piece) {
    return IntStream.range(0, all.species).anyMatch(of -> all.order(piece, of) == 0);
  }

  /** Empty pieces for a changed past: these, with the long ones divided. */
  private Pieces mesh() {
    Pieces mesh = new Pieces(pieces.species, new double[0]);
    for (int piece = pieces.first; piece <= pieces.last; piece += pieces.stride) {
      double from = Math.max(pieces.start(piece), now - length());
      double to = piece < pieces.last ? pieces.start(piece + pieces.stride) : from + 1;
      int parts =
          piece == pieces.last
              ? 1
              : to > from ? (int) Math.ceil(FEWEST_PIECES * (to - from) / length()) : 0;
      for (int part = 0; part < parts; part++) {
        int cell = mesh.add(from + (to - from) * part / parts, (to - from) / parts);
        for (int of = 0; of < pieces.species; of++) {
          mesh.setExponent(cell, of, pieces.isAbsent(piece, of) ? 0 : pieces.exponent(piece, of));
          mesh.mark(cell, of, part == 0 ? pieces.order(piece, of) : DelayedTerms.SMOOTH);
        }
      }
    }
    return mesh;
  }

  private interface Now {
    double mantissa(int species, double exponent);
  }

  private interface Earlier {
    double mantissa(int stored, int cell, double time, double exponent);
  }

  private State rebuilt(Pieces mesh, Now present, Earlier earlier, IntToDoubleFunction shifts) {
    double[] exponents = new double[state.size()];
    double[] mantissas = new double[state.size()];
    Arrays.setAll(exponents, i -> state.sign(i) == 0 ? 0 : state.exponents[i]);
    Arrays.setAll(mantissas, i -> present.mantissa(i, exponents[i]));
    Pieces built = new Pieces(mesh.species, mesh.toArray());
    for (int piece = 0; piece < built.last; piece += built.stride) {
      int cell = piece / built.stride;
      double start = mesh.start(piece);
      double width = mesh.width(piece);
      built.data[piece] += shifts.applyAsDouble(cell);
      built.setWidth(piece, width + shifts.applyAsDouble(cell + 1) - shifts.applyAsDouble(cell));
      for (int of = 0; of < built.species; of++) {
        int stored = of;
        double exponent = mesh.exponent(piece, of);
        Interpolant.fit(
            share -> earlier.mantissa(stored, cell, start + share * width, exponent),
            built.data,
            built.coefficients(piece, of));
      }
    }
    for (int of = 0; of < built.species; of++) {
      built.setConstant(built.last, of, mantissas[terms.stored[of]], exponents[terms.stored[of]]);
    }
    return state.replaced(mantissas, exponents, built.toArray());
  }
}
