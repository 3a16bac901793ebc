# Slow processes, delays, chance and parameters that pulses set, against closed forms and separate integrations.

- name: hourly-dose-in-a-year
  about: time is in hours; the season averages out and the mean residue is 0.1/0.5, so the rate is 0.001 - 0.004*0.2 > 0 an hour
  scenario:
    model:
      equations: {x: x*(0.001*(1 - 0.8*cos(2*pi*t/8760)) - 0.004*c - 0.00001*x), c: -0.5*c}
      period: 1
      pulses:
      - name: dose
        phase: 1
        set: {c: c + 0.1}
      pests: [x]
    initial: {x: 1, c: 0}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.x, value: 0.0002, rel: 0.02}

- name: control-daily-traps-eight-year-cycle
  about: the season averages out, so the pest dies out once 0.05 + ln(1 - p) < 0
  scenario:
    model:
      parameters: {p: 0.1}
      equations: {x: 0.05*(1 + 0.5*sin(2*pi*t/2920))*x - 0.001*x^2}
      period: 1
      pulses:
      - name: trap
        phase: 1
        set: {x: (1 - p)*x}
      pests: [x]
    initial: {x: 1}
    analyses:
      control:
        minimize: p
        vary:
          p: [0, 0.2]
        require: pest-free
  expect:
  - {at: control.cost, value: 0.0487705754993, rel: 0.01}

- name: daily-traps-julian-year
  about: the season averages out, so the rate is 0.022 + ln 0.98 a day
  scenario:
    model:
      parameters: {r: 0.022}
      equations: {x: r*(1 + 0.9*sin(2*pi*t/365.25))*x - 0.001*x^2}
      period: 1
      pulses:
      - name: trap
        phase: 1
        set: {x: 0.98*x}
      pests: [x]
    initial: {x: 1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.x, value: 0.00179729268248, rel: 0.01}

- name: daily-traps-eleven-year-r0
  about: the cycle averages out, so R0 = 0.024/(-ln 0.98)
  scenario:
    model:
      parameters: {r: 0.024}
      equations: {x: r*(1 + 0.6*cos(2*pi*t/4015))*x - 0.001*x^2}
      period: 1
      pulses:
      - name: trap
        phase: 1
        set: {x: 0.98*x}
      pests: [x]
    initial: {x: 1}
    analyses:
      reproduction:
        births: {x: r*(1 + 0.6*cos(2*pi*t/4015))*x}
  expect:
  - {at: reproduction.R0, value: 1.18795959486, rel: 0.01}

- name: parasite-of-a-slow-cycle
  about: host and predator cycle by themselves every 5362 days; SciPy gives the mean host 3.9156 with the tiny daily catch spread evenly, so the parasite
    grows at 0.004 times that less 0.014
  scenario:
    model:
      equations: {x: 0.004*x*(1 - x/10) - 0.006*x*y/(2 + x) - 0.004*x*z, y: y*(0.004*x/(2 + x) - 0.002), z: z*(0.004*x - 0.014)}
      period: 1
      pulses:
      - name: catch
        phase: 1
        set: {x: 0.9999*x}
      pests: [z]
    initial: {x: 3, y: 1, z: 0.1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.z, value: 0.00166249460601, rel: 0.05}

- name: threshold-daily-kill-julian-year
  about: the season averages out, so the threshold is p = 1 - exp(-0.05)
  scenario:
    model:
      parameters: {p: 0.1}
      equations: {x: 0.05*(1 + 0.9*sin(2*pi*t/365.25))*x - 0.001*x^2}
      period: 1
      pulses:
      - name: trap
        phase: 1
        set: {x: (1 - p)*x}
      pests: [x]
    initial: {x: 1}
    analyses:
      threshold: {vary: p, from: 0, to: 0.2}
  expect:
  - at: threshold.pest-free
    value: [0.0487705754993]
    rel: 0.0001

