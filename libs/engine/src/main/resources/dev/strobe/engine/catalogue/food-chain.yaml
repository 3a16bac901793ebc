title: A crop, its pest and the pest's enemy
source: Georgescu and Moroşanu (2008)
nonNegative: true

parameters:
  r: {default: 1, range: non-negative, meaning: growth rate of the crop}
  a: {default: 1, range: non-negative, meaning: self-limitation of the crop}
  a1: {default: 2.4, range: non-negative, meaning: search rate of the pest}
  b1: {default: 3, range: non-negative, meaning: saturation of the pest}
  a2: {default: 0.02, range: non-negative, meaning: search rate of the enemy}
  b2: {default: 0.4, range: non-negative, meaning: saturation of the enemy}
  k1: {default: 1, range: non-negative, meaning: conversion efficiency of the pest}
  k2: {default: 1, range: non-negative, meaning: conversion efficiency of the enemy}
  d1: {default: 0.4, range: non-negative, meaning: death rate of the pest}
  d2: {default: 0.01, range: non-negative, meaning: death rate of the enemy}
  delta1: {default: 0.1, range: "[0, 1)", meaning: kill fraction of the crop}
  delta2: {default: 0.3, range: "[0, 1)", meaning: kill fraction of the pest}
  delta3: {default: 0.05, range: "[0, 1)", meaning: kill fraction of the enemy}
  mu: {default: 0.25, range: non-negative, meaning: release}
  T: {default: 10, range: positive, meaning: period}
  l: {default: 0.5, range: "(0, 1)", meaning: phase of the spray}
initial:
  x: {default: 0.75, meaning: crop}
  y: {default: 0.49, meaning: pest}
  z: {default: 0.05, meaning: natural enemy}
functions:
  g1(u): a1*u/(1 + b1*u)
  g2(u): a2*u/(1 + b2*u)

equations:
  x: x*(r - a*x) - g1(x)*y
  y: k1*g1(x)*y - g2(y)*z - d1*y
  z: k2*g2(y)*z - d2*z
period: T
pulses:
  - {name: spray, phase: l, set: {x: (1 - delta1)*x, y: (1 - delta2)*y, z: (1 - delta3)*z}}
  - {name: release, phase: 1, set: {z: z + mu}}
pests: [y]

definitions:
  # The integral over a period of the orbit on which a predator with death rate m settles alone,
  # per unit released. Written so that it has its limit at m = 0.
  decay(u): (1 - exp(-u))/u
  Phi(m): T*(l*decay(m*l*T) + (1 - delta3)*(1 - l)*exp(-m*l*T)*decay(m*(1 - l)*T))/(1 - (1 - delta3)*exp(-m*T))
  G: r*T + ln(1 - delta1)
  # The orbit of the crop alone, s after a spray. It is 0 where G is not positive.
  A: max(0, (1 - delta1 - exp(-r*T))/(1 - exp(-r*T)))
  xstar(s): r/a*A/(A + (1 - A)*exp(-r*s))
  # The pest's gain per period on that orbit, when each enemy takes the share c of it.
  L(c): ln(1 - delta2) + k1*integral(g1(xstar(s)), s, 0, T) - d1*T - c*mu*Phi(d2)
  # The bound on the pest.
  M: k1*(r + d1)^2/(4*a*d1)

hypotheses:
  grazing:
    - {says: g1(0) = 0, that: g1(0), is: zero}
    - {says: g2(0) = 0, that: g2(0), is: zero}
  monotone:
    - {says: g1 increases, that: g1(u), for: u, is: non-decreasing}
    - {says: g2 increases, that: g2(u), for: u, is: non-decreasing}
  saturating:
    - {says: g1(u)/u does not increase, that: g1(u)/u, for: u, is: non-increasing}
    - {says: g2(u)/u does not increase, that: g2(u)/u, for: u, is: non-increasing}

criteria:
  collapse:
    claims: {extinct: [x, y]}
    says: The crop dies out, and the pest with it.
    source: Georgescu and Moroşanu (2008), Theorem 6.1
    when: [G <= 0]
    provided: [d1 + delta2 > 0, a > G]
    needs: [grazing, monotone]
  eradication-local:
    claims: eradication-local
    says: The crop lives, and the pest dies out when it is rare.
    source: Georgescu and Moroşanu (2008), Theorem 5.1
    when: [G > 0, L(g2'(0)) < 0]
    provided: [a > 0, d2 + delta3 > 0]
    needs: [grazing]
  eradication-global:
    claims: eradication-global
    says: The crop lives, and the pest dies out from any start.
    source: Georgescu and Moroşanu (2008), Theorem 6.1
    when:
      - G > 0
      - L(least(g2'(u), u, 0, M)) < 0
    provided: [a > 0, d2 + delta3 > 0]
    needs: [grazing, monotone, saturating]
