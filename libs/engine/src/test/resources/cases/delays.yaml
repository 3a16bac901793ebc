# Models with delays. Values come from closed forms or from independent integrators.
- name: linear
  about: piecewise polynomials; the history is `initial` unless given
  scenario:
    model:
      parameters: {tau: 1.3}
      equations: {x: -x(t - tau)}
    initial: {x: 1}
    run: {until: 6}
  expect:
  - {at: final.x, value: 0.3019401666667, rel: 1.0e-07}

- name: history
  about: x = sin t solves it for ever
  scenario:
    model:
      equations: {x: -x(t - pi/2)}
    initial: {x: 0}
    history: {x: sin(t)}
    run: {until: 10}
  expect:
  - {at: final.x, value: -0.5440211108894, abs: 1.0e-07}

- name: jump-at-start
  about: '`initial` need not continue the history'
  scenario:
    model:
      equations: {x: x(t - 1)}
    initial: {x: 1}
    history: {x: 0}
    run: {until: 2.5}
  expect:
  - {at: final.x, value: 2.625, rel: 1.0e-08}

- name: sweep-the-delay
  about: no delay, one shorter than a step, echoes of each pulse, echoes on pulses, one longer than the run
  scenario:
    model:
      parameters: {r: 0.9, tau: 1}
      equations: {x: r*x*(1 - x(t - tau))}
      period: 1
      pulses:
      - name: harvest
        phase: 1
        set: {x: 0.7*x}
      pests: [x]
    initial: {x: 0.5}
    sweep:
      tau: [0, 0.02, 1.3, 2, 50]
    run: {periods: 12}
  expect:
  - {at: final.x, value: 0.4944727427431, rel: 1.0e-06}
  - {point: 1, at: final.x, value: 0.495246514574, rel: 1.0e-06}
  - {point: 2, at: final.x, value: 0.5043172498277, rel: 1.0e-06}
  - {point: 3, at: final.x, value: 0.5236523496804, rel: 1.0e-06}
  - {point: 4, at: final.x, value: 1.532274897413, rel: 1.0e-06}

- name: orbit-and-multipliers
  about: with tau = T the orbit is the logistic one, and its multipliers are exp(W(-G)) on the branches of Lambert's W
  scenario:
    model:
      parameters: {r: 0.9, tau: 1}
      equations: {x: r*x*(1 - x(t - tau))}
      period: 1
      pulses:
      - name: harvest
        phase: 1
        set: {x: 0.7*x}
      pests: [x]
    initial: {x: 0.5}
    run: {periods: 300, discard: 200}
    analyses: [attractor]
    parameters: {r: 0.9}
  expect:
  - {at: attractor.periods, value: 1}
  - {at: attractor.state.x, value: 0.4944646748785, rel: 1.0e-06}
  - at: attractor.multipliers
    value:
    - {re: 0.3104896841006, im: 0.3636745982575}
    - {re: 0.3104896841006, im: -0.3636745982575}
    rel: 0.0001
    order: some

- name: equilibrium-roots
  about: 'Hutchinson: the roots are W(-r tau)/tau'
  scenario:
    model:
      parameters: {r: 0.7}
      equations: {x: r*x*(1 - x(t - 2))}
    initial: {x: 0.5}
    sweep:
      r: [0.7, 0.8]
    analyses: [equilibria]
  expect:
  - {at: equilibria.1.stable, value: true}
  - {point: 1, at: equilibria.1.stable, value: false}
  - at: equilibria.1.eigenvalues.0
    value: {re: -0.0408518304997, im: 0.758494611637}
    rel: 1.0e-05

- name: maturation
  about: a pest that matures after tau
  scenario:
    model:
      parameters: {tau: 1.3, mu: 0.3}
      equations: {x: 1.5*exp(-0.2*tau)*x(t - tau) - 0.5*x^2 - x*y, y: y*(0.3*x - 0.4)}
      period: 2
      pulses:
      - name: spray
        phase: 0.4
        set: {x: 0.6*x}
      - name: release
        phase: 1
        set: {y: y + mu}
      pests: [x]
    initial: {x: 1, y: 0.5}
    run: {periods: 25}
  expect:
  - at: final
    value: {x: 0.6616495356593, y: 0.8155026141078}
    rel: 1.0e-06

