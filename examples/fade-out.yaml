# A disease that is endemic in a herd of 500 can die out by chance between two breeding seasons,
# when few susceptibles are left. The larger s is, the more tightly the year's births are bunched, and
# the likelier is such a fade-out within three years. The model is after Peel and others (2014).
# Time is in years, and k keeps the births at d per head and year: it is exp(s/2)/I0(s/2), with Bessel's I0.
name: Fade-out of a disease under birth pulses
model:
  parameters: {d: 1, recovery: 12, R0: 4, beta: R0*(recovery + d), s: 0, k: 1}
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
sweep:
  table:
    s: [0, 1, 2, 3, 5]
    k: [1, 1.5503, 2.147, 2.7216, 3.7031]
run: {until: 3, seed: 1}
analyses:
  risk:
    runs: 200
    events: {fadeOut: final.I < 1}
