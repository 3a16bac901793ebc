# The gap between the local and the global criterion: the first holds, the second does not, and the
# run loses both pests.
name: Kim and Baek (2010), Example 3.5
model: seasonal-two-prey
parameters: {a1: 1, a2: 1, b1: 0.5, b2: 0.3, c1: 0.9, c2: 0.5, e1: 0.3, e2: 0.2, D: 0.8, mu1: 0.1,
  mu2: 0.2, beta1: 0.8, beta2: 1, p1: 0.3, p2: 0.3, p3: 0.0001, tau: 0.6, T: 2, q: 4, lambda1: 0,
  lambda2: 0}
initial: {x1: 2, x2: 3, y: 1}
run: {periods: 3000, discard: 2500}
analyses: [stability, attractor]
