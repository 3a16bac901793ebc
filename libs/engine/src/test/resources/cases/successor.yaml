- name: successor-map
  about: SciPy's events
  scenario:
    model:
      parameters: {mu: 2.0}
      equations: {x: x*(1 - x/10 - y), y: y*(0.3*x - 0.6)}
      pulses:
      - name: control
        when: x >= 1
        set: {x: 0.7*x, y: y + mu}
    initial: {x: 0.5, y: 0.5}
    analyses:
      successor: {pulse: control, vary: y, from: 0, to: 0.8, points: 9}
  expect:
  - at: successor.map.4
    value: {value: 0.4, next: 0.2186298234627, time: 4.998731448586}
    rel: 1.0e-06
  - at: successor.orbits
    value:
    - order: 1
      values: [0.2448950785668]
      duration: 4.723396905349
      multiplier: -0.1781697081676
      stable: true
    rel: 1.0e-05

- name: successor-order-two
  about: 'the logistic map between firings: an unstable orbit of order 1, and a stable one of order 2, listed once'
  scenario:
    model:
      parameters: {r: 3.2}
      equations: {x: 1, y: 0}
      pulses:
      - name: reset
        when: x >= 2
        set: {x: 0, y: r*y*(1 - y)}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {pulse: reset, vary: y, from: 0.1, to: 0.95}
  expect:
  - at: successor.orbits
    value:
    - order: 1
      values: [0.6875]
      multiplier: -1.2
      stable: false
    - order: 2
      values: [0.5130445095326, 0.7994554904674]
      duration: 4
      multiplier: 0.16
      stable: true
    rel: 1.0e-06

- name: successor-never-returns
  about: x tends to y, so from y < 1 it never comes back
  scenario:
    model:
      equations: {x: y - x, y: 0}
      pulses:
      - name: reset
        when: x >= 1
        set: {x: 0, y: 0.5*y}
    initial: {x: 0, y: 3}
    analyses:
      successor: {pulse: reset, vary: y, from: 1.5, to: 4, points: 2}
  expect:
  - {at: successor.map.0.next, value: null}
  - at: successor.map.1
    value: {next: 2, time: 0.6931471805599}
    rel: 1.0e-06
  - at: successor.orbits
    value: []

- name: a-jump-over-the-diagonal-is-no-orbit
  about: the order-2 orbit solves y = (y/2 + 0.6)/2 + 0.1
  scenario:
    model:
      equations: {x: 1, y: 0}
      pulses:
      - {name: reset, when: x >= 1, set: {x: 0, y: "y/2 + 0.6 - 0.5*floor(y + 0.3)"}}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {vary: y, from: 0, to: 1}
  expect:
  - {at: successor.jumps, value: [0.7], rel: 1.0e-6}
  - {at: successor.orbits, value: [{order: 2, values: [0.5333333333, 0.8666666667], multiplier: 0.25}], rel: 1.0e-6}

- name: two-orbits-within-one-cell
  about: near a fold
  scenario:
    model:
      equations: {x: 1, y: 0}
      pulses:
      - {name: reset, when: x >= 1, set: {x: 0, y: "y + (y - 0.5012)^2 - 1e-8"}}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {vary: y, from: 0.1, to: 0.9}
  expect:
  - {at: successor.orbits, value: [{values: [0.5011], stable: true}, {values: [0.5013], stable: false}], rel: 1.0e-6}

- name: an-orbit-at-zero-and-a-tiny-one
  about: Beverton and Holt
  scenario:
    model:
      equations: {x: 1, y: 0}
      pulses:
      - {name: reset, when: x >= 1, set: {x: 0, y: "2*y/(1 + 1e6*y)"}}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {vary: y, from: 0, to: 1}
  expect:
  - {at: successor.orbits, value: [{values: [0], stable: false, multiplier: 2}, {values: [1.0e-6], multiplier: 0.5}], rel: 1.0e-5}

- name: a-family-is-not-listed
  about: every value has order 2
  scenario:
    model:
      equations: {x: 1, y: 0}
      pulses:
      - {name: reset, when: x >= 1, set: {x: 0, y: "1 - y"}}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {vary: y, from: 0, to: 1}
  expect:
  - {at: successor.families, value: [2]}
  - {at: successor.orbits, value: [{values: [0.5], stable: null}], rel: 1.0e-6}

- name: pulses-on-one-threshold-fire-together
  about: and one on a lower threshold fires once on the way
  scenario:
    model:
      equations: {x: 1, y: 0}
      pulses:
      - {name: release, when: x > 1, set: {y: y + 2}}
      - {name: reset, when: x >= 1, set: {x: 0, y: "y/2"}}
      - {name: early, when: x >= 0.5, set: {y: y + 1}}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {vary: y, pulse: reset, from: 0, to: 9}
  expect:
  - {at: successor.orbits, value: [{values: [4], multiplier: 0.5, duration: 1}], rel: 1.0e-6}

