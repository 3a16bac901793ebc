title: One pest and any number of predators, which may hinder each other
source: Georgescu and Zhang (2012)
nonNegative: true
sizes: {predators: 2}
indices: {i: predators, k: predators}

parameters:
  r: {default: 1.2, range: non-negative, meaning: growth rate of the pest}
  a: {default: 0.4, range: non-negative, meaning: self-limitation of the pest}
  deltax: {default: 0.25, range: "[0, 1)", meaning: kill fraction of the pest}
  T: {default: 3, range: positive, meaning: period}
  l: {default: 0.3, range: "(0, 1)", meaning: phase of the spray}
  a[i]: {default: 0.8, range: non-negative, meaning: "attack rate of y[i] in the default response"}
  b[i]: {default: 0.5, range: non-negative, meaning: "saturation of y[i] in the default response"}
  c[i]: {default: 0.5, range: non-negative, meaning: "conversion efficiency of y[i]"}
  d[i]: {default: 0.3, range: non-negative, meaning: "death rate of y[i]"}
  delta[i]: {default: 0.1, range: "[0, 1)", meaning: "kill fraction of y[i]"}
  mu[i]: {default: 0.2, range: non-negative, meaning: "release of y[i]"}
initial:
  x: {default: 1, meaning: pest}
  y[i]: {default: 0.5, meaning: "predator [i]"}
functions:
  phi[i](x, each[k](y[k])): a[i]/(1 + b[i]*x)

equations:
  x: x*(r - a*x) - x*sum[i](y[i]*phi[i](x, each[k](y[k])))
  y[i]: c[i]*x*y[i]*phi[i](x, each[k](y[k])) - d[i]*y[i]
period: T
pulses:
  - name: spray
    phase: l
    set:
      x: (1 - deltax)*x
      y[i]: (1 - delta[i])*y[i]
  - name: release
    phase: 1
    set:
      y[i]: y[i] + mu[i]
pests: [x]

definitions:
  G: r*T + ln(1 - deltax)
  # The orbit on which each predator settles without prey, s after a release.
  ystar[i](s): mu[i]*exp(-d[i]*s)*if(s > l*T, 1 - delta[i], 1)/(1 - (1 - delta[i])*exp(-d[i]*T))
  # The bound on each predator.
  dmin: min(d1, each[k](d[k]))
  bound: (r + dmin)^2/(4*a*dmin) + sum[k](mu[k]/c[k])/(1 - exp(-dmin*T))
  M[i]: c[i]*bound
  # In a list over k: one value in place i, and another in all other places.
  place(k, i, own, other): if(abs(k - i) > 0, other, own)
  # What the predators take from the pest's logarithm in a period: when it is rare, and at least.
  rare: sum[i](integral(ystar[i](s)*phi[i](0, each[k](ystar[k](s))), s, 0, T))
  surely: sum[i](integral(ystar[i](s)*phi[i](r/a, each[k](place([k], [i], ystar[i](s), M[k]))), s, 0, T))
  # The greatest rate at which each predator can take a rare pest, however many are released.
  alpha[i]: greatest(u*phi[i](0, each[k](place([k], [i], u, 0))), u, 0, inf)

hypotheses:
  monotone:
    - says: phi[i] is not negative
      that: phi[i](x, each[k](y[k]))
      for: x, each[k](y[k])
      is: non-negative
    - says: phi[i] does not increase in x or in any predator
      that: phi[i](x, each[k](y[k]))
      for: x, each[k](y[k])
      is: non-increasing
    - says: y[i]*phi[i] does not decrease in y[i]
      that: y[i]*phi[i](x, each[k](y[k]))
      for: x, each[k](y[k])
      is: non-decreasing
      in: y[i]

criteria:
  eradication-local:
    claims: eradication-local
    says: The pest dies out when it is rare.
    source: Georgescu and Zhang (2012), Theorem 1
    when: [rare > G]
    provided: ["d[i] + delta[i] > 0"]
  eradication-global:
    claims: eradication-global
    says: The pest dies out from any start.
    source: Georgescu and Zhang (2012), Theorem 1
    when: [surely > G]
    provided: ["d[i] + delta[i] > 0"]
    needs: [monotone]
  permanence:
    claims: permanence
    says: The pest and all predators persist.
    source: Georgescu and Zhang (2012), Theorem 2
    when: [rare < G]
    provided: [a > 0, "mu[i] > 0", "d[i] + delta[i] > 0"]
    needs: [monotone]
  release-can-suffice:
    claims: nothing
    says: A large enough release may remove the pest. Where this fails, none does.
    source: Georgescu and Zhang (2012), concluding remarks
    when: ["T*sum[i](alpha[i]) > G"]
    needs: [monotone]
