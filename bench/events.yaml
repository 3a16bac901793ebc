name: An endemic disease, individual by individual
model:
  parameters: {N: 1000, d: 0.2, g: 1, beta: 4}
  equations: {S: 0, I: 0, R: 0}
  pulses:
    - {name: birth, rate: d*N, set: {S: S + 1}}
    - {name: infection, rate: beta/N*S*(I + 1), set: {S: S - 1, I: I + 1}}
    - {name: recovery, rate: g*I, set: {I: I - 1, R: R + 1}}
    - {name: deathS, rate: d*S, set: {S: S - 1}}
    - {name: deathI, rate: d*I, set: {I: I - 1}}
    - {name: deathR, rate: d*R, set: {R: R - 1}}
initial: {S: 300, I: 100, R: 600}
sweep: {beta: {from: 2, to: 6, points: 1024}}
run: {until: 40}