- name: a-calendar-is-refused
  about: the state alone must decide
  scenario:
    model:
      equations: {x: 1, y: 0}
      pulses:
      - {name: reset, when: x >= 1, set: {x: 0, y: "y/2"}}
      - {name: once, times: [3], set: {y: 2*y}}
    initial: {x: 0, y: 0.3}
    analyses:
      successor: {vary: y, from: 0, to: 1}
  expect:
  - refused: [calendar]

- name: a-sloping-threshold-and-a-tally
  about: y halves and gains 1 at each firing, and x climbs from 0 to 5 - y
  scenario:
    model:
      equations: {x: 1, y: 0, cost: 0}
      pulses:
      - {name: reset, when: x + y >= 5, set: {x: 0, y: y/2 + 1, cost: cost + 1}}
    initial: {x: 0, y: 1, cost: 0}
    analyses:
      successor: {vary: x, from: 0.5, to: 4.5}
  expect:
  - {at: successor.orbits, value: [{values: [3], duration: 3, multiplier: 0.5}], rel: 1.0e-6}

- name: lotka-volterra-has-an-unstable-orbit-of-order-two
  about: from the first integral x - ln x + y - ln y, on a grid of 5e-5
  scenario:
    model:
      equations: {x: x*(1 - y), y: y*(x - 1)}
      outputs: {both: x + y}
      pulses: [{name: treat, when: x >= 1.5, set: {x: 0.6*x, y: y + 0.9}}]
    initial: {x: 0.5, y: 0.5}
    analyses: {successor: {vary: y, from: 0.62, to: 0.85}}
  expect:
  - {at: successor.orbits, value: [{values: [0.72015], stable: true}, {values: [0.6583, 0.7908], stable: false}], abs: 5.0e-5}

- name: successor-slow-regrowth
  about: a dose of 80 kills by exp(-0.5*80/20), and regrowth at 0.003 a day takes 2/0.003 days; the residue is gone by then, so this is a stable orbit
  scenario:
    model:
      equations: {x: x*(0.003 - 0.5*c), c: -20*c}
      pulses:
      - name: dose
        when: x >= 100
        set: {x: 0.999*x, c: c + 80}
    initial: {x: 10, c: 0}
    analyses:
      successor: {vary: c, from: 0, to: 80}
  expect:
  - at: successor.orbits
    value:
    - {order: 1, duration: 667.000166778, stable: true}
    rel: 1.0e-06

- name: successor-sir-with-recovered
  about: R is read by no other species, so the map is that of S and I; without infection the cycle lasts ln(0.95/0.8)/0.1
  scenario:
    model:
      equations: {S: 0.1 - 0.1*S - 4*S*I, I: 4*S*I - 1.1*I, R: I - 0.1*R}
      pulses:
      - name: vaccinate
        when: S >= 0.2
        set: {S: 0.25*S, R: R + 0.75*S}
    initial: {S: 0.1, I: 0.01, R: 0.89}
    analyses:
      successor: {vary: I, from: 0, to: 0.05}
  expect:
  - at: successor.orbits
    value:
    - order: 1
      values: [0]
      duration: 1.71850256927
      stable: true
    rel: 1.0e-06

- name: successor-after-a-deep-kill
  about: the dose kills by exp(-200), so regrowth takes 200/0.0001 days
  scenario:
    model:
      equations: {x: x*(0.0001 - 50*c), c: -20*c}
      pulses: [{name: dose, when: x >= 100, set: {x: 0.5*x, c: c + 80}}]
    initial: {x: 10, c: 0}
    analyses: {successor: {vary: c, from: 0, to: 80, points: 5}}
  expect: [{at: successor.orbits, value: [{order: 1, duration: 2006931.47181, stable: true}], rel: 1.0e-6}]

- name: successor-while-an-enemy-fades-slowly
  about: both fall at first; an orbit has y = 2/(1 - exp(-T/10000)) after the release, and T = 20000 + ln 2
  scenario:
    model:
      equations: {x: x*(1 - y), y: -y/10000}
      pulses: [{name: release, when: x >= 1, set: {x: 0.5*x, y: y + 2}}]
    initial: {x: 0.5, y: 0}
    analyses: {successor: {vary: y, from: 0, to: 0.9, points: 5}}
  expect: [{at: successor.orbits, value: [{order: 1, duration: 20000.6931472, stable: true}], rel: 1.0e-6}]

- name: successor-of-a-species-that-only-follows
  about: y is the varied one, and stays; z plays no part. With T = ln 2, y = (y + 1)/2
  scenario:
    model:
      equations: {x: x, y: -y, z: y - z}
      pests: [z]
      pulses: [{name: cut, when: x >= 1, set: {x: 0.5*x, y: y + 1}}]
    initial: {x: 0.5, y: 0, z: 1}
    analyses: {successor: {vary: y, from: 0, to: 3, points: 5}}
  expect: [{at: successor.orbits, value: [{values: [1], multiplier: 0.5}], rel: 1.0e-6}]
