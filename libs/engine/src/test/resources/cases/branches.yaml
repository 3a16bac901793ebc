- name: equilibria-after-a-listed-change
  about: after the one change r is 0.5 for good, so the equilibria are 0 and 0.5/0.1
  scenario:
    model:
      parameters: {r: 1}
      equations: {x: x*(r - 0.1*x)}
      pulses:
      - name: change
        times: [10]
        set: {r: 0.5*r}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - at: equilibria
    value:
    - state: {x: 0}
      stable: false
    - state: {x: 5}
      stable: true
    rel: 1.0e-06
    order: any

- name: branch-onto-a-switch
  about: the equilibrium x = K meets the switch at K = 4, slides there until K = 8 and leaves it as K/2; it is stable throughout, without a fold
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: 'x*(1 - x/K) - if(x > 4, 0.5, 0)*x'}
    initial: {x: 1}
    run: {until: 200, discard: 100}
    analyses:
      branch: {vary: K, from: 2, to: 12}
  expect:
  - at: branch.points
    value: []
  - {at: branch.end, value: arrived}

- name: hopf-with-fast-handling
  about: the equilibrium in closed form, and the K at which NumPy's eigenvalues of its Jacobian cross the axis
  scenario:
    model:
      parameters: {K: 2, f: 100000}
      equations: {x: x*(1 - x/K) - x*s, s: f*(h - x*s) + h - 0.5*s, h: -f*(h - x*s) - 0.5*h}
    initial: {x: 1, s: 0.3, h: 0.3}
    run: {until: 400, discard: 200}
    analyses:
      branch: {vary: K, from: 2, to: 4}
  expect:
  - at: branch.otherPoints
    value:
    - {kind: hopf, value: 3.00001500002}
    rel: 1.0e-05

- name: budworm-folds-with-fast-birds
  about: Ludwig's budworm, where the birds' attention p follows x^2/(1 + x^2) fast. The equilibria are those of the classical model, with folds at the extremes
    of r = x/((1 + x^2)(1 - x/10))
  scenario:
    model:
      parameters: {r: 0.3}
      equations: {x: r*x*(1 - x/10) - p, p: 1000000*(x^2/(1 + x^2) - p)}
    initial: {x: 0.3, p: 0.1}
    run: {until: 400, discard: 200}
    analyses:
      branch: {vary: r, from: 0.3, to: 0.7}
  expect:
  - at: branch.points
    value:
    - {kind: fold, value: 0.559525012446}
    - {kind: fold, value: 0.383970731627}
    rel: 1.0e-05

- name: waning-immunity-roots
  about: SIRS in years with ten years of immunity and five days of illness; the endemic state in closed form, its rightmost root by Newton's method on the
    quadratic quasi-polynomial from 20,000 starts
  scenario:
    model:
      parameters: {beta: 500, g: 73, m: 0.02, w: 10}
      equations: {S: m - beta*S*I - m*S + g*exp(-m*w)*I(t - w), I: beta*S*I - (g + m)*I, R: g*I - g*exp(-m*w)*I(t - w) - m*R}
    initial: {S: 0.2, I: 0.001, R: 0.799}
    analyses: [equilibria]
  expect:
  - at: equilibria
    value:
    - state: {S: 0.14604, I: 0.00128873799004}
      stable: false
    - state: {S: 1, I: 0}
      stable: false
    rel: 1.0e-06
    order: some

- name: hopf-in-the-delay
  about: Hutchinson's Hopf point is at tau = pi/2
  scenario:
    model:
      parameters: {tau: 1}
      equations: {x: x*(1 - x(t - tau))}
    initial: {x: 0.5}
    run: {until: 200, discard: 100}
    analyses:
      branch: {vary: tau, from: 1, to: 2}
  expect:
  - at: branch.otherPoints
    value:
    - {kind: hopf, value: 1.57079632679}
    rel: 1.0e-05

