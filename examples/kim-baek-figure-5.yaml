# Strong seasons, and all three species persist.
name: Kim and Baek (2010), Figure 5
model: seasonal-two-prey
parameters: {a1: 3, a2: 2, b1: 0.8, b2: 0.6, c1: 0.8, c2: 0.6, e1: 0.8, e2: 0.9, D: 0.7, mu1: 0.3,
  mu2: 0.2, beta1: 0.2, beta2: 0.1, p1: 0.1, p2: 0.2, p3: 0.001, tau: 0.7, T: 8, q: 1, lambda1: 2,
  lambda2: 1, omega1: 2*pi, omega2: pi/4}
initial: {x1: 2, x2: 3, y: 1}
run: {periods: 10, samples: 160}
analyses: [range]
