# Living with the pest costs less than removing it: a release of 0.348 keeps its peak under 1.
name: The cheapest suppression
model: holling3
parameters: {K: 10, g: 0.5, h: 1, b: 0.5, beta: 0.4, w: 0.3, p1: 0.3, p2: 0.1, mu: 0.3, T: 2,
  l: 0.5}
initial: {x: 2, y: 1}
run: {periods: 300, discard: 200}
analyses:
  control:
    minimize: mu
    vary: {mu: [0, 2]}
    require: range.x.max < 1
