# Theorem 3.7 proves permanence for q < 2.232841. The paper prints 2.9996, where the system is still
# permanent, but only the invasion rates show it.
name: Kim and Baek (2010), Example 3.8
model: seasonal-two-prey
parameters: {a1: 2, a2: 1, b1: 1, b2: 0.9, c1: 0.9, c2: 0.5, e1: 0.1, e2: 0.2, D: 0.7, mu1: 0.1,
  mu2: 0.2, beta1: 0.2, beta2: 0.1, p1: 0.2, p2: 0.1, p3: 0.0001, tau: 0.4, T: 6, q: 2.9996,
  lambda1: 0, lambda2: 0}
initial: {x1: 2, x2: 3, y: 1}
analyses:
  stability: {}
  invasion: {}
  threshold: {vary: q, from: 0, to: 10}
