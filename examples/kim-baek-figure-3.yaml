# With a small release all three species persist, on an orbit of one period.
name: Kim and Baek (2010), Figure 3
model: seasonal-two-prey
parameters: {a1: 2, a2: 1, b1: 1, b2: 0.9, c1: 0.9, c2: 0.5, e1: 0.1, e2: 0.2, D: 0.7, mu1: 0.1,
  mu2: 0.2, beta1: 0.2, beta2: 0.1, p1: 0.2, p2: 0.1, p3: 0.0001, tau: 0.4, T: 6, q: 2,
  lambda1: 0, lambda2: 0}
initial: {x1: 2, x2: 3, y: 1}
run: {periods: 12, samples: 60}
analyses: [stability, range]