- name: threshold-period-under-seasons
  about: the mean of the seasonal attack rate times y* is 1/(2 T) for every T but the whole numbers and fractions, at which the release locks to the season;
    so the one threshold is T = 1/(2*0.6)
  scenario:
    model:
      parameters: {T: 1}
      equations: {x: x*(0.6 - x/10 - (1 + 0.8*cos(2*pi*t))*y), y: y*(0.2*x - 2)}
      period: T
      pulses:
      - name: release
        phase: 0.8
        set: {y: y + 1}
      pests: [x]
    initial: {x: 1, y: 1}
    analyses:
      threshold: {vary: T, from: 0.6, to: 1.4}
  expect:
  - at: threshold.pest-free
    value: [0.833333333333]
    rel: 0.0001

- name: invasion-outbreak-missed
  about: budworm x alone has a refuge at 0.683 and an outbreak at 7.317; y grows at 0.5 - 0.2 x, which is negative in the outbreak, so the system is not
    permanent
  scenario:
    model:
      equations: {x: 0.5*x*(1 - x/10) - x^2/(1 + x^2) - 0.01*x*y, y: y*(0.5 - y - 0.2*x)}
    initial: {x: 0.001, y: 0.5}
    analyses: [invasion]
  expect:
  - {at: invasion.permanent, never: true}

- name: invasion-outbreak-from-one-moth
  about: 'gypsy moths with a generalist predator, in heads per hectare: x alone rests at 683 or at 7317, and y grows at 0.5 - 0.0002 x, which is negative
    at the upper level; so the system is not permanent'
  scenario:
    model:
      equations: {x: 0.5*x*(1 - x/10000) - 1000*x^2/(1000^2 + x^2), y: y*(0.5 - y/1000 - 0.0002*x)}
      period: 1
      pulses:
      - name: thin
        phase: 1
        set: {y: 0.9*y}
    initial: {x: 2, y: 2}
    analyses: [invasion]
  expect:
  - {at: invasion.permanent, value: false}
  - at: invasion.orbits
    value:
    - present: [x]
      attracts: true
    order: some
  - verdict:
      lacks: [almost all starts may still persist]

- name: fishery-closed-for-good
  about: the fishery closes when x first falls to 3, and x goes to K; no species dies out, and h is a parameter
  scenario:
    model:
      parameters: {h: 0.9}
      equations: {x: x*(1 - x/10) - h*x}
      pulses:
      - name: close
        when: x <= 3
        set: {h: 0}
    initial: {x: 8}
    run: {until: 200, discard: 100}
    analyses: [attractor]
  expect:
  - at: attractor.extinct
    value: []
  - {at: attractor.state.x, value: 10, rel: 1.0e-06}
  - verdict:
      lacks: [dies out]

- name: policy-switched-on-once
  about: harvesting starts for good when x first passes 5; x then rests at 4 with the eigenvalue -0.4, so it is stable
  scenario:
    model:
      parameters: {h: 0}
      equations: {x: x*(1 - x/10) - h*x}
      pulses:
      - name: open
        when: x >= 5
        set: {h: 0.6}
    initial: {x: 1}
    run: {until: 200, discard: 100}
    analyses: [attractor]
  expect:
  - at: attractor
    value:
      kind: equilibrium
      stable: true
      extinct: []
    rel: 1.0e-06
  - {at: attractor.state.x, value: 4, rel: 1.0e-06}

- name: lyapunov-rising-parameter
  about: x follows its orbit with the exponent -(1 + ln 0.6), whatever K is; nearby starts draw together
  scenario:
    model:
      parameters: {K: 10}
      equations: {x: x*(1 - x/K)}
      period: 1
      pulses:
      - name: harvest
        phase: 1
        set: {x: 0.6*x, K: 1.01*K}
    initial: {x: 1}
    run: {periods: 200, discard: 50}
    analyses: [lyapunov]
  expect:
  - {at: lyapunov.exponents.0, value: -0.489174376234, abs: 0.02}

- name: daily-inspection-of-aphids
  about: the exact logistic map, iterated 60,000 times, settles on a cycle of 1187 days
  scenario:
    model:
      equations: {x: 0.03*x*(1 - x/1000)}
      period: 1
      pulses:
      - name: spray
        phase: 1
        when: x >= 100
        set: {x: 0.2*x}
    initial: {x: 10}
    run: {periods: 20000, discard: 10000}
    analyses: [attractor]
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 1187}

