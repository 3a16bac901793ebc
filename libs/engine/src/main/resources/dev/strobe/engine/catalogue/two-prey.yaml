title: Two competing pests and one predator, with a response of your choice
source: Georgescu (2011)
nonNegative: true

parameters:
  r1: {default: 1, range: non-negative, meaning: growth rate of x}
  r2: {default: 1.2, range: non-negative, meaning: growth rate of y}
  a11: {default: 1, range: non-negative, meaning: self-limitation of x}
  a12: {default: 0.2, range: non-negative, meaning: competition that x suffers from y}
  a21: {default: 0.3, range: non-negative, meaning: competition that y suffers from x}
  a22: {default: 1, range: non-negative, meaning: self-limitation of y}
  a1: {default: 0.6, range: non-negative, meaning: attack rate on x}
  a2: {default: 0.8, range: non-negative, meaning: attack rate on y}
  e1: {default: 0.5, range: non-negative, meaning: conversion efficiency for x}
  e2: {default: 0.4, range: non-negative, meaning: conversion efficiency for y}
  d: {default: 0.4, range: non-negative, meaning: death rate of the predator}
  b: {default: 1, range: non-negative, meaning: saturation of the default response}
  delta1: {default: 0.3, range: "[0, 1)", meaning: kill fraction of x}
  delta2: {default: 0.2, range: "[0, 1)", meaning: kill fraction of y}
  delta3: {default: 0.05, range: "[0, 1)", meaning: kill fraction of the predator}
  mu: {default: 0.3, range: non-negative, meaning: release}
  T: {default: 2, range: positive, meaning: period}
  l: {default: 0.4, range: "(0, 1)", meaning: phase of the spray}
initial:
  x: {default: 0.5, meaning: first pest}
  y: {default: 0.5, meaning: second pest}
  z: {default: 0.5, meaning: predator}
functions:
  phi(u, z): 1/(1 + b*u)

equations:
  x: x*(r1 - a11*x - a12*y) - a1*x*z*phi(x, z)
  y: y*(r2 - a21*x - a22*y) - a2*y*z*phi(y, z)
  z: e1*a1*x*z*phi(x, z) + e2*a2*y*z*phi(y, z) - d*z
period: T
pulses:
  - {name: spray, phase: l, set: {x: (1 - delta1)*x, y: (1 - delta2)*y, z: (1 - delta3)*z}}
  - {name: release, phase: 1, set: {z: z + mu}}
pests: [x, y]

definitions:
  # The orbit on which a predator with death rate m settles alone, s after a release.
  zstar(s, m): mu*exp(-m*s)*if(s > l*T, 1 - delta3, 1)/(1 - (1 - delta3)*exp(-m*T))
  I(u, m): integral(zstar(s, m)*phi(u, zstar(s, m)), s, 0, T)
  G1: r1*T + ln(1 - delta1)
  G2: r2*T + ln(1 - delta2)
  K1: r1/a11
  K2: r2/a22
  # The predator's least death rate while it feeds on the other pest.
  d1: d - e2*a2*K2*phi(K2, 0)
  d2: d - e1*a1*K1*phi(K1, 0)

hypotheses:
  monotone:
    - {says: phi is not negative, that: "phi(u, z)", for: [u, z], is: non-negative}
    - {says: phi does not increase in u, that: "phi(u, z)", for: [u, z], is: non-increasing, in: u}
    - {says: phi does not increase in z, that: "phi(u, z)", for: [u, z], is: non-increasing, in: z}
    - {says: u*phi does not decrease in u, that: "u*phi(u, z)", for: [u, z], is: non-decreasing, in: u}
    - {says: z*phi does not decrease in z, that: "z*phi(u, z)", for: [u, z], is: non-decreasing, in: z}

criteria:
  eradication-local:
    claims: eradication-local
    says: Both pests die out when they are rare.
    source: Georgescu (2011), Theorem 4.1
    when:
      - a1*I(0, d) > G1
      - a2*I(0, d) > G2
    provided: [d + delta3 > 0]
  eradication-global:
    claims: eradication-global
    says: Both pests die out from any start.
    source: Georgescu (2011), Theorem 4.1
    when:
      - a1*I(K1, d) > G1
      - a2*I(K2, d) > G2
    provided: [d + delta3 > 0]
    needs: [monotone]
  permanence:
    claims: permanence
    says: All three species persist.
    source: Georgescu (2011), Theorem 5.1, with the predator fed by the other pest
    when:
      - d1 > 0
      - d2 > 0
      - a1*I(0, max(d1, 0)) < G1 - a12*K2*T
      - a2*I(0, max(d2, 0)) < G2 - a21*K1*T
    provided: [mu > 0]
    needs: [monotone]
  only-x:
    claims: {extinct: [y], persistent: [x]}
    says: y dies out and x persists.
    source: Georgescu (2011), Corollary 5.1
    when:
      - a2*I(K2, d) > G2
      - d2 > 0
      - a1*I(0, d) < G1 - a12*K2*T
    needs: [monotone]
  only-y:
    claims: {extinct: [x], persistent: [y]}
    says: x dies out and y persists.
    source: Georgescu (2011), Corollary 5.1
    when:
      - a1*I(K1, d) > G1
      - d1 > 0
      - a2*I(0, d) < G2 - a21*K1*T
    needs: [monotone]
