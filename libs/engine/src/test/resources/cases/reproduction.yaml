- name: r0-pulse-vaccination
  about: beta mean(S*)/(gamma + m)
  scenario:
    model:
      parameters: {p: 0.3}
      equations: {S: 0.05 - 0.05*S - 6*S*I, I: 6*S*I - 1.05*I}
      period: 2
      pulses:
      - name: vaccinate
        phase: 1
        set: {S: (1 - p)*S}
      pests: [I]
    initial: {S: 0.5, I: 0.01}
    analyses:
      reproduction:
        births: {I: 6*S*I}
  expect:
  - {at: reproduction.R0, value: 1.264484547122, rel: 1.0e-06}

- name: r0-seasonal
  about: the divisor of the births at which the monodromy's radius is 1; not the R0 of the averaged rates
  scenario:
    model:
      parameters: {beta: 3}
      equations: {S: 1 - S - beta*(1 + 0.9*cos(2*pi*t/4))*S*I, E: beta*(1 + 0.9*cos(2*pi*t/4))*S*I - 2*E, I: 2*E - 1.5*I}
      period: 4
      pulses:
      - name: cull
        phase: 1
        set: {I: 0.7*I}
      pests: [E, I]
    initial: {S: 1, E: 0, I: 0.01}
    analyses:
      reproduction:
        births: {E: beta*(1 + 0.9*cos(2*pi*t/4))*S*I}
  expect:
  - {at: reproduction.R0, value: 1.720549226179, rel: 1.0e-06}

- name: r0-without-a-period
  about: the next-generation matrix of a host and its vector
  scenario:
    model:
      parameters: {b: 1}
      equations: {H: 2*V*(1 - H) - 0.5*H, V: b*H*(1 - V) - 1.5*V}
      pests: [H, V]
    initial: {H: 0.1, V: 0.1}
    analyses:
      reproduction:
        births: {H: 2*V*(1 - H), V: b*H*(1 - V)}
  expect:
  - {at: reproduction.R0, value: 1.632993161855, rel: 1.0e-06}

- name: r0-with-a-conserved-total
  about: the infected are handed to the susceptibles, so R0 is beta N/g with N = 1.5; the births stand in other brackets
  scenario:
    model:
      parameters: {beta: 2, g: 1}
      equations: {S: g*I - beta*S*I, I: I*(S*beta - g)}
      pests: [I]
    initial: {S: 1, I: 0.5}
    sweep: {beta: [2, 0.001, 2000, 0.6666666666666666]}
    analyses:
      stability: {}
      reproduction: {births: {I: beta*S*I}}
  expect:
  - {at: reproduction, value: {R0: 3, aboveOne: true}, rel: 1.0e-07}
  - {at: reproduction, point: 1, value: {R0: 0.0015, aboveOne: false}, rel: 1.0e-07}
  - {at: reproduction.R0, point: 2, value: 3000, rel: 1.0e-07}
  - {at: reproduction, point: 3, value: {R0: 1, aboveOne: null}, rel: 1.0e-07}
  - {at: stability.pestFree.stable, point: 3, value: null}

- name: r0-of-two-sexes
  about: the derivative at 0 sees no births; in an even mixture they are b/2 a head, against deaths of 1 - ln(0.8)
  scenario:
    model:
      parameters: {b: 3}
      equations: {F: b*F*M/(F + M) - F, M: b*F*M/(F + M) - M}
      period: 1
      pulses: [{name: spray, phase: 1, set: {F: 0.8*F, M: 0.8*M}}]
      pests: [F, M]
    initial: {F: 1, M: 1}
    analyses:
      reproduction: {births: {F: b*M*F/(M + F), M: b*F*M/(F + M)}}
  expect:
  - {at: reproduction, value: {R0: 1.226348288, checked: [inocula]}, rel: 1.0e-06}

- name: r0-of-a-birth-pulse
  about: (1 + b/R0) exp(-d T) = 1
  scenario:
    model:
      parameters: {b: 4}
      equations: {x: -0.5*x}
      period: 2
      pulses: [{name: breed, phase: 1, set: {x: (1 + b*exp(-x))*x}}]
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction: {pulses: {breed: {x: b*x*exp(-x)}}}
  expect:
  - {at: reproduction.R0, value: 2.327906827477, rel: 1.0e-07}

