# Three predators with different responses, and the two critical periods: a rare pest dies out below
# T = 1.2833, and any outbreak below T = 0.4474.
name: Georgescu and Zhang (2012), Theorem 1
model: {name: multi-predator, predators: 3}
parameters: {r: 1.2, a: 0.4, deltax: 0.25, T: 0.4, l: 0.3, c1: 0.5, c2: 0.3, c3: 0.4, d1: 0.3,
  d2: 0.5, d3: 0.2, delta1: 0.1, delta2: 0.05, delta3: 0.2, mu1: 0.4, mu2: 0.3, mu3: 0.1}
functions:
  phi1(x, y1, y2, y3): 0.8/(1 + 0.5*x + 0.2*y1 + 0.05*y2 + 0.02*y3)
  phi2(x, y1, y2, y3): 0.6/(1 + 0.3*x + x^2)
  phi3(x, y1, y2, y3): 0.9/(1 + 0.4*x)
run: {periods: 300, discard: 200}
analyses:
  stability: {}
  attractor: {}
  threshold: {vary: T, from: 0.05, to: 10}
