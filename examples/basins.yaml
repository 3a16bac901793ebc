# A refuge and an outbreak coexist. The start decides which of them a field gets.
name: Refuge or outbreak
model: holling3
parameters: {K: 10, g: 2.2, h: 1, b: 0.1, beta: 0.05, w: 0.3, p1: 0.05, p2: 0.1, mu: 0.05, T: 2,
  l: 0.5}
initial: {x: 1, y: 0.1}
run: {periods: 600, discard: 500}
analyses:
  basins: {x: [0.05, 10], y: [0.05, 0.2], starts: 256}
