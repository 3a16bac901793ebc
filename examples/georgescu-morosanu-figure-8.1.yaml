# An orbit of one period. The pest-free orbit turns stable at the search rate a2 = 0.098412 (the
# paper's m2).
name: Georgescu and Moroşanu (2008), Figure 8.1
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 2.4, b1: 3, a2: 0.02, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
run: {periods: 3000, discard: 2600}
analyses:
  attractor: {}
  equilibria: {}
  threshold: {vary: a2, from: 0.001, to: 5}
