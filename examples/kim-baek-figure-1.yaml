# A large release removes both pests, and the predator settles on its sawtooth.
name: Kim and Baek (2010), Figure 1
model: seasonal-two-prey
parameters: {a1: 1, a2: 1, b1: 1, b2: 1.2, c1: 0.9, c2: 0.5, e1: 0.3, e2: 0.2, D: 0.8, mu1: 0.1,
  mu2: 0.2, beta1: 0.8, beta2: 1, p1: 0.7, p2: 0.6, p3: 0.0001, tau: 0.6, T: 2, q: 12, lambda1: 0,
  lambda2: 0}
initial: {x1: 2, x2: 3, y: 1}
run: {periods: 15, samples: 40}
analyses: [stability]
