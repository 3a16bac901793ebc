title: Two competing pests with seasonal growth, and one predator
source: Kim and Baek (2010)
nonNegative: true

parameters:
  a1: {default: 2, range: non-negative, meaning: mean growth rate of x1}
  a2: {default: 3, range: non-negative, meaning: mean growth rate of x2}
  b1: {default: 1, range: non-negative, meaning: self-limitation of x1}
  b2: {default: 1.5, range: non-negative, meaning: self-limitation of x2}
  c1: {default: 0.9, range: positive, meaning: half-saturation density of x1}
  c2: {default: 0.5, range: positive, meaning: half-saturation density of x2}
  e1: {default: 0.25, range: non-negative, meaning: greatest rate of predation on x1}
  e2: {default: 0.3, range: non-negative, meaning: greatest rate of predation on x2}
  D: {default: 0.6, range: non-negative, meaning: death rate of the predator}
  mu1: {default: 0.1, range: non-negative, meaning: competition that x1 suffers from x2}
  mu2: {default: 0.1, range: non-negative, meaning: competition that x2 suffers from x1}
  beta1: {default: 0.8, range: non-negative, meaning: greatest growth rate of the predator on x1}
  beta2: {default: 0.9, range: non-negative, meaning: greatest growth rate of the predator on x2}
  lambda1: {default: 0.01, range: non-negative, meaning: seasonal amplitude of x1}
  lambda2: {default: 0.02, range: non-negative, meaning: seasonal amplitude of x2}
  omega1: {default: 2*pi, range: non-negative, meaning: angular frequency of the seasons of x1}
  omega2: {default: pi/4, range: non-negative, meaning: angular frequency of the seasons of x2}
  p1: {default: 0.5, range: "[0, 1)", meaning: kill fraction of x1}
  p2: {default: 0.45, range: "[0, 1)", meaning: kill fraction of x2}
  p3: {default: 0.0001, range: "[0, 1)", meaning: kill fraction of the predator}
  q: {default: 0.1, range: non-negative, meaning: release}
  T: {default: 2, range: positive, meaning: period}
  tau: {default: 0.6, range: "(0, 1)", meaning: phase of the spray}
initial:
  x1: {default: 2, meaning: first pest}
  x2: {default: 3, meaning: second pest}
  y: {default: 1, meaning: predator}

equations:
  x1: x1*(a1 + lambda1*sin(omega1*t) - b1*x1 - mu1*x2 - e1*y/(c1 + x1))
  x2: x2*(a2 + lambda2*sin(omega2*t) - b2*x2 - mu2*x1 - e2*y/(c2 + x2))
  y: y*(-D + beta1*x1/(c1 + x1) + beta2*x2/(c2 + x2))
period: T
pulses:
  - {name: spray, phase: tau, set: {x1: (1 - p1)*x1, x2: (1 - p2)*x2, y: (1 - p3)*y}}
  - {name: release, phase: 1, set: {y: y + q}}
pests: [x1, x2]

definitions:
  # The integral over a period of the orbit on which a predator with death rate m settles alone,
  # per unit released. Written so that it has its limit at m = 0.
  decay(u): (1 - exp(-u))/u
  Phi(m): T*(tau*decay(m*tau*T) + (1 - p3)*(1 - tau)*exp(-m*tau*T)*decay(m*(1 - tau)*T))/(1 - (1 - p3)*exp(-m*T))
  # Growth at the seasonal peak, and the bound on each pest that follows.
  A1: a1 + lambda1
  A2: a2 + lambda2
  K1: A1/b1
  K2: A2/b2
  # The predator's least death rate while it feeds on the other pest.
  D1: D - beta2*K2/c2
  D2: D - beta1*K1/c1
  # Each pest's greatest gain per period at any density, and its least gain when rare.
  most1: A1*T + ln(1 - p1) - b1*e1*q*Phi(D)/(b1*c1 + A1)
  most2: A2*T + ln(1 - p2) - b2*e2*q*Phi(D)/(b2*c2 + A2)
  least1: (a1 - lambda1 - mu1*K2)*T + ln(1 - p1) - e1*q*Phi(max(D1, 0))/c1
  least2: (a2 - lambda2 - mu2*K1)*T + ln(1 - p2) - e2*q*Phi(max(D2, 0))/c2

criteria:
  eradication-local:
    claims: eradication-local
    says: Both pests die out when they are rare.
    source: Kim and Baek (2010), Corollary 3.3
    when:
      - e1*q*Phi(D)/c1 > a1*T + ln(1 - p1)
      - e2*q*Phi(D)/c2 > a2*T + ln(1 - p2)
    provided: [D + p3 > 0]
  eradication-global:
    claims: eradication-global
    says: Both pests die out from any start.
    source: Kim and Baek (2010), Theorems 3.2 and 4.3
    when: [most1 < 0, most2 < 0]
    provided: [D + p3 > 0]
  permanence:
    claims: permanence
    says: All three species persist.
    source: Kim and Baek (2010), Theorems 3.7 and 4.4, with the competitor's seasonal peak
    when: [D1 > 0, D2 > 0, least1 > 0, least2 > 0]
    provided: [q > 0]
  only-x1:
    claims: {extinct: [x2], persistent: [x1]}
    says: x2 dies out and x1 persists.
    source: Kim and Baek (2010), Corollaries 3.9 and 4.6, with the competitor's seasonal peak
    when: [D1 > 0, least1 > 0, most2 < 0]
  only-x2:
    claims: {extinct: [x1], persistent: [x2]}
    says: x1 dies out and x2 persists.
    source: Kim and Baek (2010), Corollaries 3.10 and 4.7, with the competitor's seasonal peak
    when: [D2 > 0, least2 > 0, most1 < 0]
