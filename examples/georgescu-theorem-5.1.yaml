# Below a release of 0.959 all three species provably persist.
name: Georgescu (2011), Theorem 5.1
model: two-prey
parameters: {r1: 1, r2: 1.2, a11: 1, a12: 0.2, a21: 0.3, a22: 1, a1: 0.6, a2: 0.8, e1: 0.5,
  e2: 0.4, d: 0.4, delta1: 0.3, delta2: 0.2, delta3: 0.05, mu: 0.5, T: 2, l: 0.4, k1: 1, k2: 0.5}
initial: {x: 0.5, y: 0.5, z: 0.5}
functions:
  phi(u, z): 1/(1 + k1*u + k2*z)
run: {periods: 300, discard: 200}
analyses:
  stability: {}
  attractor: {}
  threshold: {vary: mu, from: 0.01, to: 50}
