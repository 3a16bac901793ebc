title: A pest under Holling III predation, and its released enemy
source: Tan and Xu (2012)
nonNegative: true

parameters:
  K: {default: 10, range: positive, meaning: carrying capacity of the pest}
  g: {default: 0.5, range: non-negative, meaning: greatest rate of background predation}
  h: {default: 1, range: positive, meaning: half-saturation density of background predation}
  b: {default: 0.5, range: non-negative, meaning: attack rate of the enemy}
  beta: {default: 0.4, range: non-negative, meaning: conversion efficiency of the enemy}
  w: {default: 0.3, range: non-negative, meaning: death rate of the enemy}
  p1: {default: 0.3, range: "[0, 1)", meaning: kill fraction of the pest}
  p2: {default: 0.1, range: "[0, 1)", meaning: kill fraction of the enemy}
  mu: {default: 0.3, range: non-negative, meaning: release}
  T: {default: 2, range: positive, meaning: period}
  l: {default: 0.5, range: "(0, 1)", meaning: phase of the spray}
initial:
  x: {default: 2, meaning: pest}
  y: {default: 1, meaning: natural enemy}

equations:
  x: x*(1 - x/K) - g*x^2/(h^2 + x^2) - b*x*y
  y: beta*b*x*y - w*y
period: T
pulses:
  - {name: spray, phase: l, set: {x: (1 - p1)*x, y: (1 - p2)*y}}
  - {name: release, phase: 1, set: {y: y + mu}}
pests: [x]

definitions:
  # The integral over a period of the orbit on which a predator with death rate m settles alone,
  # per unit released. Written so that it has its limit at m = 0.
  decay(u): (1 - exp(-u))/u
  Phi(m): T*(l*decay(m*l*T) + (1 - p2)*(1 - l)*exp(-m*l*T)*decay(m*(1 - l)*T))/(1 - (1 - p2)*exp(-m*T))
  G: T + ln(1 - p1)

criteria:
  eradication-local:
    claims: eradication-local
    says: The pest dies out when it is rare.
    source: Tan and Xu (2012), the reverse of Theorem 1, with the factor b
    when: [b*mu*Phi(w) > G]
    provided: [w + p2 > 0]
  eradication-global:
    claims: eradication-global
    says: The pest dies out from any start.
    source: Tan and Xu (2012), the reverse of Theorem 1, with the factor b
    when: [b*mu*Phi(w) > G]
    provided: [w + p2 > 0]
  permanence:
    claims: permanence
    says: Pest and enemy both persist.
    source: Tan and Xu (2012), Theorem 1, with the factor b
    when: [b*mu*Phi(w) < G]
    provided: [mu > 0, w + p2 > 0]
