# Spraying more often than every ln 2 = 0.693 kills the crop, and the pest with it.
name: Georgescu and Moroşanu (2008), Theorem 6.1
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 10, b1: 3, a2: 0.1, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0.5, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 0.3, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
run: {periods: 400, discard: 200}
analyses:
  stability: {}
  attractor: {}
  threshold: {vary: T, from: 0.05, to: 2}
