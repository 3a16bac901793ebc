package dev.strobe.engine.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.Runs;
import dev.strobe.engine.Scenario;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.dynamics.orbit.Extremes;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.scenario.read.StudyReader;
import dev.strobe.engine.solver.Flow;
import dev.strobe.engine.solver.Team;
import dev.strobe.engine.solver.method.Regime;
import dev.strobe.engine.solver.state.Solution;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A point's output depends on nothing but the point: not on its lane, its batch or any pause. */
class SameBytesTest {
  private static final String REFUGE =
      """
      model: holling3
      parameters: {K: 10, g: 2.2, h: 1, b: 0.1, beta: 0.05, w: 0.3, p1: 0.05, p2: 0.1, mu: 0.05, T: 2, l: 0.5}
      initial: {x: 1, y: 0.1}
      sweep: {g: [2.2, 1]}
      run: {periods: 100, discard: 60, samples: 2}
      """;

  private record Output(List<String> results, Map<Long, String> rows) {}

  private int slices;

  private Output run(String text, int batchSize, long slice) {
    return run(new Setting(StudyReader.resolved(Scenario.parse(text).toJson())), batchSize, slice);
  }

  /**
   * The same with vectors from the first step on, where a short sweep would not wait for them. It
   * checks that they have run: in the plain flow, with the stiff scheme if wanted, and for a range.
   */
  private Output inVectors(String text, int batchSize, long slice, boolean stiff) {
    Setting setting = new Setting(StudyReader.resolved(Scenario.parse(text).toJson()));
    List<Regime> regimes =
        new ArrayList<>(List.of(warm(setting, setting.dynamics().flow(), false)));
    if (stiff) {
      regimes.add(warm(setting, setting.dynamics().flow(), true));
    }
    if (setting.study().analyses().containsKey("range")) {
      regimes.add(warm(setting, Extremes.flow(setting.dynamics()), false));
    }
    Output output = run(setting, batchSize, slice);
    assertThat(regimes).allMatch(regime -> regime.vectorSteps.get() > 0, "has stepped in vectors");
    return output;
  }

  private static Regime warm(Setting setting, Flow flow, boolean stiff) {
    Solution any =
        flow.start(setting.study().parameters(0), State.initial(setting.study().initial(0)), 1);
    any.setStiff(stiff);
    any.regime.work.set(Long.MAX_VALUE / 2);
    return any.regime;
  }

  private Output run(Setting setting, int batchSize, long slice) {
    Output output = new Output(new ArrayList<>(), new TreeMap<>());
    slices =
        Runs.each(
            new Steps(setting, slice),
            setting.study().points(),
            batchSize,
            result -> output.results.add(result.json()),
            chunk -> output.rows.merge(chunk.point(), chunk.csv(), String::concat));
    return output;
  }

  @Test
  void aChaoticSweepIsTheSameInLanesAndAlone() {
    String chaos =
        """
        model: food-chain
        parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 10, b1: 3, b2: 0.4, d1: 0.4, d2: 0.01, delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
        initial: {x: 0.75, y: 0.49, z: 0.05}
        sweep: {a2: {from: 0.05, to: 0.15, points: 75}}
        run: {periods: 600, discard: 500, samples: 1}
        analyses: [lyapunov, range]
        """;
    Output alone = run(chaos, 1, ReplayLog.SLICE);
    assertThat(alone.results).anyMatch(json -> json.contains("\"exponents\":[0.0"));
    assertThat(inVectors(chaos, 75, ReplayLog.SLICE, false)).isEqualTo(alone);
    assertThat(run(chaos, 41, 30_000_000)).isEqualTo(alone);
  }

