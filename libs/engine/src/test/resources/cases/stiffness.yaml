# Stiff models. The values are closed forms, or those of the Bari test set for initial value problems.
- name: van-der-pol
  about: Slow drifts and sudden jumps, so that the method is taken up and dropped again and again.
  scenario:
    model:
      equations: {x: v, v: 1000*(1 - x^2)*v - x}
    initial: {x: 2, v: 0}
    run: {until: 2000}
  expect:
  - {at: final, value: {x: 1.706167732170469, v: -8.928097010248125e-4}, rel: 1.0e-7}

- name: oregonator
  scenario:
    model:
      equations:
        a: 77.27*(b + a*(1 - 8.375e-6*a - b))
        b: (c - (1 + a)*b)/77.27
        c: 0.161*(a - c)
    initial: {a: 1, b: 2, c: 3}
    run: {until: 360}
  expect:
  - {at: final, value: {a: 1.000814870318523, b: 1228.178521549917, c: 132.0554942846706}, rel: 1.0e-7}

- name: fast-follower-of-a-forcing
  about: x is cos(t) + sin(t)/f, to within 1/f^2.
  scenario:
    model:
      parameters: {f: 1}
      equations: {x: -f*(x - cos(t))}
    initial: {x: 0}
    sweep: {f: [1.0e+6, 1.0e+12]}
    run: {until: 100}
  expect:
  - {at: final.x, value: 0.8623183659220428, rel: 1.0e-8}
  - {point: 1, at: final.x, value: 0.8623188722876839, rel: 1.0e-8}

- name: threshold-on-a-fast-species
  about: s lags x by 1/f, so that the pulse comes every ln(2 + 2/f).
  scenario:
    model:
      equations: {x: x, s: 1e7*(x - s)}
      pulses: [{name: cull, when: s >= 2, set: {x: 1, s: 0}}]
    initial: {x: 1, s: 0}
    run: {until: 10}
    analyses: {range: {}, attractor: {}}
  expect:
  - {at: pulses.cull, value: 14}
  - {at: final.x, value: 1.3443868992784254, rel: 1.0e-8}
  - {at: range.x.max, value: 2.0000002, rel: 1.0e-9}
  - {at: attractor.duration, value: 0.6931472805599403, rel: 1.0e-8}

- name: tiny-pest-in-a-stiff-model
  about: The pest falls by 3 e-folds a day for 1,000 days, and its fast shadow with it.
  scenario:
    model:
      equations: {x: -3*x, s: 1e8*(2*x - s)}
    initial: {x: 1, s: 0}
    run: {until: 1000}
  expect:
  - {at: finalLog10.x, value: -1302.8834457097553, abs: 1.0e-6}
  - {at: finalLog10.s, value: -1302.5824157010625, abs: 1.0e-6}

- name: exponents-of-a-stiff-model
  about: The Jacobian is triangular. The logistic pest has the exponent -(r + ln(1/2)/T), the residue -f.
  scenario:
    model:
      equations: {x: x*(1 - x), s: 1e6*(x - s)}
      period: 2
      pulses: [{name: spray, phase: 1, set: {x: 0.5*x}}]
      pests: [x]
    initial: {x: 0.3, s: 0}
    run: {periods: 200, discard: 100}
    analyses: [lyapunov, attractor, stability, invasion]
  expect:
  - {at: lyapunov.exponents, value: [-0.6534264097200273, -1.0e+6], rel: 1.0e-5}
  - {at: attractor.multipliers.0.re, value: 0.2706705664732254, rel: 1.0e-7}
  - {at: stability.pestFree.invasion.x, value: 1.3068528194400546, rel: 1.0e-8}

- name: pest-that-hops-between-two-patches
  about: With fast movement it grows at the mean of the two rates, 0.4, to within 1/f.
  scenario:
    model:
      parameters: {p: 0.5, f: 1.0e+7}
      equations: {a: a*(1 - a) + f*(b - a), b: b*(-0.2 - b) + f*(a - b)}
      period: 3
      pulses: [{name: spray, phase: 1, set: {a: p*a, b: p*b}}]
      pests: [a, b]
    initial: {a: 1, b: 0}
    run: {periods: 100, discard: 60}
    analyses:
      stability: {}
      attractor: {}
      threshold: {vary: p, from: 0.1, to: 0.9}
      reproduction: {births: {a: a}}
      branch: {vary: p, from: 0.5, to: 0.8}
  expect:
  - {at: stability.pestFree.multipliers.0.re, value: 1.6600584613682736, rel: 1.0e-6}
  - {at: attractor.multipliers.0.re, value: 0.6023884238244043, rel: 1.0e-6}
  - {at: threshold.pest-free, value: [0.30119421191220214], rel: 1.0e-6}
  - {at: reproduction.R0, value: 1.510350156916608, rel: 1.0e-6}

- name: sliding-beside-a-fast-species
  scenario:
    model:
      equations: {x: "x*(1 - if(x > 2, 3, 0))", s: 1e7*(x + sin(t) - s)}
    initial: {x: 1, s: 0}
    run: {until: 50}
  expect:
  - {at: final, value: {x: 2, s: 1.7376250497994683}, rel: 1.0e-8}

