# The parameters of Figure 2 (a), from a start a hundred times larger. Both pests die out again.
name: Kim and Baek (2010), Figure 2 (d) to (f)
model: seasonal-two-prey
parameters: {a1: 1, a2: 1, b1: 0.5, b2: 0.3, c1: 0.9, c2: 0.5, e1: 0.3, e2: 0.2, D: 0.8, mu1: 0.1,
  mu2: 0.2, beta1: 0.8, beta2: 1, p1: 0.3, p2: 0.3, p3: 0.0001, tau: 0.6, T: 2, q: 4, lambda1: 0,
  lambda2: 0}
initial: {x1: 200, x2: 200, y: 200}
run: {periods: 150, samples: 20}
analyses: [stability]