- name: maturation-threshold
  about: with tau = T the log growth g solves g = ln 0.6 - mu/d + b T exp(-g)
  scenario:
    model:
      parameters: {tau: 2, mu: 0.3}
      equations: {x: 1.5*exp(-0.2*tau)*x(t - tau) - 0.5*x^2 - x*y, y: y*(0.3*x - 0.4)}
      period: 2
      pulses:
      - name: spray
        phase: 0.4
        set: {x: 0.6*x}
      - name: release
        phase: 1
        set: {y: y + mu}
      pests: [x]
    initial: {x: 1, y: 0.5}
    sweep:
      initial.x: [1]
    analyses:
      stability: {}
      threshold: {vary: mu, from: 0, to: 3}
    parameters: {mu: 0.3}
  expect:
  - {at: stability.pestFree.invasion.x, value: 0.2716970830827, rel: 1.0e-05}
  - at: threshold.pest-free
    value: [0.6000538057364]
    rel: 1.0e-05

- name: maturation-dies-out
  about: the linear equation, iterated until its growth settles
  scenario:
    model:
      parameters: {tau: 1.3, mu: 0.3}
      equations: {x: 1.5*exp(-0.2*tau)*x(t - tau) - 0.5*x^2 - x*y, y: y*(0.3*x - 0.4)}
      period: 2
      pulses:
      - name: spray
        phase: 0.4
        set: {x: 0.6*x}
      - name: release
        phase: 1
        set: {y: y + mu}
      pests: [x]
    initial: {x: 1, y: 0.5}
    run: {periods: 3000, discard: 2900}
    analyses: [stability, attractor]
    parameters: {mu: 0.9}
  expect:
  - {at: stability.pestFree.invasion.x, value: -0.1269784823596, rel: 1.0e-05}
  - {at: stability.pestFree.stable, value: true}
  - at: attractor.extinct
    value: [x]
  - {at: finalLog10.x, value: -165.4381626276, abs: 3}

- name: two-delays
  about: latency and waning immunity under pulse vaccination
  scenario:
    model:
      parameters: {tau: 1.3}
      equations: {S: 0.1 - 0.1*S - 2*S*I + 0.5*exp(-0.3)*I(t - 3), I: 2*exp(-0.1*tau)*S(t - tau)*I(t - tau) - 0.6*I}
      period: 2
      pulses:
      - name: vaccinate
        phase: 1
        set: {S: 0.8*S}
    initial: {S: 0.6, I: 0.05}
    run: {periods: 15}
  expect:
  - at: final
    value: {S: 0.2968701215963, I: 0.09497667154843}
    rel: 1.0e-06

- name: quota-from-old-count
  about: a pulse reads the past; at an earlier pulse's instant it reads the value after it
  scenario:
    model:
      parameters: {tau: 0.4, r: 1}
      equations: {x: r*x*(1 - x)}
      period: 1
      pulses:
      - name: harvest
        phase: 1
        set: {x: x - 0.3*x(t - tau)}
    initial: {x: 0.5}
    run: {periods: 20}
  expect:
  - {at: final.x, value: 0.571076485654, rel: 1.0e-06}

- name: quota-from-last-pulse
  about: a pulse reads the past; at an earlier pulse's instant it reads the value after it
  scenario:
    model:
      parameters: {tau: 1, r: 1}
      equations: {x: r*x*(1 - x)}
      period: 1
      pulses:
      - name: harvest
        phase: 1
        set: {x: x - 0.3*x(t - tau)}
    initial: {x: 0.5}
    run: {periods: 20}
  expect:
  - {at: final.x, value: 0.634928452234, rel: 1.0e-06}

