- name: sobol-ishigami
  about: closed form
  scenario:
    model:
      parameters: {u: 0, v: 0, w: 0}
      equations: {x: sin(u) + 7*sin(v)^2 + 0.1*w^4*sin(u)}
    initial: {x: 0}
    run: {until: 1}
    analyses:
      sensitivity:
        of: final.x
        vary:
          u: [-pi, pi]
          v: [-pi, pi]
          w: [-pi, pi]
        samples: 2048
  expect:
  - at: sensitivity.first
    value: {u: 0.3139051911478, v: 0.44241114479, w: 0}
    abs: 0.03
  - at: sensitivity.total
    value: {u: 0.55758885521, v: 0.44241114479, w: 0.2436836640621}
    abs: 0.03

- name: prcc-of-growth
  about: partial rank correlations of r T + ln(1 - p) - mu/d, from 131,072 points
  scenario:
    model:
      parameters: {r: 0.5, d: 0.3, mu: 0.1, p: 0.1, c: 0.1}
      equations: {x: x*(r - x - y), y: y*(c*x - d)}
      period: 2
      pulses:
      - name: spray
        phase: 0.5
        set: {x: (1 - p)*x}
      - name: release
        phase: 1
        set: {y: y + mu}
      pests: [x]
    initial: {x: 1, y: 1}
    analyses:
      sensitivity:
        of: stability.pestFree.invasion.x
        vary:
          r: [0.5, 1.5]
          d: [0.3, 0.9]
          mu: [0.1, 1]
          p: [0.1, 0.6]
          c: [0.1, 0.3]
        samples: 2048
  expect:
  - at: sensitivity.prcc
    value: {r: 0.9438713002515, d: 0.8160433204833, mu: -0.9140617627585, p: -0.7346112379144, c: 9.729486449081e-07}
    abs: 0.04

- name: a-large-mean-does-not-hide-the-shares
  scenario:
    model: {parameters: {a: 0.5, b: 0.5}, equations: {x: "a + 2*b"}}
    initial: {x: 1}
    run: {until: 1}
    analyses:
      sensitivity: {of: "final.x + 1e6", vary: {a: [0, 1], b: [0, 1]}}
  expect:
  - {at: sensitivity.first, value: {a: 0.2, b: 0.8}, abs: 0.01}
  - {at: sensitivity.total, value: {a: 0.2, b: 0.8}, abs: 0.01}

- name: runs-that-blow-up-are-counted
  scenario:
    model: {parameters: {a: 0.5, b: 0.5}, equations: {x: "2*a*x^2"}}
    initial: {x: 1}
    run: {until: 1}
    analyses:
      sensitivity: {of: "1/final.x", vary: {a: [0, 1], b: [0, 1]}}
  expect:
  - {at: sensitivity.failed, value: 2048, abs: 4}
  - {at: sensitivity.total.b, value: 0, abs: 1.0e-9}

- name: a-constant-has-no-indices
  scenario:
    model: {parameters: {a: 0.5, b: 0.5}, equations: {x: "0"}}
    initial: {x: 1}
    run: {until: 1}
    analyses:
      sensitivity: {of: "final.x", vary: {a: [0, 1], b: [0, 1]}}
  expect:
  - {at: sensitivity.total.a, value: null}
  - {at: sensitivity.deviation, value: 0}

- name: no-run-gives-a-value
  scenario:
    model: {parameters: {a: 0.5, b: 0.5}, equations: {x: "a"}}
    initial: {x: 1}
    run: {until: 1}
    analyses:
      sensitivity: {of: "ln(-final.x)", vary: {a: [0, 1], b: [0, 1]}}
  expect:
  - {at: sensitivity.error, holds: [too few]}

- name: unknown-names-are-refused
  scenario:
    model: {parameters: {a: 0.5, b: 0.5}, equations: {x: "a"}}
    initial: {x: 1}
    run: {until: 1}
    analyses:
      sensitivity: {of: "final.z", vary: {c: [0, 1]}}
  expect:
  - refused: [final.z, c is not a parameter]

- name: the-end-of-a-chaotic-run-has-no-indices
  scenario:
    model:
      parameters: {r: 28}
      equations: {x: 10*(y - x), y: x*(r - z) - y, z: x*y - 8/3*z}
    initial: {x: 1, y: 1, z: 1}
    run: {until: 80}
    analyses:
      sensitivity: {of: final.z, vary: {r: [27, 29]}, samples: 64}
  expect:
  - {at: sensitivity.error, holds: [chaotic]}

- name: an-output-under-a-calendar-along-a-sweep
  scenario:
    model:
      parameters: {a: 0.5, b: 0.5, k: 1}
      equations: {x: a}
      outputs: {twice: 2*x}
      pulses: [{name: p, period: 0.4, phase: 1, until: 0.9, set: {x: x + k*b}}]
    initial: {x: 1}
    run: {until: 1}
    sweep: {k: [0.5, 1]}
    analyses: {sensitivity: {of: final.twice, vary: {a: [0, 1], b: [0, 1]}, samples: 256}}
  expect: [{at: sensitivity.total, value: {a: 0.5, b: 0.5}, abs: 0.02},{at: sensitivity.total, point: 1, value: {a: 0.2, b: 0.8}, abs: 0.02}]

- name: sensitivity-to-the-first-value-of-a-parameter-that-pulses-set
  about: x ends at 1.75 r + 3 s, so the variances are as 49 to 144
  scenario:
    model:
      parameters: {r: 1, s: 1}
      equations: {x: r + s}
      period: 1
      pulses: [{name: wear, phase: 1, set: {r: r/2}}]
    initial: {x: 0}
    run: {periods: 3}
    analyses: {sensitivity: {of: final.x, vary: {r: [0, 1], s: [0, 1]}}}
  expect: [{at: sensitivity.total.r, value: 0.253886, rel: 0.02}]
