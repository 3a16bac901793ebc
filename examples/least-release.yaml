# The least release that removes the pest, as a curve over the period, on a logarithmic axis.
name: The least release for each period
model: holling3
parameters: {K: 10, g: 0.5, h: 1, b: 0.5, beta: 0.4, w: 0.3, p1: 0.3, p2: 0.1, l: 0.5}
sweep:
  T: {from: 0.5, to: 8, points: 33, log: true}
analyses:
  threshold: {vary: mu, from: 0, to: 10}
