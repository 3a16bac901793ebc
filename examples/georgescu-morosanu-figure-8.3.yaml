# Chaos, with a largest exponent near 0.019, and the stabilising search rate 1.244595. Both belong
# to T = 10, where the paper's text has T = 30.
name: Georgescu and Moroşanu (2008), Figure 8.3
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 10, b1: 3, a2: 0.1, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
run: {periods: 21000, discard: 1000}
analyses:
  attractor: {}
  lyapunov: {}
  threshold: {vary: a2, from: 0.001, to: 5}
