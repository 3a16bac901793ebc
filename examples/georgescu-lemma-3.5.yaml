# With Ivlev's response, the pest-free orbit turns stable at a release of 0.779764. The criterion
# built on the integral of Lemma 3.5 as printed, without its factor 1/d, turns at 1.949409.
name: Georgescu (2011), Lemma 3.5 as printed
model: two-prey
parameters: {r1: 1, r2: 1.2, a11: 1, a12: 0.2, a21: 0.3, a22: 1, a1: 0.6, a2: 0.8, e1: 0.5,
  e2: 0.4, d: 0.4, delta1: 0.3, delta2: 0.2, delta3: 0.05, mu: 1, T: 2, l: 0.4, k: 1.5}
initial: {x: 0.5, y: 0.5, z: 0.5}
functions:
  phi(u, z): (1 - exp(-k*u))/u
definitions:
  enemies: mu*(1 - exp(-d*l*T) + (1 - delta3)*(exp(-d*l*T) - exp(-d*T)))/(1 - (1 - delta3)*exp(-d*T))
criteria:
  printed:
    claims: eradication-local
    when: [a1*k*enemies > G1, a2*k*enemies > G2]
analyses:
  threshold: {vary: mu, from: 0.01, to: 5}
