# The enemy's attack and death rates are known only roughly. A Sobol sample of both shows for which
# of them a release of 1.5 suffices.
name: Does the plan survive uncertainty?
model: holling3
parameters: {K: 10, g: 0.5, h: 1, beta: 0.4, p1: 0.3, p2: 0.1, mu: 1.5, T: 2, l: 0.5}
sweep:
  sobol:
    points: 1024
    ranges:
      b: {from: 0.2, to: 2, log: true}
      w: [0.1, 0.6]
analyses: [stability]