- name: late-spray
  about: 'a condition on the past: the spray comes tau after the crossing'
  scenario:
    model:
      parameters: {tau: 1.3}
      equations: {x: 0.2*x, at: 0}
      pulses:
      - name: spray
        when: x(t - tau) >= 2
        set: {x: 0.01*x, at: t}
    initial: {x: 1, at: 0}
    run: {until: 10}
  expect:
  - {at: pulses.spray, value: 1}
  - at: final
    value: {x: 0.07389056098931, at: 4.7657359028}
    rel: 1.0e-07

- name: mackey-glass
  about: the largest exponent, by Heun's method on the tangent equation
  scenario:
    model:
      parameters: {tau: 23}
      equations: {x: 0.2*x(t - tau)/(1 + x(t - tau)^10) - 0.1*x}
    initial: {x: 1.2}
    run: {until: 60000, discard: 2000, tolerance: 1.0e-07}
    analyses: [attractor, lyapunov]
  expect:
  - {at: attractor.kind, value: chaotic}
  - {at: lyapunov.exponents.0, value: 0.0093595, abs: 0.001}

- name: future
  scenario:
    model:
      equations: {x: -x(t + 1)}
    initial: {x: 1}
    run: {until: 5}
  expect:
  - refused: [future]

- name: negative-delay
  scenario:
    model:
      parameters: {tau: 1}
      equations: {x: -x(t - tau)}
    initial: {x: 1}
    sweep:
      tau: [1, -1]
    run: {until: 5}
  expect:
  - refused: [tau, negative]

- name: four-multipliers-of-a-delayed-harvest
  about: With tau = T they are exp(W(-G)) on the branches of Lambert's W, where G = r + ln 0.7.
  scenario:
    model:
      equations: {x: 0.9*x*(1 - x(t - 1)/1e9)}
      period: 1
      pulses: [{name: harvest, phase: 1, set: {x: 0.7*x}}]
    initial: {x: 5.0e+8}
    run: {periods: 100, discard: 60}
    analyses: [attractor, lyapunov]
  expect:
  - {at: attractor.multipliers, value: [{re: 0.310489684101, im: 0.363674598258}, {re: 0.310489684101, im: -0.363674598258}, {re: 0.0229419206707, im: 0.0641359788818}, {re: 0.0229419206707, im: -0.0641359788818}], rel: 1.0e-04}
  - {at: lyapunov.exponents, value: [-0.737752862, -0.737752862, -2.686546803, -2.686546803], rel: 0.01}

- name: multipliers-and-r0-of-a-maturing-pest
  about: With tau = T a rare x has the multipliers exp(g), where g = ln 0.6 - mu/d + b T exp(-g). At g = 0 that gives R0.
  scenario:
    model:
      parameters: {tau: 2}
      equations: {x: 1.5*exp(-0.2*tau)*x(t - tau) - 0.5*x^2 - x*y, y: y*(0.3*x - 0.4), cost: x}
      period: 2
      pests: [x]
      pulses:
      - {name: spray, phase: 0.4, set: {x: 0.6*x}}
      - {name: release, phase: 1, set: {y: y + 0.9}}
    initial: {x: 1, y: 0.5, cost: 0}
    analyses: {stability: {}, reproduction: {births: {x: 1.5*exp(-0.2*tau)*x(t - tau)}}}
  expect:
  - {at: stability.pestFree.multipliers, value: [{re: 0.794571592779, im: 0}, {re: 0.449328964117, im: 0}, {re: 0.124851478399, im: 0.354076366957}, {re: 0.124851478399, im: -0.354076366957}], rel: 1.0e-04, order: some}
  - {at: reproduction.R0, value: 0.7283908555, rel: 1.0e-06}

- name: a-delay-of-zero-is-no-delay
  about: The harvested logistic equation has the one multiplier exp(-r)/0.7.
  scenario:
    model:
      parameters: {tau: 0}
      equations: {x: 0.9*x*(1 - x(t - tau))}
      period: 1
      pests: [x]
      pulses: [{name: harvest, phase: 1, set: {x: x - 0.3*x(t - tau)}}]
    initial: {x: 0.5}
    run: {periods: 100, discard: 60}
    analyses: [attractor, lyapunov, equilibria, stability]
  expect:
  - {at: attractor.multipliers, value: [{re: 0.580813799629, im: 0}], rel: 1.0e-05}
  - {at: lyapunov.exponents, value: [-0.543325056], rel: 1.0e-04}
  - {at: equilibria.1.eigenvalues, value: [{re: -0.9, im: 0}], rel: 1.0e-09}
  - {at: stability.pestFree.invasion.x, value: 0.5433250561, rel: 1.0e-07}

