- name: an-uncertain-rate
  about: each run draws its own r
  scenario:
    model:
      parameters: {r: 0}
      equations: {x: r*x}
    initial: {x: 1}
    run: {until: 10}
    analyses:
      risk:
        runs: 4000
        vary: {r: 'normal(0.1, 0.03)'}
        events: {outbreak: final.x > 4}
  expect:
  - {at: risk.events.outbreak.probability, value: 0.09893428377794, abs: 0.01888346274085}

- name: joint-draws
  about: each row is one run
  scenario:
    model:
      parameters: {r: 0}
      equations: {x: r*x}
    initial: {x: 1}
    run: {until: 10}
    analyses:
      risk:
        draws: |
          r,initial.x
          0.1,2
          0.2,1
          0.3,0.25
          0.05,3
  expect:
  - {at: risk.runs, value: 4}
  - {at: risk.final.x.mean, value: 5.698291949687, rel: 1.0e-07}

- name: a-measure-of-each-run
  about: the peak is exp(10 r) for an even r, so its quantiles are those of r
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    analyses: {risk: {runs: 4000, vary: {r: [0, 0.2]}, measures: {peak: range.x.max}, events: {fast: r > 0.15}}}
  expect:
  - {at: risk.measures.peak.interval, value: [1.05127, 7.02869], rel: 0.015}
  - {at: risk.events.fast.probability, value: 0.25, abs: 0.025}
  - verdict: {holds: [peak has a median of 2.]}

- name: a-draw-out-of-range
  about: p exceeds 1 in one run of six
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    analyses: {risk: {vary: {p: "normal(0.8, 0.2)"}}}
  expect:
  - {at: risk.failed, value: 159, abs: 40}
  - {at: risk.doubt, holds: [p is drawn as]}

- name: draws-for-each-label
  about: a row without a column of its own keeps its swept value
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    sweep: {table: {plan: [none, low, high], p: [0, 0.2, 0.8]}}
    analyses: {risk: {draws: {r: [0, 0], p (low): [0.1, 0.3], p (high): [0.7, 0.9]}, measures: {total: final.x + final.y}}}
  expect:
  - {at: risk.measures.total.mean, value: 1, rel: 1.0e-09}
  - {point: 1, at: risk.measures.total.mean, value: 3, rel: 1.0e-09}
  - {point: 2, at: risk.measures.total.mean, value: 9, rel: 1.0e-09}
  - verdict: {holds: ['for high, total has a median'], lacks: [median total ranges]}

- name: draws-of-groups-without-a-choice
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    analyses: {risk: {draws: {p (low): [0.1, 0.3], p (high): [0.7, 0.9]}}}
  expect:
  - refused: ['group: low']

- name: draws-of-one-group
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    analyses: {risk: {draws: {p (low): [0.1, 0.3], p (high): [0.7, 0.9]}, group: high}}
  expect:
  - {at: risk.final.y.mean, value: 8, rel: 1.0e-09}

- name: draws-of-what-is-swept
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    sweep: {r: [0.1, 0.2]}
    analyses: {risk: {draws: {r: [0.1, 0.3]}}}
  expect:
  - refused: [swept too]

- name: more-runs-than-draws
  scenario:
    model: {parameters: {r: 0.1, p: {default: 0.5, range: "[0, 1]"}}, equations: {x: r*x, y: p}}
    initial: {x: 1, y: 0}
    run: {until: 10}
    analyses: {risk: {runs: 50, draws: {r: [0.1, 0.3]}}}
  expect:
  - refused: [only 2 rows]

- name: uncertain-under-noise
  about: the mean of x is that of its start, 2, since the noise leaves the mean alone
  scenario:
    model: {equations: {x: 0}, noise: {x: 0.2*x}}
    initial: {x: 1}
    run: {until: 1}
    analyses: {risk: {runs: 2000, vary: {initial.x: [1, 3]}}}
  expect:
  - {at: risk.final.x.mean, value: 2, abs: 0.06}
  - {at: risk.final.x.sd, value: 0.714, abs: 0.04}

- name: a-start-follows-a-sweep
  scenario:
    model: {parameters: {N: 100, I0: 1}, equations: {S: -S, I: 0}, nonNegative: true}
    initial: {S: N - I0, I: I0}
    run: {until: 1}
    sweep: {I0: [1, 40]}
  expect:
  - {point: 1, at: final, value: {S: 22.0727664703, I: 40}, rel: 1.0e-08}
  - warned: false