- name: weekly-count-of-deer
  about: the exact logistic map, iterated 200,000 times, settles on a cull every 912 weeks
  scenario:
    model:
      equations: {x: 0.0006*x*(1 - x/500)}
      period: 7
      pulses:
      - name: cull
        phase: 1
        when: x >= 400
        set: {x: 0.1*x}
    initial: {x: 10}
    run: {periods: 30000, discard: 20000}
    analyses: [attractor]
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 912}

- name: noisy-weed-under-slow-trees
  about: the trees tend to their capacity 1 (rate 0.03 a year), where ln x changes per week by (2 - 3 - s^2/2)/52 + ln 0.99
  scenario:
    model:
      parameters: {s: 0.5}
      equations: {x: x*(2 - x - 3*y), y: 0.03*y*(1 - y)}
      noise: {x: s*x}
      period: 1/52
      pulses:
      - name: mow
        phase: 1
        set: {x: 0.99*x}
      pests: [x]
    initial: {x: 1, y: 0.02}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: -0.0316849512381, abs: 0.004}
  - {at: stability.pestFree.stable, value: true}

- name: rare-fires-fast-soil
  about: fires come every 20 years and leave a thousandth, so ln x changes by 0.2 - ln(1000)/20 = -0.145 a year; the soil water w settles at 1 within hours
    and has no noise
  scenario:
    model:
      equations: {x: x*(0.2*w - x), w: 3000*(1 - w) - x*w}
      pulses:
      - name: fire
        rate: 0.05
        set: {x: 0.001*x}
      pests: [x]
    initial: {x: 0.1, w: 1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: -0.145387763949, abs: 0.05}
  - {at: stability.pestFree.stable, value: true}

- name: rare-epizootics-daily-take
  about: 'time in days. ln x changes by 0.0003 + ln(0.9998) a day, and an epizootic every 50 years leaves 2%: -0.000114 a day in all'
  scenario:
    model:
      equations: {x: 0.0003*x*(1 - x)}
      period: 1
      pulses:
      - name: take
        phase: 1
        set: {x: 0.9998*x}
      - name: epizootic
        rate: 1/(50*365)
        set: {x: 0.02*x}
      pests: [x]
    initial: {x: 0.5}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: true}
  - {at: stability.pestFree.invasion.x, value: -0.000114377427622, rel: 0.3}

- name: malaria-weekly-fogging
  about: Ross-Macdonald with an incubation delay in the mosquito, weekly fogging and human births (70 years, in days). Without disease S tends to 1; growth
    per week of the linearised equations by a separate Runge-Kutta method of steps in C, on a grid that holds all delays and pulses, unchanged by halving
    the step
  scenario:
    model:
      parameters: {a: 0.3, b: 0.5, c: 0.5, M: 4, u: 0.1, g: 0.05, m: 1/(70*365), tau: 10}
      equations: {S: m - a*b*S*V - m*S, I: a*b*S*V - (g + m)*I, R: g*I - m*R, V: a*c*exp(-u*tau)*(M - V(t - tau))*I(t - tau) - u*V}
      period: 7
      pests: [I, V]
      pulses:
      - name: fog
        phase: 1
        set: {V: 0.7*V}
    initial: {S: 0.6, I: 0.01, R: 0.39, V: 0.01}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.I, value: 0.352659296662, rel: 0.0001}
  - {at: stability.pestFree.stable, value: false}

- name: weekly-vaccination-after-an-epidemic
  about: SIR in days with a latent delay and a life of 70 years, starting after an epidemic (S = 0.2). The disease-free S after a campaign is (1 - p)(1
    - q)/(1 - (1 - p) q) with q = exp(-7 m), which is 0.73, so R0 is 1.8. Growth per week on that orbit by a separate Runge-Kutta method of steps in C,
    on a grid that holds all delays and pulses, unchanged by halving the step
  scenario:
    model:
      parameters: {beta: 0.5, g: 0.2, m: 1/(70*365), tau: 8, p: 0.0001}
      equations: {S: m - beta*S*I - m*S, I: beta*exp(-m*tau)*S(t - tau)*I(t - tau) - (g + m)*I, R: g*I - m*R}
      period: 7
      pests: [I]
      pulses:
      - name: vaccinate
        phase: 1
        set: {S: (1 - p)*S, R: R + p*S}
    initial: {S: 0.2, I: 0.001, R: 0.799}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.I, value: 0.339224545339, rel: 0.001}
  - {at: stability.pestFree.state.S, value: 0.732554304793, rel: 0.001}