- name: chaos-beside-a-fast-species
  about: Lorenz's exponents are 0.906, 0 and -14.57.
  scenario:
    model:
      equations: {x: 10*(y - x), y: x*(28 - s) - y, z: x*y - 8/3*z, s: 1e7*(z - s)}
    initial: {x: 1, y: 1, z: 20, s: 20}
    run: {until: 600, discard: 100, tolerance: 1.0e-6}
    analyses: [lyapunov]
  expect:
  - {at: lyapunov.exponents.0, value: 0.906, abs: 0.06}
  - {at: lyapunov.exponents.1, value: 0, abs: 0.02}
  - {at: lyapunov.exponents.2, value: -14.57, abs: 0.06}
  - {at: lyapunov.exponents.3, value: -1.0e+7, rel: 1.0e-5}

- name: fast-decay-then-fast-growth
  about: A long stiff step would damp the growth that sets in. The integral of the rate is 0.
  scenario:
    model:
      equations: {x: 1e4*x*(t - 50)*(1 - 0*x), s: 1e7*(1 - s)}
    initial: {x: 1, s: 0}
    run: {until: 100}
  expect:
  - {at: finalLog10.x, value: 0, abs: 1.0e-3}

- name: peak-within-a-transient
  about: After each dose b rises to 1/4 and is gone again within a millionth of the period.
  scenario:
    model:
      equations: {a: 1e7*(1 - a), b: 1e7*(a - 1) - 2e7*(b - 1), n: 0}
      period: 1
      pulses:
      - {name: dose, phase: 0.5, set: {a: a + 1}}
      - {name: alarm, when: b >= 1.2, set: {n: n + 1}}
    initial: {a: 1, b: 1, n: 0}
    run: {periods: 20, discard: 10}
    analyses: [range]
  expect:
  - {at: pulses.alarm, value: 20}
  - {at: range.b.max, value: 1.25, rel: 1.0e-8}

- name: two-fast-species-and-a-pulse
  about: The Jacobian is triangular, and the pulse mixes the slow direction with both fast ones.
  scenario:
    model:
      equations: {x: x*(1 - x), s: 1e6*(x - s), u: 3e6*(s - u)}
      period: 2
      pulses: [{name: spray, phase: 1, set: {x: 0.5*x, u: 2*u}}]
    initial: {x: 0.3, s: 0, u: 0}
    run: {periods: 100, discard: 60}
    analyses: [lyapunov]
  expect:
  - {at: lyapunov.exponents, value: [-0.6534264097200273, -1.0e+6, -3.0e+6], rel: 1.0e-3}

- name: doses-through-gut-and-blood
  about: the system is triangular; slower rates, which the explicit method takes
  scenario:
    model:
      equations: {x: x*(0.3 - x/10 - 20*b), g: -50*g, b: 50*g - 20*b}
      period: 40
      pulses: [{name: dose, phase: 0, set: {g: g + 1}}]
    initial: {x: 1, g: 0, b: 0}
    run: {periods: 60, discard: 20}
    analyses: [lyapunov]
  expect: [{at: lyapunov.exponents, value: [-0.275, -20, -50], rel: 0.002}]

- name: one-very-fast-residue
  scenario:
    model:
      equations: {c: -100000*c, x: x*(0.3 - x/10 - 100000*c)}
      period: 7
      pulses: [{name: dose, phase: 0.5, set: {c: c + 1}}]
    initial: {x: 1, c: 1}
    run: {periods: 100, discard: 40}
    analyses: [lyapunov]
  expect: [{at: lyapunov.exponents, value: [-0.157142857143, -100000], rel: 0.002}]

- name: fast-exchange-with-the-tissue
  about: the eigenvalues of the exchange are -500 and -2500
  scenario:
    model:
      equations: {x: x*(0.3 - x/10 - 833.333333333*b), b: 1000*u - 1500*b, u: 1000*b - 1500*u}
      period: 7
      pulses: [{name: dose, phase: 0, set: {b: b + 1}}]
    initial: {x: 1, u: 0, b: 0}
    run: {periods: 100, discard: 40}
    analyses: [lyapunov]
  expect: [{at: lyapunov.exponents, value: [-0.157142857143, -500, -2500], rel: 0.002}]

- name: fast-exponents
  about: 'the system is triangular: gut and blood decay at 2000 and 500, and the pest has the logistic exponent -(0.3 - 1/7)'
  scenario:
    model:
      equations: {x: x*(0.3 - x/10 - 500*b), g: -2000*g, b: 2000*g - 500*b}
      period: 7
      pulses:
      - name: dose
        phase: 0
        set: {g: g + 1}
    initial: {x: 1, g: 0, b: 0}
    run: {periods: 100, discard: 40}
    analyses: [lyapunov]
  expect:
  - at: lyapunov.exponents
    value: [-0.157142857143, -500, -2000]
    rel: 0.002
