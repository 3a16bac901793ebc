# Theorem 4.4 as printed bounds the competitor by its seasonal trough. Its conditions hold here, and
# yet x1 dies out. The catalogue's criterion uses the peak.
name: Kim and Baek (2010), Theorem 4.4 as printed
model: seasonal-two-prey
parameters: {a1: 1, a2: 2, b1: 1, b2: 1, c1: 1, c2: 1, e1: 0.1, e2: 0.1, D: 0.7, mu1: 1, mu2: 0.1,
  beta1: 0.1, beta2: 0.1, p1: 0.1, p2: 0.1, p3: 0, tau: 0.5, T: 2, q: 0.5, lambda1: 0,
  lambda2: 1.5, omega1: pi, omega2: pi}
initial: {x1: 0.5, x2: 0.5, y: 0.5}
definitions:
  k1: (a1 - lambda1)/b1
  k2: (a2 - lambda2)/b2
criteria:
  printed:
    claims: permanence
    when:
      - D > max(beta1*k1/c1, beta2*k2/c2)
      - (a1 - lambda1 - mu1*k2)*T - e1*q*Phi(D - beta2*k2/c2)/c1 > -ln(1 - p1)
      - (a2 - lambda2 - mu2*k1)*T - e2*q*Phi(D - beta1*k1/c1)/c2 > -ln(1 - p2)
run: {periods: 300, discard: 200}
analyses: [stability, attractor, invasion]