- name: endemic-after-a-long-trough
  about: R0 = 2.5, so the disease persists. After the first epidemic it falls for years while births refill S; it must not be called extinct
  scenario:
    model:
      parameters: {beta: 0.5, g: 0.2, m: 1/(70*365), tau: 8}
      equations: {S: m - beta*S*I - m*S, I: beta*exp(-m*tau)*S(t - tau)*I(t - tau) - (g + m)*I}
      pests: [I]
    initial: {S: 0.99, I: 0.001}
    run: {until: 1000, discard: 500}
    analyses: [attractor]
  expect:
  - at: attractor.extinct
    never: [I]

- name: beetle-after-defoliation
  about: 'a beetle with ten days of development strips a slowly regrowing host, falls for years, and returns: on the full host 0.3 exceeds its losses 0.1
    - ln(0.9)/7, and a separate Runge-Kutta method of steps in C, on a grid that holds all delays and pulses, unchanged by halving the step shows the next
    outbreak'
  scenario:
    model:
      equations: {F: 0.001*F*(1 - F) - 2*F*B, B: 0.3*F(t - 10)*B(t - 10) - 0.1*B}
      period: 7
      pests: [B]
      pulses:
      - name: trap
        phase: 1
        set: {B: 0.9*B}
    initial: {F: 0.9, B: 0.01}
    run: {periods: 104, discard: 52}
    analyses: [attractor]
  expect:
  - at: attractor.extinct
    never: [B]

- name: mayflies
  about: 'a year as a larva and two days as an adult: the growth is the real root of l = b exp(-l tau) - d, and R0 = b/d'
  scenario:
    model:
      parameters: {b: 0.55, d: 0.5, tau: 365}
      equations: {A: b*A(t - tau)*exp(-A(t - tau)) - d*A}
      pests: [A]
    initial: {A: 1}
    analyses:
      stability: {}
      reproduction:
        births: {A: b*A(t - tau)*exp(-A(t - tau))}
  expect:
  - {at: stability.pestFree.invasion.A, value: 0.000259701129828, rel: 0.001}
  - {at: stability.pestFree.stable, value: false}
  - {at: reproduction.R0, value: 1.1, rel: 0.0001}

- name: sirs-fixed-immunity-r0
  about: Hethcote, Stech and van den Driessche's closed SIRS with a fixed time of immunity. Without disease everyone is susceptible, so R0 = beta/g and
    the growth is beta - g
  scenario:
    model:
      parameters: {beta: 0.5, g: 0.2, w: 30}
      equations: {S: -beta*S*I + g*I(t - w), I: beta*S*I - g*I, R: g*I - g*I(t - w)}
      pests: [I]
    initial: {S: 0.99, I: 0.01, R: 0}
    history: {I: 0}
    analyses:
      stability: {}
      reproduction:
        births: {I: beta*S*I}
  expect:
  - {at: stability.pestFree.invasion.I, value: 0.3, rel: 1.0e-05}
  - {at: reproduction.R0, value: 2.5, rel: 1.0e-05}

- name: ricker-with-fast-mixing-attractor
  about: two like patches that mix fast follow Ricker's map, whose fixed point a = r - 0.5 before the pulse has the multiplier 1.5 - r
  scenario:
    model:
      parameters: {r: 1.5, f: 1}
      equations: {a: f*(b - a) - 0.5*a, b: f*(a - b) - 0.5*b}
      period: 1
      pulses:
      - name: breed
        phase: 1
        set: {a: a*exp(r - a), b: b*exp(r - b)}
    initial: {a: 1, b: 0.5}
    sweep:
      r: [1.5, 1.8]
      f: [1, 1000, 100000]
    run: {periods: 100, discard: 50}
    analyses: [attractor]
  expect:
  - {at: attractor.kind, value: periodic, point: 0}
  - {at: attractor.kind, value: periodic, point: 1}
  - {at: attractor.kind, value: periodic, point: 2}
  - {at: attractor.kind, value: periodic, point: 3}
  - {at: attractor.kind, value: periodic, point: 4}
  - {at: attractor.kind, value: periodic, point: 5}

