# A predator that prefers y removes it and leaves x.
name: Georgescu (2011), Corollary 5.1
model: two-prey
parameters: {r1: 1, r2: 1.2, a11: 1, a12: 0.2, a21: 0.3, a22: 1, a1: 0.1, a2: 2.5, e1: 0.5,
  e2: 0.4, d: 0.4, delta1: 0.3, delta2: 0.2, delta3: 0.05, mu: 1, T: 2, l: 0.4, b: 1}
initial: {x: 0.5, y: 0.5, z: 0.5}
run: {periods: 300, discard: 200}
analyses: [stability, attractor]
