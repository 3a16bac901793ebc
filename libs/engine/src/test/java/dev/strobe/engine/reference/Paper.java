package dev.strobe.engine.reference;

import static java.lang.Math.exp;
import static java.lang.Math.log;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;

/** The closed forms of the five papers, written out apart from the catalogue's files. */
enum Paper {
  HOLLING3("holling3") {
    @Override
    List<Double> gains(Values p) {
      Enemy y = new Enemy(p.of("w"), p.of("p2"), p.of("mu"), p.of("T"), p.of("l"));
      return List.of(p.gain(1, "p1") - p.of("b") * y.integral(), y.gain());
    }

    @Override
    Map<String, Double> bounds(Values p) {
      double d = p.of("w");
      double supply = p.of("beta") * surplus(1, 1 / p.of("K"), d);
      return Map.of("x", p.of("K"), "y", p.stock(supply, p.of("mu"), d));
    }
  },

  TWO_PREY("two-prey") {
    @Override
    List<Double> gains(Values p) {
      Enemy z = new Enemy(p.of("d"), p.of("delta3"), p.of("mu"), p.of("T"), p.of("l"));
      return List.of(
          p.gain(p.of("r1"), "delta1") - p.of("a1") * z.integral(),
          p.gain(p.of("r2"), "delta2") - p.of("a2") * z.integral(),
          z.gain());
    }

    @Override
    Map<String, Double> bounds(Values p) {
      double d = p.of("d");
      double supply =
          p.of("e1") * surplus(p.of("r1"), p.of("a11"), d)
              + p.of("e2") * surplus(p.of("r2"), p.of("a22"), d);
      return Map.of(
          "x", p.of("r1") / p.of("a11"),
          "y", p.of("r2") / p.of("a22"),
          "z", p.stock(supply, p.of("mu"), d));
    }
  },

  SEASONAL_TWO_PREY("seasonal-two-prey") {
    @Override
    List<Double> gains(Values p) {
      Enemy y = new Enemy(p.of("D"), p.of("p3"), p.of("q"), p.of("T"), p.of("tau"));
      return List.of(
          p.gain(p.of("a1"), "p1") - p.of("e1") / p.of("c1") * y.integral(),
          p.gain(p.of("a2"), "p2") - p.of("e2") / p.of("c2") * y.integral(),
          y.gain());
    }

    @Override
    Map<String, Double> bounds(Values p) {
      Map<String, Double> bounds = new HashMap<>();
      double supply = 0;
      for (int i = 1; i <= 2; i++) {
        double peak = p.of("a" + i) + p.of("lambda" + i);
        bounds.put("x" + i, peak / p.of("b" + i));
        supply += p.of("beta" + i) / p.of("e" + i) * surplus(peak, p.of("b" + i), p.of("D"));
      }
      bounds.put("y", p.stock(supply, p.of("q"), p.of("D")));
      return bounds;
    }
  },

  FOOD_CHAIN("food-chain") {
    @Override
    List<Double> gains(Values p) {
      Enemy z = new Enemy(p.of("d2"), p.of("delta3"), p.of("mu"), p.of("T"), p.of("l"));
      double crop = p.gain(p.of("r"), "delta1");
      double pest = p.gain(-p.of("d1"), "delta2") - p.of("a2") * z.integral();
      if (crop <= 0) {
        return List.of(crop, pest, z.gain());
      }
      double r = p.of("r");
      double share = Math.expm1(crop) / Math.expm1(r * p.of("T"));
      UnivariateFunction grazing =
          s -> {
            double x = r / p.of("a") * share * exp(r * s) / (1 + share * Math.expm1(r * s));
            return p.of("a1") * x / (1 + p.of("b1") * x);
          };
      double eaten =
          new IterativeLegendreGaussIntegrator(16, 1e-12, 0).integrate(9999, grazing, 0, p.of("T"));
      return List.of(-crop, pest + p.of("k1") * eaten, z.gain());
    }

    @Override
    Map<String, Double> bounds(Values p) {
      double d = Math.min(p.of("d1"), p.of("d2"));
      double k = p.of("k1") * p.of("k2");
      return Map.of(
          "x", p.of("r") / p.of("a"),
          "y", p.stock(p.of("k1") * surplus(p.of("r"), p.of("a"), p.of("d1")), 0, p.of("d1")),
          "z", p.stock(k * surplus(p.of("r"), p.of("a"), d), p.of("mu"), d));
    }
  },

  MULTI_PREDATOR("multi-predator") {
    @Override
    List<Double> gains(Values p) {
      Enemy y1 = new Enemy(p.of("d1"), p.of("delta1"), p.of("mu1"), p.of("T"), p.of("l"));
      Enemy y2 = new Enemy(p.of("d2"), p.of("delta2"), p.of("mu2"), p.of("T"), p.of("l"));
      double taken = p.of("a1") * y1.integral() + p.of("a2") * y2.integral();
      return List.of(p.gain(p.of("r"), "deltax") - taken, y1.gain(), y2.gain());
    }

    @Override
    Map<String, Double> bounds(Values p) {
      double d = Math.min(p.of("d1"), p.of("d2"));
      double release = p.of("mu1") / p.of("c1") + p.of("mu2") / p.of("c2");
      double stock = p.stock(surplus(p.of("r"), p.of("a"), d), release, d);
      return Map.of("x", p.of("r") / p.of("a"), "y1", p.of("c1") * stock, "y2", p.of("c2") * stock);
    }
  };

  final String model;

  Paper(String model) {
    this.model = model;
  }

  /** The logarithms of the pest-free orbit's multipliers, per period, in any order. */
  abstract List<Double> gains(Values p);

  /** What each species stays under in the long run, from any start. */
  abstract Map<String, Double> bounds(Values p);

  /** The greatest value of x (r + d - a x). */
  private static double surplus(double r, double a, double d) {
    return (r + d) * (r + d) / (4 * a);
  }

  /** The parameters of one point. */
  record Values(ToDoubleFunction<String> byName) {
    double of(String name) {
      return byName.applyAsDouble(name);
    }

    /** What a rare species adds to its logarithm in a period, before predation. */
    double gain(double rate, String killFraction) {
      return rate * of("T") + log(1 - of(killFraction));
    }

    /** The bound on a quantity that has a steady supply and a release, and decays at the rate d. */
    double stock(double supply, double release, double d) {
      return supply / d + release / (1 - exp(-d * of("T")));
    }
  }

  /** An enemy without prey. */
  private record Enemy(double death, double killed, double release, double period, double phase) {
    double gain() {
      return log(1 - killed) - death * period;
    }

    double integral() {
      double left = exp(gain());
      return release * (1 - left - killed * exp(-death * phase * period)) / (death * (1 - left));
    }
  }
}