- name: van-der-pol-1000
  about: the period of van der Pol's oscillator at mu = 1000 by Dorodnitsyn's series, (3 - 2 ln 2) mu + 7.0143 mu^(-1/3) - (2/3) ln(mu)/mu - 1.3246/mu
  scenario:
    model:
      equations: {x: y, y: 1000*(1 - x^2)*y - x}
      nonNegative: false
    initial: {x: 2, y: 0}
    run: {until: 40000, discard: 10000}
    analyses: [attractor]
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.duration, value: 1614.40113911, rel: 1.0e-06}
  - {at: attractor.stable, value: true}

- name: permanence-with-delay
  about: a single species whose births exceed its deaths when rare is permanent
  scenario:
    model:
      equations: {x: 2*x(t - 1) - 0.5*x - x^2}
    initial: {x: 0.5}
    analyses: [invasion]
  expect:
  - {at: invasion.permanent, value: true}

- name: stochastic-r0
  about: the births must be divided by beta/(g + s^2/2) for ln I to be neutral
  scenario:
    model:
      equations: {I: I*(1 - I) - 0.5*I}
      noise: {I: 0.5*I}
      pests: [I]
    initial: {I: 0.5}
    analyses:
      reproduction:
        births: {I: I*(1 - I)}
  expect:
  - {at: reproduction.R0, value: 1.6, rel: 0.03}

- name: three-patches
  about: the spectral radius of the matrix exponential times the survival; all multipliers are real
  scenario:
    model:
      parameters: {d: 0.065, p: 0.3}
      equations: {x: x*(0.5 - x) + d*(y + z - 2*x), y: y*(0.3 - y) + d*(x + z - 2*y), z: z*(0.4 - z) + d*(x + y - 2*z)}
      period: 1
      pulses:
      - name: spray
        phase: 1
        set: {x: (1 - p)*x, y: (1 - p)*y, z: (1 - p)*z}
      pests: [x, y, z]
    initial: {x: 1, y: 1, z: 1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: 0.07480668272318, rel: 1.0e-06}

- name: slow-resident-with-a-delay
  about: y tends to 5 k without the pest, so the rate is -k + ln(1 - k/10)
  scenario:
    model:
      parameters: {k: 0.001, tau: 1}
      equations: {x: x*(4*k - y), y: k*y*(1 - y/(5*k)) + 0.1*x(t - tau)*y}
      period: 1
      pests: [x]
      pulses:
      - name: spray
        phase: 1
        set: {x: (1 - k/10)*x}
    initial: {x: 1, y: 0.0001}
    sweep:
      k: [0.0003, 0.001, 0.003]
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: -0.000330000450009, rel: 0.01}
  - {point: 1, at: stability.pestFree.invasion.x, value: -0.001100005000333, rel: 0.01}
  - {point: 2, at: stability.pestFree.invasion.x, value: -0.003300045009002, rel: 0.01}

- name: slow-resident-with-no-noise
  about: y tends to 5 k without the pest, so the rate is -k + ln(1 - k/10)
  scenario:
    model:
      parameters: {k: 0.001, s: 0}
      equations: {x: x*(4*k - y), y: k*y*(1 - y/(5*k)) + 0.1*x*y}
      noise: {x: s*x}
      period: 1
      pests: [x]
      pulses:
      - name: spray
        phase: 1
        set: {x: (1 - k/10)*x}
    initial: {x: 1, y: 0.0001}
    sweep:
      k: [0.0003, 0.001, 0.003]
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: -0.000330000450009, rel: 0.01}
  - {point: 1, at: stability.pestFree.invasion.x, value: -0.001100005000333, rel: 0.01}
  - {point: 2, at: stability.pestFree.invasion.x, value: -0.003300045009002, rel: 0.01}

- name: lotka-volterra-with-no-delay
  about: a delay of 0 leaves the neutral cycles
  scenario:
    model:
      parameters: {tau: 0}
      equations: {x: x*(1 - y), y: y*(x(t - tau) - 1)}
    initial: {x: 2, y: 1}
    run: {until: 400, discard: 200}
    analyses: [attractor, lyapunov]
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.stable, value: null}