- name: hutchinsons-cycle
  about: Below r*tau = pi/2 the capacity attracts, with the roots W(-r). Above it there is a cycle that keeps its own time.
  scenario:
    model:
      parameters: {r: 1}
      equations: {x: r*x*(1 - x(t - 1))}
    initial: {x: 0.5}
    sweep: {r: [1.4, 2, 3]}
    run: {until: 200, discard: 100}
    analyses: [attractor, lyapunov]
  expect:
  - {at: attractor, value: {kind: equilibrium, stable: true, state: {x: 1}}, rel: 1.0e-06}
  - {at: attractor.multipliers.0, value: {re: 0.0495617443323, im: 0.920211299214}, rel: 1.0e-06}
  - {at: attractor, value: {kind: periodic, sections: 1, stable: true}, point: 1}
  - {at: attractor.multipliers.0.re, value: 1, rel: 1.0e-04, point: 1}
  - {at: lyapunov.exponents.0, value: 0, abs: 0.002, point: 1}
  - {at: attractor, value: {kind: periodic, sections: 1, stable: true}, point: 2}

- name: a-threshold-harvest-with-a-delay
  about: The orbit keeps its own time, so one multiplier is 1.
  scenario:
    model:
      equations: {x: 0.5*x(t - 2)*(1 - x(t - 2)/9)}
      pulses: [{name: harvest, when: x >= 2, set: {x: 0.5*x}}]
    initial: {x: 1}
    run: {until: 300, discard: 200}
    analyses: [attractor, lyapunov]
  expect:
  - {at: attractor, value: {kind: periodic, sections: 1, stable: true}}
  - {at: attractor.multipliers.0.re, value: 1, rel: 1.0e-04}
  - {at: lyapunov.exponents.0, value: 0, abs: 0.002}

- name: a-past-below-the-doubles
  about: x = exp(-2t) solves it for ever, and y follows it from 0 with a lag.
  scenario:
    model:
      equations: {x: -3*x + exp(-2)*x(t - 1), y: x(t - 700) - 3*y}
    initial: {x: 1, y: 0}
    history: {x: 'if(t < -1, 0, exp(-2*t))'}
    run: {until: 1500, tolerance: 1.0e-07}
  expect:
  - {at: finalLog10, value: {x: -1302.883445710, y: -694.871171045}, abs: 1.0e-03}

- name: a-late-start-from-nothing
  about: x grows from 0 at t = 1 with the slope 1, so y(5) = (5 - 3)^2/2, while z sinks far below the doubles.
  scenario:
    model:
      equations: {x: 'if(t > 1, 1, 0)', y: x(t - 2), z: -20*z}
    initial: {x: 0, y: 0, z: 1.0e-300}
    run: {until: 5}
  expect:
  - {at: final.y, value: 2, rel: 1.0e-08}

- name: the-past-of-a-sum
  about: A definition is delayed as a whole, with its time. N is 1 + t before 0 and 1 + 2t after it.
  scenario:
    model:
      definitions: {N: x + t}
      equations: {x: 1, z: N(t - 1)}
    initial: {x: 1, z: 0}
    run: {until: 3}
  expect:
  - {at: final.z, value: 6.5, rel: 1.0e-09}

- name: an-echo-sets-off-a-condition
  about: The release at t = 1 is seen at t = 3, where the condition jumps to true. A rate that reads it switches there too.
  scenario:
    model:
      equations: {x: 0, at: 0, z: 'if(x(t - 2) > 1, 1, 0)'}
      pulses:
      - {name: release, times: [1], set: {x: 5}}
      - {name: alarm, when: x(t - 2) >= 4, set: {at: t}}
    initial: {x: 0, at: 0, z: 0}
    run: {until: 4.5}
  expect:
  - {at: final, value: {at: 3, z: 1.5}, rel: 1.0e-12}
  - {at: pulses.alarm, value: 1}