- name: a-swept-start-replaces-its-formula
  scenario:
    model: {parameters: {N: 100, I0: 1}, equations: {S: -S, I: 0}, nonNegative: true}
    initial: {S: N - I0, I: I0}
    run: {until: 1}
    sweep: {initial.I: [7, 8]}
  expect:
  - {point: 1, at: final, value: {S: 36.420064676, I: 8}, rel: 1.0e-08}

- name: a-start-follows-a-draw
  scenario:
    model: {parameters: {N: 100, I0: 1}, equations: {S: -S, I: 0}, nonNegative: true}
    initial: {S: N - I0, I: I0}
    run: {until: 1}
    analyses: {risk: {draws: {I0: [10, 30]}}}
  expect:
  - {at: risk.final.S.mean, value: 29.4303552937, rel: 1.0e-08}

- name: a-start-follows-a-search
  about: (100 - I0)/e is 20 at I0 = 100 - 20 e
  scenario:
    model: {parameters: {N: 100, I0: 1}, equations: {S: -S, I: 0}, nonNegative: true}
    initial: {S: N - I0, I: I0}
    run: {until: 1}
    analyses: {control: {vary: {I0: [0, 90]}, minimize: (final.S - 20)^2}}
  expect:
  - {at: control.best.I0, value: 45.6343634308, rel: 1.0e-04}

- name: a-start-that-turns-negative
  scenario:
    model: {parameters: {N: 100, I0: 1}, equations: {S: -S, I: 0}, nonNegative: true}
    initial: {S: N - I0, I: I0}
    run: {until: 1}
    sweep: {I0: [1, 140]}
  expect:
  - refused: [initial.S, I0 = 140]

- name: a-start-that-reads-a-species
  scenario:
    model: {parameters: {N: 100, I0: 1}, equations: {S: -S, I: 0}, nonNegative: true}
    initial: {S: N - I, I: I0}
    run: {until: 1}
  expect:
  - refused: [parameters only, I0]

- name: a-draw-that-reads-a-later-one
  scenario:
    model: {parameters: {a: 0, b: 1}, equations: {x: a}}
    initial: {x: 0}
    run: {until: 1}
    analyses: {risk: {vary: {a: "normal(b, 0.1)", b: [5, 6]}}}
  expect:
  - refused: [before it is drawn]

- name: draws-of-a-group-do-not-replace-a-sweep
  scenario:
    model: {parameters: {p: 0}, equations: {x: p}}
    initial: {x: 0}
    run: {until: 1}
    sweep: {p: [0.75, 0.85]}
    analyses: {risk: {draws: {p (spray): [0.7, 0.9]}, group: spray}}
  expect:
  - refused: [p is swept too]

- name: draws-of-a-label-do-not-replace-another-axis
  scenario:
    model: {parameters: {p: 0}, equations: {x: p}}
    initial: {x: 0}
    run: {until: 1}
    sweep: {table: {plan: [spray], initial.x: [0]}, p: [0.75, 0.85]}
    analyses: {risk: {draws: {p (spray): [0.7, 0.9]}}}
  expect:
  - refused: [p is swept too]

- name: a-row-far-from-its-draws-fails
  scenario:
    model: {parameters: {p: 0}, equations: {x: p}}
    initial: {x: 0}
    run: {until: 1}
    sweep: {table: {plan: [spray], p: [0.3]}}
    analyses: {risk: {draws: {p (spray): [0.7, 0.9]}}}
  expect:
  - {at: risk.error, holds: [another label]}

- name: a-label-finds-its-draws-in-another-case
  scenario:
    model: {parameters: {p: 0}, equations: {x: p}}
    initial: {x: 0}
    run: {until: 1}
    sweep: {table: {plan: [Spray, weak], p: [0.75, 0.3]}}
    analyses: {risk: {draws: {p (spray): [0.7, 0.9]}}}
  expect:
  - {at: risk.final.x.mean, value: 0.8, rel: 1.0e-9}
  - {point: 1, at: risk.final.x.mean, value: 0.3, rel: 1.0e-9}
  - verdict: {holds: ["for Spray, the final x has a median"]}