- name: serial-dilution
  about: after Erez and others (2020); the run's own samples agree to 12 digits
  scenario:
    model:
      parameters: {c0: 0.1, P1: 0.6, K: 1, rho0: 1, a1: 0.8, a2: 0.2}
      definitions: {j1: c1/(K + c1), j2: c2/(K + c2)}
      equations: {x: x*(a1*j1 + (1 - a1)*j2), y: y*(a2*j1 + (1 - a2)*j2), c1: -(a1*x + a2*y)*j1, c2: -((1 - a1)*x + (1 - a2)*y)*j2}
      pulses:
      - name: dilute
        when: c1 + c2 <= 1e-6*c0
        set: {x: rho0*x/(x + y), y: rho0*y/(x + y), c1: P1*c0, c2: (1 - P1)*c0}
    initial: {x: 0.5, y: 0.5, c1: 0.06, c2: 0.04}
    run: {until: 6000, discard: 5000}
    analyses: [attractor]
  expect:
  - {at: attractor.kind, value: periodic}

- name: spray-in-a-season-that-nearly-keeps-step
  about: 23 periods are nearly two seasons, so for long 12 or 13 of them spray; the rate is 0.49 + 0.542311 ln 0.4
  scenario:
    model:
      parameters: {Y: 80.4955340645695}
      equations: {x: 0.07*x*(1 - x)}
      period: 7
      pests: [x]
      pulses:
      - {name: spray, phase: 0.25, set: {x: "if(mod(t, Y) < 0.542311*Y, 0.4, 1)*x"}}
    initial: {x: 0.69}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: true}
  - {at: stability.pestFree.invasion.x, value: -0.0069145, abs: 0.0005}

- name: drug-that-fades-beyond-the-doubles
  about: a dose does not make what is left in the blood exactly 0; the pest's rate when rare is 0.0088964
  scenario:
    model:
      parameters: {f: 37587.4, g: 1692.57}
      equations: {gut: -f*gut, blood: f*gut - g*blood, x: x*(0.270619 - 227.682*blood - 0.006*x)}
      period: 1
      pests: [x]
      pulses:
      - {name: treat, phase: 1, set: {gut: gut + 1.12966}}
      - {name: spray, phase: 0.75, set: {x: 0.896047*x}}
    initial: {gut: 0, blood: 0, x: 0.3}
    run: {periods: 2}
    analyses: [invasion]
  expect:
  - {at: finalLog10.blood, value: -735.000853, abs: 0.00001}
  - {at: invasion.permanent, value: true}

- name: exponents-of-a-drug-that-is-gone-at-every-sample
  about: the drug's own rates of decay, and minus the stock's growth when rare
  scenario:
    model:
      parameters: {f: 1400, g: 370}
      equations: {gut: -f*gut, blood: f*gut - g*blood, x: x*(1 - x - 37*blood)}
      period: 1
      pulses:
      - {name: treat, phase: 0.25, set: {gut: gut + 1}}
    initial: {gut: 0, blood: 0, x: 1}
    run: {periods: 80, discard: 40}
    analyses: [lyapunov]
  expect:
  - {at: lyapunov.exponents, value: [-0.9, -370, -1400], rel: 0.0001}
  - {at: lyapunov.sign, value: -1}

- name: season-that-ends-with-the-run
  about: a switch that rounding puts just before the last instant does not end the run before its pulses
  scenario:
    model:
      parameters: {s: 0}
      equations: {x: "-if(mod(t, 1.253) < 1.253/2, 0.349, 0)*x"}
      noise: {x: s*x}
      period: 1.253
      pulses:
      - {name: release, phase: 1, set: {x: x + 1}}
    initial: {x: 1}
    run: {periods: 192, discard: 96}
  expect:
  - {at: pulses.release, value: 192}

- name: r0-under-a-random-kill
  about: 1.5 over (1 - the mean logarithm of the share that survives)
  scenario:
    model:
      equations: {x: 1.5*x - x - x^2}
      period: 1
      pests: [x]
      pulses: [{phase: 1, set: {x: "x*uniform(0.3, 0.7)"}}]
    initial: {x: 1}
    analyses: {reproduction: {births: {x: 1.5*x}}}
  expect:
  - {at: reproduction.R0, value: 0.87148, abs: 0.0005}