- name: hopf-points-along-a-long-delay
  about: Hutchinson has one at each pi/2 + 2 pi k, and the delay may start at 0
  scenario:
    model:
      parameters: {tau: 1}
      equations: {x: x*(1 - x(t - tau))}
    initial: {x: 0.5}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: tau, from: 0, to: 16}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 1.57079632679}, {kind: hopf, value: 7.85398163397}, {kind: hopf, value: 14.1371669412}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: hopf-of-blowflies
  about: the classical formula, with b = 1 - ln 20
  scenario:
    model:
      parameters: {tau: 1}
      equations: {x: 20*x(t - tau)*exp(-x(t - tau)) - x}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: tau, from: 0.3, to: 3}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 1.21336608028}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: hopf-with-a-delay-and-a-fast-variable
  about: y follows x within 1/2000, which adds as much to the delay
  scenario:
    model:
      parameters: {r: 1}
      equations: {x: r*x*(1 - y(t - 1)), y: 2000*(x - y)}
    initial: {x: 0.5, y: 0.5}
    run: {until: 60, discard: 30}
    analyses: {branch: {vary: r, from: 1, to: 2}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 1.57001132113}], rel: 1.0e-5}
  - {at: branch.end, value: arrived}

- name: folds-with-a-delay
  about: p = x^3 - x turns at 2/27^0.5, whatever the delay
  scenario:
    model:
      parameters: {p: 0}
      equations: {x: p + x(t - 0.5) - x^3}
      nonNegative: false
    initial: {x: -1.5}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: p, from: -1, to: 1}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 0.38490017946}, {kind: fold, value: -0.38490017946}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: hopf-in-a-closed-population-with-a-delay
  about: S + I + w I keeps its first value; the crossing by Newton on the quasi-polynomial
  scenario:
    model:
      parameters: {w: 1}
      equations: {S: I(t - w) - 3*S*I, I: 3*S*I - I}
    initial: {S: 0.99, I: 0.01}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: w, from: 1, to: 7}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 5.30157609}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: hopf-in-a-closed-population-with-a-history
  about: the same without infection before the start, and with the immune
  scenario:
    model:
      parameters: {w: 1}
      equations: {S: I(t - w) - 3*S*I, I: 3*S*I - I, R: I - I(t - w)}
    initial: {S: 0.99, I: 0.01, R: 0}
    history: {I: 0}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: w, from: 1, to: 7}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 5.46081609}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: invasion-of-a-delayed-stage
  about: the absent species grows from b exp(-1) = 0.5 on
  scenario:
    model:
      parameters: {b: 1}
      equations: {x: x*(1 - x - y), y: b*exp(-1)*x(t - 2)*y(t - 2) - 0.5*y}
    initial: {x: 0.5, y: 0.1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: b, from: 0.5, to: 2}}
  expect:
  - {at: branch.otherPoints, value: [{kind: branch, value: 1.35914091423}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: a-delayed-cycle-is-not-followed
  about: Hutchinson cycles at a delay of 2
  scenario:
    model:
      parameters: {tau: 1}
      equations: {x: x*(1 - x(t - tau))}
    initial: {x: 0.5}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: tau, from: 2, to: 1}}
  expect:
  - {at: branch.orbit, value: []}

- name: branch-from-a-switch
  about: it starts while it slides, and leaves at K = 4
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: 'x*(1 - x/K) - if(x > 4, 0.5, 0)*x'}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 6, to: 2}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-from-one-edge-of-a-switch-to-the-other
  about: both ends are corners
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: 'x*(1 - x/K) - if(x > 4, 0.5, 0)*x'}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 4, to: 8}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: folds-at-a-switch-that-repels
  about: x = a below 2 and x = a + 1 above, joined by unstable sliding
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: 'a - x + if(x > 2, 1, 0)'}
    initial: {x: 0.1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: 0.5, to: 3}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 2}, {kind: fold, value: 1}], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: folds-at-corners
  about: a continuous rate, whose slope is 2 between x = 1 and 2
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: 'a - x + 3*min(max(x - 1, 0), 1)'}
    initial: {x: 0.1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: -2, to: 2}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 1}, {kind: fold, value: -1}], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: folds-at-corners-written-with-if
  about: the same rate
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: 'a - x + if(x > 1, if(x > 2, 3, 3*(x - 1)), 0)'}
    initial: {x: 0.1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: -2, to: 2}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 1}, {kind: fold, value: -1}], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-along-a-moving-threshold
  about: the threshold itself moves, through two switches
  scenario:
    model:
      parameters: {h: 1}
      equations: {x: 'x*(1 - x/1e6) - if(x > h, 0.3, 0)*x - if(x > 2*h, 0.3, 0)*x'}
    initial: {x: 1000}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: h, from: 2000000, to: 1000}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-over-a-jump-in-the-parameter
  about: the equilibrium leaps from a to a + 5
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: 'a - x + if(a > 2, 5, 0)'}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: 1, to: 3}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: invasion-while-sliding
  about: the share of spraying is 2 - 8/K, and the absent species grows at that less 0.5
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: 'x*(1 - x/K) - if(x > 4, 0.5, 0)*x', y: 'y*(if(x > 4, 1, 0) - 0.5)'}
    initial: {x: 1, y: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 2, to: 12}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [{kind: branch, value: 5.33333333333}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: stability-that-changes-at-a-corner
  about: the trace jumps from -1 to 1 at x = 1
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: '2*max(x - 1, 0) - x - y + 5', y: x - a}
    initial: {x: 0.5, y: 4}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: 0.5, to: 2}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [{kind: border, value: 1}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: a-narrow-window-of-instability
  about: the trace is positive within 0.01 of a = 3.3
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: (1e-4 - (a - 3.3)^2)*(x - 5) - y + 5, y: x - 5}
    initial: {x: 4, y: 4}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: 2, to: 12}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 3.29}, {kind: hopf, value: 3.31}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: folds-near-a-cusp
  about: they lie at 2 (0.001/3)^1.5 from 1
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: a - 1 + 0.001*(x - 5) - (x - 5)^3}
    initial: {x: 4}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: 0, to: 2}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 1.00001217161}, {kind: fold, value: 0.999987828388}], rel: 1.0e-9}
  - {at: branch.end, value: arrived}

