# Corollary 3.9 holds: x2 dies out and x1 persists, although it dips to about 1e-106 between
# outbreaks. As in Figure 4, e1 = 0.2 is assumed.
name: Kim and Baek (2010), Example 3.11
model: seasonal-two-prey
parameters: {a1: 10, a2: 1, b1: 0.3, b2: 1, c1: 0.5, c2: 0.4, e1: 0.2, e2: 0.8, D: 0.7, mu1: 0.1,
  mu2: 0.2, beta1: 0.9, beta2: 0.2, p1: 0.2, p2: 0.7, p3: 0.0001, tau: 0.6, T: 5, q: 8,
  lambda1: 0, lambda2: 0}
initial: {x1: 2, x2: 3, y: 1}
run: {periods: 400, discard: 300}
analyses: [stability, attractor, range]