- name: invader-of-a-delayed-cycle
  about: the resident cycles, and its mean is its capacity
  scenario:
    model:
      equations: {y: 0.4*y*(1 - y(t - 5)/2), x: x*(1 - 0.4*y - x)}
      pests: [x]
    initial: {x: 1, y: 0.3}
    analyses: {stability: {}, invasion: {}, reproduction: {births: {x: x}}}
  expect:
  - {at: stability.pestFree.invasion.x, value: 0.2, rel: 0.000001}
  - {at: reproduction.R0, value: 1.25, rel: 0.000001}
  - {at: invasion.permanent, value: true}

- name: closed-epidemic-with-a-history
  about: the 0.5 who recovered before the start will be susceptible again, so R0 is 0.6*1.5/0.5
  scenario:
    model:
      equations: {S: -0.6*S*I + 0.5*I(t - 10), I: 0.6*S*I - 0.5*I}
      pests: [I]
    initial: {S: 0.9, I: 0.1}
    analyses: {reproduction: {births: {I: 0.6*S*I}}}
  expect:
  - {at: reproduction.R0, value: 1.8, rel: 0.000001}

- name: orbits-under-noise-of-0
  about: the verdicts of the logistic equation without chance
  scenario:
    model:
      parameters: {s: 0}
      equations: {x: x*(1 - x), cost: x}
      noise: {x: s*x}
    initial: {x: 0.2, cost: 0}
    run: {until: 100, discard: 50}
    analyses: [attractor, lyapunov, invasion, equilibria]
  expect:
  - {at: attractor.kind, value: equilibrium}
  - {at: lyapunov.exponents, value: [-1], rel: 0.000001}
  - {at: invasion.permanent, value: true}
  - {verdict: {holds: ["stable: (x = 1)"]}}

- name: no-orbits-under-noise-that-is-swept-from-0
  scenario:
    model:
      parameters: {s: 0, strength: 2*s}
      equations: {x: x*(1 - x)}
      noise: {x: strength*x}
    initial: {x: 0.2}
    run: {until: 100, discard: 50}
    sweep: {s: [0, 0.1]}
    analyses: [attractor]
  expect:
  - {refused: [cannot take noise]}

- name: absent-life-stages-in-units-far-apart
  about: the eigenvalues of the stages' matrix are 1 and -3, whatever their units
  scenario:
    model:
      equations: {x: 2.0e-18*w - x - x^2, w: 2.0e+18*x - w}
      period: 1
      pests: [x, w]
      pulses: [{phase: 1, set: {x: 0.5*x, w: 0.5*w}}]
    initial: {x: 1.0e-9, w: 1.0e+9}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.multipliers, value: [{re: 1.359140914, im: 0}, {re: 0.02489353418, im: 0}], rel: 0.0000001}

- name: invasion-of-a-slow-cycle
  about: from far starts the enemy all but wipes out its prey, which tells nothing of their attractors
  scenario:
    model:
      equations:
        u: 0.004*u*(1 - u/3.6 - w/(1 + u))
        w: 0.004*w*(u/(1 + u) - 0.464)
        x: x*(0.04 - 0.045*u/(1 + u) - 0.016*x)
      period: 1
      pests: [x]
      pulses: [{name: spray, phase: 1, set: {x: 0.984*x}}]
    initial: {u: 1.3, w: 1.3, x: 0.2}
    analyses: [invasion]
  expect:
  - {at: invasion.permanent, value: true}

- name: sterile-males-die-out-beside-a-slow-resident
  about: no release fires without the pest, so the sterile males are gone and a few pests grow at 2.2 - 0.4
  scenario:
    model:
      equations: {x: 2.2*x^2/(x + s) - 0.4*x - 0.25*x^2, s: -0.7*s, tree: 0.00001*(1 - tree)}
      pests: [x]
      pulses: [{when: x >= 0.8, set: {x: 0.7*x, s: s + 0.45}}]
    initial: {x: 0.2, s: 0.7, tree: 0.5}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.x, value: 1.8, rel: 0.000001}

- name: sterile-males-die-out-under-noise
  about: noise does not save the sterile males, so a few pests grow at 2.2 - 0.4
  scenario:
    model:
      equations: {x: 2.2*x^2/(x + s) - 0.4*x - 0.25*x^2, s: -0.7*s}
      pests: [x]
      noise: {s: 0.3*s}
    initial: {x: 0.2, s: 0.7}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.x, value: 1.8, rel: 0.0001}