- name: hopf-with-handling-a-million-times-as-fast
  about: the eigenvalues in higher precision
  scenario:
    model:
      parameters: {K: 2, f: 1.0e+6}
      equations: {x: x*(1 - x/K) - x*s, s: f*(h - x*s) + h - 0.5*s, h: -f*(h - x*s) - 0.5*h}
    initial: {x: 1, s: 0.3, h: 0.3}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 2, to: 4}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 3.0000015}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: hopf-beside-a-very-slow-variable
  about: Rosenzweig and MacArthur at K = 3, beside a variable that takes a million days
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: x*(1 - x/K) - x*y/(1 + x), y: y*x/(1 + x) - 0.5*y, z: 1e-6*(x - z)}
    initial: {x: 1, y: 1, z: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 2, to: 4}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 3}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-of-immigration-from-nothing
  about: the species is absent at the start alone
  scenario:
    model:
      parameters: {m: 0}
      equations: {x: m - x - x^2}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: m, from: 0, to: 2}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-to-the-end-of-an-infection
  about: R0 is b/1.1/1.1
  scenario:
    model:
      parameters: {b: 3}
      nonNegative: true
      equations: {S: 0.1 - 0.1*S - b*S*I, E: b*S*I - 1.1*E, I: E - 1.1*I}
    initial: {S: 0.5, E: 0.1, I: 0.1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: b, from: 3, to: 0.5}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.end, value: extinction}