- name: r0-with-a-stage-that-is-no-pest
  about: beta sigma/((sigma + m) g), although only I is declared
  scenario:
    model:
      equations: {S: 1 - S - 4*S*I, E: 4*S*I - 3*E, I: 2*E - I}
      pests: [I]
    initial: {S: 1, E: 0, I: 0.01}
    analyses:
      reproduction: {births: {E: 4*S*I}}
  expect:
  - {at: reproduction.R0, value: 2.666666666667, rel: 1.0e-06}

- name: r0-without-a-neutral-divisor
  about: births that vanish when rare, and a pest that grows without those that are named
  scenario:
    model:
      parameters: {r: -1}
      equations: {x: 5*x^2/(1 + x^2) + r*x}
      pests: [x]
    initial: {x: 1}
    sweep: {r: [-1, 1]}
    analyses:
      reproduction: {births: {x: 5*x*x/(x^2 + 1)}}
  expect:
  - {at: reproduction, value: {R0: 0, aboveOne: false}}
  - {at: reproduction, point: 1, value: {R0: null, aboveOne: true}}
  - verdict: {holds: [has no bound]}

- name: r0-under-a-fixed-catch
  about: a fixed catch removes a few pests however fast they breed
  scenario:
    model:
      equations: {x: 2*x*(1 - x)}
      period: 1
      pulses: [{name: catch, phase: 1, set: {x: "max(0, x - 0.1)"}}]
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction: {births: {x: 2*x}}
  expect:
  - {at: reproduction, value: {R0: 0, aboveOne: false}}

- name: r0-of-roots
  about: births and losses both go as the root, so growth jumps from no bound below to no bound above where they balance
  scenario:
    model:
      equations: {x: 3*sqrt(x) - 2*sqrt(x) - x}
      period: 1
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction: {births: {x: 3*sqrt(x)}}
  expect:
  - {at: reproduction, value: {R0: 1.5, aboveOne: true}, rel: 1.0e-06}

- name: r0-is-read-by-threshold-and-control
  about: R0 = 2/(1 - ln(1 - p)) is 1.5 at p = 1 - exp(-1/3), and 1 at p = 1 - 1/e
  scenario:
    model:
      parameters: {p: 0.1}
      equations: {x: 2*x*(1 - x) - x}
      period: 1
      pulses: [{name: spray, phase: 1, set: {x: (1 - p)*x}}]
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction: {births: {x: 2*x}}
      threshold: {vary: p, from: 0, to: 0.9, condition: reproduction.R0 < 1.5}
      control: {minimize: p, vary: {p: [0, 0.9]}, require: reproduction.R0 <= 1}
  expect:
  - {at: threshold, value: {condition: [0.283468689426], pest-free: [0.632120558829]}, rel: 1.0e-07}
  - {at: control.best.p, value: 0.632120558829, rel: 1.0e-05}
  - verdict: {holds: [reproduction.R0 < 1.5 holds for p above 0.283469]}

- name: deaths-named-as-births
  scenario:
    model: {equations: {x: 2*x - 3*x}, pests: [x]}
    initial: {x: 1}
    analyses:
      reproduction: {births: {x: -3*x}}
  expect:
  - {at: reproduction.error, holds: [not births]}

- name: births-that-are-not-in-the-equation
  scenario:
    model:
      parameters: {beta: 2}
      equations: {S: 1 - S, I: beta*S*I/(1 + I) - I, V: 2*I - V, W: 1 - W}
      pests: [I, V, W]
    initial: {S: 1, I: 1, V: 1, W: 1}
    analyses:
      reproduction: {births: {I: beta*S*I, V: 3*I, S: 1, W: 1, Z: I}, pulses: {breed: {I: I}}}
  expect:
  - refused: [not part of the equation of I, not part of the equation of V, S is not a pest, immigration, Z is not a species, breed is not a pulse]

