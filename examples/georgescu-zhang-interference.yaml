# These predators hinder each other so much that no release, however large, removes the pest.
name: Georgescu and Zhang (2012), concluding remarks on interference
model: {name: multi-predator, predators: 1}
parameters: {r: 1, a: 1, deltax: 0, T: 1, l: 0.5, c1: 0.5, d1: 0.3, delta1: 0, mu1: 1}
functions:
  phi1(x, y1): 0.9/(1 + x + y1)
analyses:
  stability: {}
  threshold: {vary: mu1, from: 0.1, to: 1000}
