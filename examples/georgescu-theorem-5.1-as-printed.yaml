# Theorem 5.1 as printed leaves out that the other prey feeds the predator. Its conditions hold
# here, and yet x dies out.
name: Georgescu (2011), Theorem 5.1 as printed
model: two-prey
parameters: {r1: 1, r2: 1, a11: 1, a12: 0.1, a21: 0.1, a22: 1, a1: 1, a2: 0.05, e1: 0.1, e2: 18,
  d: 0.5, delta1: 0.1, delta2: 0.1, delta3: 0, mu: 0.5, T: 2, l: 0.5, b: 1}
initial: {x: 0.5, y: 0.5, z: 0.5}
criteria:
  printed:
    claims: permanence
    when:
      - d > max(e1*a1*K1*phi(K1, 0), e2*a2*K2*phi(K2, 0))
      - a1*I(0, d) < G1 - a12*K2*T
      - a2*I(0, d) < G2 - a21*K1*T
run: {periods: 300, discard: 200}
analyses: [stability, attractor, invasion]
