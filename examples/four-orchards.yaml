# Four orchards, each a row of parameters in a table, under one plan. It removes the pest in the
# first two.
name: One plan for four orchards
model: holling3
parameters: {mu: 1.5, T: 2}
sweep:
  table: |
    K,  b,   w,    p1,  initial.x
    10, 0.5, 0.3,  0.3, 2
    6,  0.8, 0.35, 0.2, 4
    14, 0.3, 0.4,  0.3, 1
    12, 0.4, 0.5,  0.1, 6
run: {periods: 300, discard: 200}
analyses: [stability, attractor]
