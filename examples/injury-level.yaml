# How long the pest takes to fall below its economic injury level of 0.5, and from when it stays
# there.
name: Time to the economic injury level
model: holling3
parameters: {K: 10, g: 0.5, h: 1, b: 0.5, beta: 0.4, w: 0.3, p1: 0.3, p2: 0.1, mu: 1.2, T: 2,
  l: 0.5}
initial: {x: 8, y: 0.5}
run: {periods: 20}
analyses:
  injury: {x: 0.5}
  range: {}
