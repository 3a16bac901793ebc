# Without any spray, releases alone keep a rare pest down while the period is under
# a2 mu (a + b1 r)/(d2 (k1 a1 r - d1 a - d1 b1 r)) = 2.5.
name: Georgescu and Moroşanu (2008), Theorem 7.1
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 2.4, b1: 3, a2: 0.02, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0, delta2: 0, delta3: 0, mu: 0.25, T: 2, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
analyses:
  stability: {}
  threshold: {vary: T, from: 0.1, to: 10}
