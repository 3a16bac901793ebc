# A disease that is endemic in a herd of 500 can die out by chance between two breeding seasons,
# when few susceptibles are left. The larger s is, the more tightly the year's births are bunched, and
# the likelier is such a fade-out within three years. The model is after Peel and others (2014).
name: Fade-out of a disease under birth pulses
model:
  parameters:
    d: 1
    recovery: 12
    R0: 4
    beta: R0*(recovery + d)
    s: 2
    # Keeps the births at d per head and year. The divisor is Bessel's I0(s/2), to 0.2% for s up to 4.
    k: exp(s/2)/(1 + (s/4)^2 + (s/4)^4/4 + (s/4)^6/36)
  definitions: {N: S + I + R}
  equations: {S: 0, I: 0, R: 0}
  pulses:
    - {name: birth, rate: d*k*exp(-s*cos(pi*t)^2)*N, set: {S: S + 1}}
    - {name: infection, rate: beta*S*I/N, set: {S: S - 1, I: I + 1}}
    - {name: cure, rate: recovery*I, set: {I: I - 1, R: R + 1}}
    - {name: deathS, rate: d*S, set: {S: S - 1}}
    - {name: deathI, rate: d*I, set: {I: I - 1}}
    - {name: deathR, rate: d*R, set: {R: R - 1}}
initial: {S: 125, I: 29, R: 346}
sweep: {s: {from: 0, to: 3, step: 0.5}}
run: {until: 3, seed: 1}
analyses:
  risk:
    runs: 200
    events: {fadeOut: final.I < 1}
figures:
  fade-out:
    panels:
      - {draw: risk, show: [probability of fadeOut], x: {label: Tightness of births $s$}, y: {label: Chance of fade-out, from: 0, to: 1}}
      - {draw: series, show: [I], points: [0, 6], x: {label: Years}, y: {label: Infected in one run}}
