# Who survives, for 200 by 200 releases and periods, with the boundaries that the criteria prove.
name: Regimes of two pests and one predator
model: two-prey
parameters: {r1: 1, r2: 1.5, a11: 1, a12: 0.2, a21: 0.3, a22: 1, a1: 1, a2: 0.6, e1: 0.5, e2: 0.4,
  d: 0.4, delta1: 0.3, delta2: 0.2, delta3: 0.05, l: 0.4, b: 1}
initial: {x: 0.5, y: 0.5, z: 0.5}
sweep:
  mu: {from: 0.02, to: 4, points: 200}
  T: {from: 0.2, to: 4, points: 200}
run: {periods: 400, discard: 300}
analyses: [stability, attractor]
