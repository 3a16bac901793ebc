# Theorem 1 as printed has no factor b. At b = 2 its condition holds, and yet the pest dies out.
name: Tan and Xu (2012), Theorem 1 as printed
model: holling3
parameters: {K: 10, g: 0.5, h: 1, beta: 0.4, w: 0.3, p1: 0.3, p2: 0.1, mu: 0.4, T: 2, l: 0.5}
initial: {x: 0.5, y: 0.5}
sweep:
  b: [1, 2]
criteria:
  printed:
    claims: permanence
    when: [T - mu*Phi(w) > ln(1/(1 - p1))]
run: {periods: 300, discard: 200}
analyses: [stability, attractor, invasion]