  @Test
  void thresholdPulsesAreTheSameInLanesAndAlone() {
    String sprayed =
        """
        model:
          parameters: {ET: 2}
          equations: {x: x*(1 - x/10 - y), y: y*(0.2*x - 0.6)}
          pulses: [{name: treat, when: x >= ET, set: {x: 0.4*x, y: y + 0.3}}]
        initial: {x: 0.5, y: 0.5}
        sweep: {ET: {from: 1, to: 4, points: 200}}
        run: {until: 3000, discard: 2990, samples: 7}
        """;
    assertThat(inVectors(sprayed, 200, 100_000_000, false))
        .isEqualTo(run(sprayed, 1, ReplayLog.SLICE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stability: {}, attractor: {}, lyapunov: {}",
        "range: {}, injury: {x: 0.6}, equilibria: {}",
        "threshold: {vary: mu, from: 0, to: 9}",
        "threshold: {vary: mu, from: 0, to: 9, condition: reproduction.R0 < 2}, reproduction: {births: {x: x}}",
        "invasion: {}",
        "fit: {vary: {mu: [0, 1], initial.x: [0.1, 2]}, starts: 4, intervals: false, table: {t: [1, 2, 5, 9], x: [1.1, 1.4, 2, 2.2]}}",
        "fit: {vary: {mu: [0, 1], initial.x: [0.1, 9]}, starts: 4, by: g, separate: [initial.x], likelihood: negative-binomial, table: {t: [1, 1, 5, 1, 5, 5], g: [a, a, a, b, b, b], x: [0, 4, 1, 3, 0, 9]}}",
        "sensitivity: {of: final.x, vary: {mu: [0, 9], p1: [0, 0.5]}, samples: 64}",
        "basins: {x: [0.05, 10], starts: 70}",
        "branch: {vary: p1, from: 0.05, to: 0.7}",
        "control: {minimize: mu, vary: {mu: [0, 9]}, require: [range.x.max < 0.3]}",
        "control: {minimize: mu + p1, vary: {mu: [0, 9], p1: [0, 0.5]}, require: pest-free}"
      })
  void anAnalysisThatIsPausedOftenGivesTheSameBytes(String analyses) {
    String scenario = REFUGE + "analyses: {" + analyses + "}";
    Output whole = run(scenario, 2, ReplayLog.SLICE);
    assertThat(whole.results).noneMatch(json -> json.contains("\"error\""));
    assertThat(
            run(
                scenario,
                2,
                analyses.contains("likelihood")
                    ? 30_000_000
                    : analyses.startsWith("control") ? 2_000_000 : 100_000))
        .isEqualTo(whole);
    assertThat(slices).isGreaterThan(4);
  }

  @Test
  void aBranchOfEquilibriaThatIsPausedOftenGivesTheSameBytes() {
    String scenario =
        """
        model:
          parameters: {K: 2}
          equations: {x: 'x*(1 - x(t - 0.5)/K) - if(x > 4, 0.5, 0)*x', c: -c}
          pulses: [{name: drought, when: c <= 0.5, set: {K: 0.9*K}}]
        initial: {x: 1, c: 1}
        run: {until: 60, discard: 40}
        analyses: {branch: {vary: K, from: 2, to: 12}, equilibria: {}}
        """;
    Output whole = run(scenario, 1, ReplayLog.SLICE);
    assertThat(whole.results).allMatch(json -> json.contains("\"arrived\""));
    assertThat(run(scenario, 1, 30_000_000)).isEqualTo(whole);
    assertThat(slices).isGreaterThan(4);
  }

  @Test
  void aSuccessorMapThatIsPausedOftenGivesTheSameBytes() {
    String scenario =
        """
        model:
          parameters: {mu: 2}
          equations: {x: x*(1 - x/10 - y), y: y*(0.3*x - 0.6)}
          pulses: [{name: treat, when: x >= 1, set: {x: 0.7*x, y: y + mu}}]
        initial: {x: 0.5, y: 0.5}
        sweep: {mu: [1, 2]}
        analyses: {successor: {vary: y, from: 0, to: 0.8}}
        """;
    Output whole = run(scenario, 2, ReplayLog.SLICE);
    assertThat(whole.results).allMatch(json -> json.contains("\"order\":1"));
    assertThat(run(scenario, 1, 3_000_000)).isEqualTo(whole);
    assertThat(slices).isGreaterThan(4);
  }

  @Test
  void inoculaAndTransientsThatArePausedOftenGiveTheSameBytes() {
    String sexes =
        """
        model:
          parameters: {p: 0.3}
          equations:
            F: 3*F*M/(F + M + S) - 0.5*F - F^2
            M: 3*F*M/(F + M + S) - 0.6*M - M*F
            S: -S*(1 + S)
            cost: S
          period: 1
          pests: [F, M]
          pulses:
            - {name: spray, phase: 1, set: {F: p*F, M: p*M}}
            - {name: release, times: [3, 70], set: {S: S + 1}}
        initial: {F: 1, M: 0.3, S: 0, cost: 0}
        sweep: {p: [0.2, 0.8]}
        run: {periods: 100, discard: 60}
        analyses: [stability, attractor, invasion]
        """;
    Output whole = run(sexes, 2, ReplayLog.SLICE);
    assertThat(whole.results).allMatch(json -> json.contains("inocula"));
    assertThat(run(sexes, 1, 100_000)).isEqualTo(whole);
  }

  @Test
  void calendarsSeriesOutputsAndWarningsAreTheSameInLanesAndAcrossPauses() {
    String season =
        """
        model:
          parameters: {p: 0.3, m: 1, T2: 2.5}
          series: {table: {t: [0, 0.7, 3, 4.1], g: [1, 2, 0.5, 0.8]}, repeat: 5}
          equations: {x: x*(g - x - y), y: y*(0.3*x - 0.5)}
          outputs: {total: x + y}
          period: 1
          pulses:
            - {name: spray, phase: 1, every: m, when: x >= 0.6, set: {x: p*x, p: (p + 0.9)/2}}
            - {name: release, phase: 0.3, period: T2, from: 10, until: 150, set: {y: y + 0.2}}
            - {name: weak, when: y >= 0.15, set: {y: 0.99*y}}
        initial: {x: 0.5, y: 0}
        sweep: {m: [1, 2, 3], T2: {from: 2, to: 3, step: 0.1}}
        run: {periods: 200, discard: 190, samples: 2}
        analyses: {range: {}, injury: {total: 1}}
        """;
    Output alone = run(season, 1, ReplayLog.SLICE);
    assertThat(alone.results)
        .allMatch(json -> json.contains("leaves its own condition true"))
        .noneMatch(json -> json.contains("\"error\""));
    assertThat(inVectors(season, 33, ReplayLog.SLICE, false)).isEqualTo(alone);
    assertThat(run(season, 20, 300_000)).isEqualTo(alone);
    assertThat(slices).isGreaterThan(10);
  }

  private static final String MATURING =
      """
      model:
        parameters: {tau: 1.3}
        equations: {x: 1.2*x(t - tau)/(1 + x(t - tau)^4) - 0.4*x - x*y, y: y*(0.3*x - 0.4)}
        period: 2
        pests: [x]
        pulses:
          - {name: release, phase: 1, set: {y: y + 0.1}}
          - {name: spray, when: x(t - tau/2) >= 1.5, set: {x: 0.6*x}}
      initial: {x: 1, y: 0.5}
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep: {tau: {from: 0, to: 6, points: 193}}\nrun: {periods: 100}",
        "sweep: {tau: [0.01, 2, 3.3]}\nrun: {periods: 60, samples: 5}",
        "sweep: {tau: {from: 150, to: 160, points: 40}}\nrun: {periods: 200, discard: 100}"
      })
  void delayedRunsAreTheSameInLanesAndAcrossPauses(String rest) {
    Output alone = run(MATURING + rest, 1, ReplayLog.SLICE);

    assertThat(alone.results).noneMatch(json -> json.contains("\"error\""));
    // Delayed runs that write rows go one by one.
    assertThat(
            rest.contains("samples")
                ? run(MATURING + rest, 193, ReplayLog.SLICE)
                : inVectors(MATURING + rest, 193, ReplayLog.SLICE, false))
        .isEqualTo(alone);
    assertThat(run(MATURING + rest, 193, 30_000_000)).isEqualTo(alone);
  }

  @Test
  void delayedAnalysesThatArePausedOftenGiveTheSameBytes() {
    String scenario =
        MATURING
            + """
        sweep: {tau: [0.7, 3]}
        run: {periods: 100, discard: 60}
        analyses: {stability: {}, attractor: {}, lyapunov: {}, equilibria: {}, range: {}, basins: {x: [0.1, 2], starts: 2}}
        """;
    Output whole = run(scenario, 2, ReplayLog.SLICE);

    assertThat(whole.results).noneMatch(json -> json.contains("\"error\""));
    assertThat(run(scenario, 2, 20_000_000)).isEqualTo(whole);
    assertThat(slices).isGreaterThan(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep: {f: {from: 1, to: 3000, points: 100}}\nrun: {periods: 12, samples: 3}",
        "sweep: {f: [300, 1e7]}\nrun: {periods: 40, discard: 30}\nanalyses: [stability, lyapunov, range]"
      })
  void pointsThatTurnStiffAreTheSameInLanesAndAcrossPauses(String rest) {
    String scenario =
        """
      model:
        parameters: {f: 1}
        equations: {x: x*(1 - x/10 - s), s: f*(0.1*x + y - s), y: -0.5*y}
        period: 7
        pests: [x]
        pulses:
          - {name: release, phase: 1, set: {y: y + 0.5}}
          - {name: spray, when: x >= 4, set: {x: 0.6*x}}
      initial: {x: 1, s: 0, y: 0}
      """
            + rest;
    Output alone = run(scenario, 1, ReplayLog.SLICE);

    assertThat(alone.results).allMatch(json -> json.contains("\"status\":\"ok\""));
    assertThat(run(scenario, 100, ReplayLog.SLICE)).isEqualTo(alone);
    assertThat(run(scenario, 70, 30_000_000)).isEqualTo(alone);
    assertThat(slices).isGreaterThan(4);
  }

  @Test
  void randomRunsAreTheSameInLanesAndAcrossPauses() {
    String scenario =
        """
      model:
        parameters: {s: 0.3}
        equations: {x: x*(1 - x/10)}
        noise: {x: s*x}
        period: 1
        pulses:
          - {name: spray, when: x >= 4, set: {x: "x*uniform(0.3, 0.7)"}}
          - {name: wind, rate: 0.5, set: {x: x + 0.5}}
      initial: {x: 1}
      sweep: {s: [0.1, 0.5]}
      run: {periods: 5, samples: 2, seed: 3}
      analyses: {risk: {runs: 300, events: {often: pulses.spray > 3}}}
      """;
    Output alone = run(scenario, 1, ReplayLog.SLICE);

    assertThat(alone.results).allMatch(json -> json.contains("\"probability\":0."));
    assertThat(new Team(3).work(() -> inVectors(scenario, 2, 20_000_000, false))).isEqualTo(alone);
    assertThat(slices).isGreaterThan(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "basins: {x: [0.05, 10], starts: 150}",
        "sensitivity: {of: range.x.max, vary: {mu: [0, 9]}, samples: 64}"
      })
  void aQuestionThatThreadsShareGivesTheSameBytes(String analysis) {
    String scenario = REFUGE + "analyses: {" + analysis + "}";

    Output alone = run(scenario, 1, 30_000_000);
    int slicesAlone = slices;

    assertThat(new Team(3).work(() -> run(scenario, 1, ReplayLog.SLICE))).isEqualTo(alone);
    assertThat(new Team(3).work(() -> run(scenario, 1, 30_000_000))).isEqualTo(alone);
    assertThat(slices).isEqualTo(slicesAlone).isGreaterThan(4);
  }

  /** Each scheme with each set of inputs. A fast follower s makes the model stiff. */
  @ParameterizedTest(name = "stiff {0}, past {1}, noise {2}, random pulses {3}")
  @CsvSource({
    "false, x(t - 0.7), true, false",
    "false, x(t - 0.7), false, true",
    "false, x(t - 0.4 - 0.1*y - 0.2*g)*g(t - y), true, true",
    "true, x(t - 0.7), false, false",
    "true, x, true, false",
    "true, x, false, true",
    "true, x, true, true",
    "true, x(t - 0.7), true, false",
    "true, x(t - 0.4 - 0.1*y), false, true",
    "true, x(t - 0.7), true, true"
  })
  void anySchemeWithAnyInputsIsTheSameInLanesAndAcrossPauses(
      boolean stiff, String lag, boolean noise, boolean pulses) {
    String scenario =
        """
        model:
          parameters: {r: 1}
          series: {table: {t: [0, 0.7, 2], g: [1, 1.5, 0.5]}, repeat: 3}
          equations: {x: 'r*%s - x*s', s: %s*(x + y - s), y: 0.2 - y}
          period: 1
          noise: {%s}
          pulses: [{name: release, phase: 1, set: {y: y + 0.1}}%s]
        initial: {x: 1, s: 1, y: 0.5}
        sweep: {r: {from: 0.5, to: 1.5, points: 9}}
        run: {periods: 3, discard: 1, tolerance: 1e-7}
        """
            .formatted(
                lag,
                stiff ? "1e6" : "2",
                noise ? "x: 0.2*x, y: 0.5*sqrt(y)" : "",
                pulses ? ", {name: storm, rate: 2*x, set: {x: 'x*uniform(0.7, 1)'}}" : "");
    Output alone = run(scenario, 1, ReplayLog.SLICE);

    assertThat(alone.results).allMatch(json -> json.contains("\"status\":\"ok\""));
    assertThat(inVectors(scenario, 9, stiff ? 3_000_000 : 300_000, stiff)).isEqualTo(alone);
    assertThat(slices).isGreaterThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"b*n", "b*n*(1 + sin(2*pi*t))"})
  void individualsAreTheSameInLanesAndAcrossPauses(String births) {
    String scenario =
        """
        model:
          parameters: {b: 1}
          equations: {n: 0}
          period: 1
          pulses:
            - {name: birth, rate: %s, set: {n: n + 1}}
            - {name: death, rate: n*(0.5 + n/400), set: {n: n - 1}}
            - {name: spray, phase: 0.5, set: {n: 'binomial(n, 0.8)'}}
        initial: {n: 100}
        sweep: {b: {from: 0.2, to: 2, points: 40}}
        run: {periods: 8, discard: 2}
        analyses: [range]
        """
            .formatted(births);
    Output alone = run(scenario, 1, ReplayLog.SLICE);

    assertThat(alone.results).allMatch(json -> json.contains("\"status\":\"ok\""));
    assertThat(inVectors(scenario, 40, 3_000_000, false)).isEqualTo(alone);
    assertThat(slices).isGreaterThan(4);
  }
}
