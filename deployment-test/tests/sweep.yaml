# Some seconds of work for both kinds of worker, in many batches. It is chaotic in places, so a wrong last digit would grow.
name: Two seasonal pests against the release
model: seasonal-two-prey
parameters: {a1: 2, a2: 3, b1: 1, b2: 1.5, c1: 0.9, c2: 0.5, e1: 0.25, e2: 0.3, D: 0.6,
  mu1: 0.1, mu2: 0.1, beta1: 0.8, beta2: 0.9, p1: 0.5, p2: 0.45, p3: 0.0001, tau: 0.6, T: 2,
  lambda1: 0.01, lambda2: 0.02, omega1: 2*pi, omega2: pi/4}
initial: {x1: 2, x2: 3, y: 1}
sweep:
  q: {from: 0, to: 1, points: 512}
run: {periods: 1000, discard: 990, samples: 1}
analyses: [attractor]