- name: branch-of-a-parameter-that-an-event-halves
  about: its first value is meant, so the Hopf point at K = 3 comes at 6
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: x*(1 - x/K) - x*y/(1 + x), y: y*x/(1 + x) - 0.5*y, c: x}
      pulses: [{name: drought, when: t >= 1, set: {K: 0.5*K}}]
    initial: {x: 1, y: 1, c: 0}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 4, to: 8}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 6}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-of-a-parameter-that-a-threshold-halves
  about: the same, set off by a variable that decays
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: x*(1 - x/K) - x*y/(1 + x), y: y*x/(1 + x) - 0.5*y, c: -c}
      pulses: [{name: drought, when: c <= 0.5, set: {K: 0.5*K}}]
    initial: {x: 1, y: 1, c: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 4, to: 8}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 6}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-of-an-orbit-with-resistance
  about: the kill tends to 0.2, and the Ricker map flips at r + ln 0.8 = 2
  scenario:
    model:
      parameters: {r: 1, p: 0.9}
      equations: {x: 0}
      period: 1
      pulses: [{name: year, phase: 1, set: {x: (1 - p)*x*exp(r - x), p: 0.2 + 0.9*(p - 0.2)}}]
    initial: {x: 1}
    run: {periods: 600, discard: 400}
    analyses: {branch: {vary: r, from: 1.5, to: 2.5}}
  expect:
  - {at: branch.points, value: [{kind: flip, value: 2.22314355131}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-of-an-orbit-after-a-change-for-good
  about: the Ricker map flips where half of the first r is 2
  scenario:
    model:
      parameters: {r: 1}
      equations: {x: 0}
      period: 1
      pulses: [{name: year, phase: 1, set: {x: x*exp(r - x)}}, {name: change, phase: 0.5, until: 1, set: {r: r/2}}]
    initial: {x: 1}
    run: {periods: 200, discard: 100}
    analyses: {branch: {vary: r, from: 3, to: 5}}
  expect:
  - {at: branch.points, value: [{kind: flip, value: 4}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: roots-with-a-fast-decay
  about: the branches of Lambert's function
  scenario:
    model:
      equations: {x: -10000*x + -9000*x(t - 1)}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.0.eigenvalues, value: [{re: -0.10535002993856324, im: 3.141278522438509}, {re: -0.10535002993856324, im: -3.141278522438509}, {re: -0.10535042461197008, im: 9.423835567563449}, {re: -0.10535042461197008, im: -9.423835567563449}], rel: 1.0e-7}

- name: roots-with-fast-births
  about: the branches of Lambert's function
  scenario:
    model:
      equations: {x: -1000*x + 2000*x(t - 5)}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.0.eigenvalues, value: [{re: 0.13860171768942564, im: 0.0}, {re: 0.13860155991426382, im: 1.2563858192268114}, {re: 0.13860155991426382, im: -1.2563858192268114}, {re: 0.13860108659048365, im: 2.5127716392461776}, {re: 0.13860108659048365, im: -2.5127716392461776}], rel: 1.0e-7}

- name: roots-with-fast-growth
  about: the branches of Lambert's function
  scenario:
    model:
      equations: {x: 400*x + -1*x(t - 10)}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.0.eigenvalues, value: [{re: 400.0, im: 0.0}, {re: -0.5992961666282213, im: 0.0}, {re: -0.5992962897214511, im: 0.6284754143931429}, {re: -0.5992962897214511, im: -0.6284754143931429}], rel: 1.0e-7}

- name: roots-with-a-long-delay
  about: the branches of Lambert's function
  scenario:
    model:
      equations: {x: -1*x + -50*x(t - 20)}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.0.eigenvalues, value: [{re: 0.18664436780427396, im: 0.15076107232492444}, {re: 0.18664436780427396, im: -0.15076107232492444}, {re: 0.18375058355396234, im: 0.45296573659648287}, {re: 0.18375058355396234, im: -0.45296573659648287}], rel: 1.0e-7}

- name: roots-with-a-short-delay
  about: the branches of Lambert's function
  scenario:
    model:
      equations: {x: 0*x + -1*x(t - 0.0001)}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.0.eigenvalues, value: [{re: -1.000100015002667, im: 0.0}, {re: -116671.14532566354, im: 0.0}, {re: -118235.08372487243, im: 68054.6081842002}, {re: -118235.08372487243, im: -68054.6081842002}], rel: 1.0e-7}

- name: roots-of-a-fast-oscillator-with-a-long-delay
  about: the feedback has a gain of 3 at the resonance, at 100 radians a day, and nowhere else
  scenario:
    model:
      equations: {x: -x - 100*y + 6*x(t - 10), y: 100*x - y}
    initial: {x: 1, y: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.0.stable, value: false}

- name: equilibria-with-a-delay-of-0
  about: the sliding state is stable, as without the delay
  scenario:
    model:
      parameters: {tau: 0}
      equations: {x: 'x*(1 - x(t - tau)/6) - if(x > 4, 0.5, 0)*x'}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria, value: [{stable: false}, {state: {x: 4}, stable: true, sliding: true}], rel: 1.0e-9}

- name: equilibria-with-a-delay-after-a-listed-change
  about: r falls below pi/2 for good
  scenario:
    model:
      parameters: {r: 2}
      equations: {x: r*x*(1 - x(t - 1))}
      pulses: [{name: change, times: [10], set: {r: r/2}}]
    initial: {x: 0.5}
    analyses: [equilibria]
  expect:
  - {at: equilibria, value: [{stable: false}, {stable: true}]}

- name: equilibria-after-changes-that-end
  about: three halvings leave r = 1
  scenario:
    model:
      parameters: {r: 8}
      equations: {x: x*(r - x)}
      period: 1
      pulses: [{name: change, phase: 1, until: 3, set: {r: r/2}}]
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria, value: [{state: {x: 0}}, {state: {x: 1}, eigenvalues: [{re: -1}], stable: true, isolated: true}], rel: 1.0e-9}

- name: equilibria-without-pulses-that-go-on-setting-a-parameter
  about: it keeps its first value
  scenario:
    model:
      parameters: {r: 8}
      equations: {x: x*(r - x)}
      period: 1
      pulses: [{name: change, phase: 1, set: {r: r/2}}]
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria, value: [{state: {x: 0}}, {state: {x: 8}, eigenvalues: [{re: -8}], stable: true}], rel: 1.0e-9}