- name: a-delayed-relay
  about: x' = -sign(x(t - 1)) settles at once on a sawtooth between -1 and 1, of duration 4.
  scenario:
    model:
      equations: {x: -sign(x(t - 1))}
    initial: {x: 0.3}
    run: {until: 100, discard: 20}
    analyses: {range: {}, injury: {x: 0.5}}
  expect:
  - {at: range.x, value: {min: -1, max: 1}, rel: 1.0e-08}

- name: two-basins-of-a-delayed-allee-effect
  about: Constant pasts above the unstable equilibrium 1 go to 3, and those below it die out.
  scenario:
    model:
      equations: {x: 4*x(t - 1)^2/(3 + x(t - 1)^2) - x}
      pests: [x]
    initial: {x: 1}
    run: {until: 160, discard: 100}
    analyses: {basins: {x: [0, 4], starts: 16}, equilibria: {}, stability: {}}
  expect:
  - {at: basins.attractors, value: [{share: 0.75, extinct: []}, {share: 0.25, extinct: [x]}]}
  - {at: equilibria, value: [{stable: true}, {stable: true}, {stable: false}]}
  - {at: stability.pestFree.invasion.x, value: -1, rel: 1.0e-06}

- name: the-least-release-against-a-maturing-pest
  about: With tau = T the threshold is mu = d*(ln 0.6 + b T).
  scenario:
    model:
      parameters: {mu: 1}
      equations: {x: x(t - 2) - 0.5*x^2 - x*y, y: y*(0.3*x - 0.4)}
      period: 2
      pests: [x]
      pulses: [{name: treat, phase: 1, set: {x: 0.6*x, y: y + mu}}]
    initial: {x: 1, y: 0.5}
    analyses: {control: {minimize: mu, vary: {mu: [0, 3]}, require: pest-free}}
  expect:
  - {at: control.cost, value: 0.595669750, rel: 1.0e-04}

- name: a-closed-population-with-latency
  about: The total of 2 goes to S, so a rare I solves I' = 3 I(t - 1) - I, and has the rate W(3e) - 1.
  scenario:
    model:
      equations: {S: -1.5*S*I + I + E, E: 1.5*S*I - 1.5*S(t - 1)*I(t - 1) - E, I: 1.5*S(t - 1)*I(t - 1) - I}
      pests: [E, I]
    initial: {S: 1.5, E: 0.3, I: 0.2}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.state.S, value: 2, rel: 1.0e-09}
  - {at: stability.pestFree.invasion.I, value: 0.6176424668, rel: 1.0e-06}

- name: enemies-that-cycle-by-themselves
  about: On any cycle of Hutchinson's equation y has the mean 1, so a rare x has the rate 0.8 - 1.
  scenario:
    model:
      equations: {x: x*(0.8 - y), y: 2*y*(1 - y(t - 1))}
      pests: [x]
    initial: {x: 1, y: 0.5}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: -0.2, rel: 1.0e-05}

- name: a-past-that-outgrows-a-work-item
  scenario:
    model:
      equations: {x: sin(50*t) - x(t - 900)}
    initial: {x: 1}
    run: {until: 1000}
  expect:
  - {exit: 1}
  - {at: error, holds: [longest delay, '5,000 pieces']}

- name: a-delay-that-follows-the-state
  about: x = 1 - t reads the constant past at 2t - 1, until t = 1/2
  scenario:
    model: {equations: {x: -x(t - x)}}
    initial: {x: 1}
    run: {until: 0.5}
  expect: [{at: final.x, value: 0.5, rel: 1.0e-09}]

- name: a-history-without-a-delay
  scenario:
    model: {equations: {x: -x}}
    initial: {x: 1}
    history: {x: 2}
    run: {until: 1}
  expect: [{refused: [history, no delay]}]

