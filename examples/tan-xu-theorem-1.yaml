# Pest and enemy persist when the period is longer than 2.7298; the pest dies out when it is
# shorter.
name: Tan and Xu (2012), Theorem 1
model: holling3
parameters: {K: 10, g: 0.5, h: 1, b: 2, beta: 0.4, w: 0.3, p1: 0.3, p2: 0.1, mu: 0.4, T: 4,
  l: 0.5}
initial: {x: 2, y: 1}
run: {periods: 300, discard: 200}
analyses:
  stability: {}
  attractor: {}
  threshold: {vary: T, from: 0.1, to: 10}