- name: equilibria-of-a-rate-that-grows-for-ever
  about: there is no long run
  scenario:
    model:
      equations: {x: x*(t - x)}
    initial: {x: 1}
    analyses: [equilibria]
  expect:
  - {at: equilibria.error, value: 'The equations change with time, so they have no equilibria. Set the forcing to 0.'}

- name: branch-of-an-orbit-after-a-threshold-has-set-a-parameter
  about: the Ricker map flips where half of the first r is 2
  scenario:
    model:
      parameters: {r: 1}
      equations: {x: 0, c: -c}
      period: 1
      pulses: [{name: year, phase: 1, set: {x: x*exp(r - x)}}, {name: change, when: c <= 0.5, set: {r: r/2}}]
    initial: {x: 1, c: 1}
    run: {periods: 200, discard: 100}
    analyses: {branch: {vary: r, from: 3, to: 5}}
  expect:
  - {at: branch.points, value: [{kind: flip, value: 4}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: hopf-in-the-delay-of-a-model-with-a-period
  about: nothing reads the period
  scenario:
    model:
      parameters: {tau: 1}
      period: 1
      equations: {x: x*(1 - x(t - tau))}
    initial: {x: 0.5}
    run: {periods: 200, discard: 100}
    analyses: {branch: {vary: tau, from: 1, to: 2}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 1.57079632679}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-of-a-closed-population-without-infection
  about: S = 1 is invaded from b = 1 on
  scenario:
    model:
      parameters: {b: 0.5}
      equations: {S: R - b*S*I, I: b*S*I - I, R: I - R}
    initial: {S: 0.9, I: 0.1, R: 0}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: b, from: 0.5, to: 3}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [{kind: branch, value: 1}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: branch-of-a-latent-infection-without-infection
  about: R0 is b/1.1/1.1
  scenario:
    model:
      parameters: {b: 3}
      equations: {S: 0.1 - 0.1*S - b*S*I, E: b*S*I - 1.1*E, I: E - 1.1*I}
    initial: {S: 0.5, E: 0.1, I: 0.1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: b, from: 0.5, to: 3}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [{kind: branch, value: 1.21}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: fold-of-a-guarded-harvest
  about: the yield is at most 1/4, and the unstable state then falls to 0
  scenario:
    model:
      parameters: {h: 0.1}
      equations: {x: 'x*(1 - x) - if(x > 0, h, 0)'}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: h, from: 0.1, to: 0.5}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 0.25}], rel: 1.0e-6}
  - {at: branch.end, value: returned}

- name: hopf-at-the-origin-with-a-delay
  about: a tau = pi/2
  scenario:
    model:
      parameters: {a: 1}
      nonNegative: false
      equations: {x: -a*x(t - 1)}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: a, from: 1, to: 2}}
  expect:
  - {at: branch.otherPoints, value: [{kind: hopf, value: 1.57079632679}], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: a-switch-that-does-not-act-on-what-it-watches
  about: the switch watches x and acts on y
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: x*(1 - x/K) - x*y, y: 'y*(x - 0.5 - y) + if(x > 1, 0.3, 0)*y'}
    initial: {x: 1, y: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 1, to: 20}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: two-patches-that-slide-at-once
  scenario:
    model:
      parameters: {K: 2}
      equations: {x: 'x*(1 - x/K) - if(x > 4, 0.5, 0)*x + 0.1*(y - x)', y: 'y*(1 - y/K) - if(y > 4, 0.5, 0)*y + 0.1*(x - y)'}
    initial: {x: 1, y: 2}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: K, from: 2, to: 12}}
  expect:
  - {at: branch.points, value: [], rel: 1.0e-6}
  - {at: branch.otherPoints, value: [], rel: 1.0e-6}
  - {at: branch.end, value: arrived}

- name: budworm-downwards-with-a-huge-capacity
  scenario:
    model:
      parameters: {r: 2}
      equations: {x: r*x*(1 - x/10000) - x^2/(1 + x^2)}
    initial: {x: 1}
    run: {until: 400, discard: 200}
    analyses: {branch: {vary: r, from: 1, to: 0.0001}}
  expect:
  - {at: branch.points, value: [{kind: fold, value: 0.0004}, {kind: fold, value: 0.50005}], rel: 1.0e-4}
  - {at: branch.end, value: arrived}
