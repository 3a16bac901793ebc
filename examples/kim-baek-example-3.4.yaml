# The least release that provably removes both pests from any start is 5.780060, as the paper says.
# Rare pests already die out above 2.1675.
name: Kim and Baek (2010), Example 3.4
model: seasonal-two-prey
parameters: {a1: 1, a2: 1, b1: 1, b2: 1.2, c1: 0.9, c2: 0.5, e1: 0.3, e2: 0.2, D: 0.8, mu1: 0.1,
  mu2: 0.2, beta1: 0.8, beta2: 1, p1: 0.7, p2: 0.6, p3: 0.0001, tau: 0.6, T: 2, q: 12, lambda1: 0,
  lambda2: 0}
initial: {x1: 2, x2: 3, y: 1}
analyses:
  stability: {}
  threshold: {vary: q, from: 0, to: 20}