- name: sterile-males-die-out-beside-a-noisy-resident
  about: noise in a species that the pest does not feel leaves its rate at 2.2 - 0.4
  scenario:
    model:
      equations: {x: 2.2*x^2/(x + s) - 0.4*x - 0.25*x^2, s: -0.05*s, weed: weed*(1 - weed)}
      pests: [x]
      noise: {weed: 0.3*weed}
    initial: {x: 0.2, s: 0.7, weed: 0.3}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.stable, value: false}
  - {at: stability.pestFree.invasion.x, value: 1.8, rel: 0.0001}

- name: weak-drift-round-a-ring-of-patches
  about: the drift is too weak to matter, so the rate is that of the best patch, -0.0008 - 0.00001
  scenario:
    model:
      parameters: {f: 0.00001}
      equations:
        a: f*(b - a) - 0.0019*a - 0.007*a^2
        b: f*(c - b) - 0.0022*b - 0.007*b^2
        c: f*(d - c) - 0.0032*c - 0.007*c^2
        d: f*(e - d) - 0.0027*d - 0.007*d^2
        e: f*(g - e) - 0.0033*e - 0.007*e^2
        g: f*(a - g) - 0.0008*g - 0.007*g^2
      pests: [a, b, c, d, e, g]
    initial: {a: 0.5, b: 0.5, c: 0.5, d: 0.5, e: 0.5, g: 0.5}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.g, value: -0.00081, rel: 0.0001}

- name: sixteen-slow-life-stages
  about: the rate solves (rate + 0.02)^16 = 1.1*0.02^16
  scenario:
    model:
      equations:
        x0: 0.022*x15 - 0.02*x0
        x1: 0.02*(x0 - x1)
        x2: 0.02*(x1 - x2)
        x3: 0.02*(x2 - x3)
        x4: 0.02*(x3 - x4)
        x5: 0.02*(x4 - x5)
        x6: 0.02*(x5 - x6)
        x7: 0.02*(x6 - x7)
        x8: 0.02*(x7 - x8)
        x9: 0.02*(x8 - x9)
        x10: 0.02*(x9 - x10)
        x11: 0.02*(x10 - x11)
        x12: 0.02*(x11 - x12)
        x13: 0.02*(x12 - x13)
        x14: 0.02*(x13 - x14)
        x15: 0.02*(x14 - x15)
      period: 1
      pests: [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15]
    initial: {x0: 1, x1: 1, x2: 1, x3: 1, x4: 1, x5: 1, x6: 1, x7: 1, x8: 1, x9: 1, x10: 1, x11: 1, x12: 1, x13: 1, x14: 1, x15: 1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x0, value: 0.000119493, rel: 0.0001}

- name: sixteen-slow-life-stages-that-breed-by-night
  about: the night averages out, so the rate again solves (rate + 0.02)^16 = 1.1*0.02^16
  scenario:
    model:
      equations:
        x0: 'if(mod(t, 1) > 0.5, 0.044, 0)*x15*r - 0.02*x0'
        x1: 0.02*(x0 - x1)
        x2: 0.02*(x1 - x2)
        x3: 0.02*(x2 - x3)
        x4: 0.02*(x3 - x4)
        x5: 0.02*(x4 - x5)
        x6: 0.02*(x5 - x6)
        x7: 0.02*(x6 - x7)
        x8: 0.02*(x7 - x8)
        x9: 0.02*(x8 - x9)
        x10: 0.02*(x9 - x10)
        x11: 0.02*(x10 - x11)
        x12: 0.02*(x11 - x12)
        x13: 0.02*(x12 - x13)
        x14: 0.02*(x13 - x14)
        x15: 0.02*(x14 - x15)
        r: r*(1 - r - x15)
      period: 1
      pests: [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15]
    initial: {x0: 1, x1: 1, x2: 1, x3: 1, x4: 1, x5: 1, x6: 1, x7: 1, x8: 1, x9: 1, x10: 1, x11: 1, x12: 1, x13: 1, x14: 1, x15: 1, r: 1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x0, value: 0.000119493, rel: 0.001}
