# For responses that depend on the prey alone, the local condition has a closed form. Stated as a
# criterion of our own, it turns where the Floquet multipliers do.
name: Georgescu and Zhang (2012), Theorem 3
model: {name: multi-predator, predators: 3}
parameters: {r: 1.2, a: 0.4, deltax: 0.25, T: 1, l: 0.3, c1: 0.5, c2: 0.3, c3: 0.4, d1: 0.3,
  d2: 0.5, d3: 0.2, delta1: 0.1, delta2: 0.05, delta3: 0.2, mu1: 0.4, mu2: 0.3, mu3: 0.1}
definitions:
  Phi(m, k): (1 - (1 - k)*exp(-m*T) - k*exp(-m*l*T))/(m*(1 - (1 - k)*exp(-m*T)))
criteria:
  closed-form:
    claims: eradication-local
    when:
      - sum[i](a[i]*mu[i]*Phi(d[i], delta[i])) > r*T + ln(1 - deltax)
analyses:
  stability: {}
  threshold: {vary: T, from: 0.05, to: 10}
