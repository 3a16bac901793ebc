# The cheapest mix of release and spray that provably removes the pest.
name: The cheapest eradication
model: holling3
parameters: {K: 10, g: 0.5, h: 1, b: 0.5, beta: 0.4, w: 0.3, p1: 0.3, p2: 0.1, mu: 1, T: 2,
  l: 0.5}
initial: {x: 2, y: 1}
analyses:
  control:
    minimize: mu + 2*p1^2
    vary: {mu: [0, 5], p1: [0, 0.8]}
    require: eradication-global
