package dev.strobe.engine.solver.method;

import dev.strobe.engine.model.Model;
import dev.strobe.engine.solver.system.EventIndicator;
import dev.strobe.engine.solver.system.Filippov;
import dev.strobe.engine.solver.system.PreparedModel;
import dev.strobe.engine.solver.system.RegimeEquations;
import dev.strobe.engine.solver.system.Sliding;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The regimes of one model, each compiled when a solution first enters it. */
public final class Regimes {
  /** Steps between corrections of a drift off a surface, which grows beside a falling species. */
  private static final int DRIFT_INTERVAL = 8;

  /** Stiff steps between checks. With a tangent there is one after each step. */
  private static final int STIFF_INTERVAL = 32;

  /** So many ways of sliding stay compiled. */
  private static final int MOST_KEPT = 256;

  public final PreparedModel system;

  /** The motion off all surfaces. */
  public final Regime free;

  private final Function<RegimeEquations, Scheme.Plan> usual;
  private final @Nullable Function<RegimeEquations, Scheme.Plan> whereStiff;
  private final Map<Key, Regime> known = new ConcurrentHashMap<>();

  private record Key(Sliding sliding, boolean stiff) {}

  /** A regime that is stiff takes the second plan, if there is one. */
  public Regimes(
      PreparedModel system,
      Function<RegimeEquations, Scheme.Plan> usual,
      @Nullable Function<RegimeEquations, Scheme.Plan> whereStiff) {
    this.system = system;
    this.usual = usual;
    this.whereStiff = whereStiff;
    free = compile(new Key(Sliding.NONE, false));
  }

  public boolean hasStiffScheme() {
    return whereStiff != null;
  }

  /**
   * The motion along some surfaces, or along none, by the usual scheme or that for stiff equations.
   */
  public Regime of(Sliding sliding, boolean stiff) {
    if (sliding.isEmpty() && !stiff) {
      return free;
    }
    if (known.size() > MOST_KEPT) {
      known.clear();
    }
    return known.computeIfAbsent(new Key(sliding, stiff), this::compile);
  }

  private Regime compile(Key key) {

    int checkInterval =
        switch (system.extras.tangent()) {
          case NONE -> key.stiff ? STIFF_INTERVAL : 256;
          case EXPONENTS -> key.stiff ? 1 : 10;
          case MONODROMY -> 1;
        };
    Model model = system.switches.locked;
    List<EventIndicator> indicators = List.of(system.indicators);
    Filippov filippov = key.sliding.isEmpty() ? null : new Filippov(model, indicators, key.sliding);
    RegimeEquations equations =
        filippov == null
            ? new RegimeEquations(system, model, indicators)
            : new RegimeEquations(system, filippov.model, filippov.indicators);
    return new Regime(
        equations,
        (key.stiff ? Objects.requireNonNull(whereStiff) : usual).apply(equations),
        filippov != null && filippov.drifts
            ? Math.min(checkInterval, DRIFT_INTERVAL)
            : checkInterval);
  }
}