- name: r0-is-read-without-births
  scenario:
    model: {parameters: {r: 1}, equations: {x: r*x - x}, pests: [x]}
    initial: {x: 1}
    analyses:
      threshold: {vary: r, from: 0, to: 2, condition: reproduction.R0 < 2}
  expect:
  - refused: [births]

- name: r0-under-a-pulse-with-its-own-period
  scenario:
    model:
      equations: {x: 3*x - x - x^2}
      outputs: {s: 2*x}
      period: 1
      pests: [x]
      pulses: [{name: p, period: 0.5, phase: 1, set: {x: x*exp(-0.25)}}]
    initial: {x: 1}
    analyses: {reproduction: {births: {x: 3*x}}}
  expect: [{at: reproduction.R0, value: 2, rel: 1.0e-6}]

- name: r0-series-dates
  about: one stage, so R0 is the yearly integral of the births over the yearly losses, 365*0.02 + (365/14) ln 2
  scenario:
    start: '2023-01-01'
    model:
      parameters: {a: 0.015}
      series:
        repeat: 365
        table: |
          date,temp
          2023-01-16,2
          2023-04-16,14
          2023-07-16,26
          2023-10-16,12
      equations: {x: 'a*max(temp - 10, 0)*x*(1 - x/100) - 0.02*x'}
      pulses:
      - name: spray
        period: 14
        phase: 1
        from: '2023-05-01'
        set: {x: 0.5*x}
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction:
        births: {x: 'a*max(temp - 10, 0)*x*(1 - x/100)'}
      stability: {}
  expect:
  - {at: reproduction.R0, value: 1.07388900227, rel: 1.0e-06}
  - {at: stability.pestFree.invasion.x, value: 0.00513606244533, rel: 1.0e-05}

- name: r0-lockdown-parameter
  about: after the one change b is 0.2 for good, so R0 = 0.2/0.25
  scenario:
    model:
      parameters: {b: 0.5}
      equations: {S: 0.01 - 0.01*S - b*S*I, I: b*S*I - 0.25*I}
      pulses:
      - name: masks
        times: [30]
        set: {b: 0.4*b}
      pests: [I]
    initial: {S: 1, I: 0.001}
    analyses:
      reproduction:
        births: {I: b*S*I}
  expect:
  - {at: reproduction.R0, value: 0.8, rel: 1.0e-06}

- name: r0-resistance
  about: the kill falls by a tenth of its excess over 0.2 at each spray, so in the long run R0 = 1.2/(0.5 - ln 0.8)
  scenario:
    model:
      parameters: {p: 0.9}
      equations: {x: 1.2*x - 0.5*x - 0.1*x^2}
      period: 1
      pulses:
      - name: spray
        phase: 1
        set: {x: (1 - p)*x, p: 0.2 + 0.9*(p - 0.2)}
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction:
        births: {x: 1.2*x}
  expect:
  - {at: reproduction.R0, value: 1.65942155996, rel: 1.0e-06}

- name: births-in-a-pulse-that-inspects
  about: the pests are below 5 when rare, so R0 = 3/(e - 1)
  scenario:
    model:
      equations: {x: -x}
      period: 1
      pests: [x]
      pulses: [{name: breed, phase: 1, when: x < 5, set: {x: x + 3*x}}]
    initial: {x: 1}
    analyses: {reproduction: {pulses: {breed: {x: 3*x}}}}
  expect: [{at: reproduction.R0, value: 1.74593012061, rel: 1.0e-6}]

- name: births-in-one-case-of-an-equation
  about: births of 3 for half of the time, against losses of 1
  scenario:
    model:
      equations: {x: 'if(sin(2*pi*t) > 0, 3*x - x - x^2, -x)'}
      period: 1
      pests: [x]
    initial: {x: 1}
    analyses: {reproduction: {births: {x: 3*x}}}
  expect: [{at: reproduction.R0, value: 1.5, rel: 1.0e-6}]

- name: births-that-read-another-series
  scenario:
    model:
      series: {repeat: 2, table: "t,warm,wet\n0,1,2\n1,2,3\n"}
      equations: {x: warm*x - wet*x^2 - x}
      pests: [x]
    initial: {x: 1}
    analyses: {reproduction: {births: {x: wet*x}}}
  expect: [{refused: [not part of the equation of x]}]
