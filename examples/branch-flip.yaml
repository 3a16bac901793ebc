# Births once a year by Ricker's law. The yearly orbit doubles its period at ln b = 2 + d.
name: Period doubling under birth pulses
model:
  parameters: {b: 4, d: 0.5}
  equations:
    x: -d*x
  period: 1
  pulses:
    - {name: birth, phase: 1, set: {x: b*x*exp(-x)}}
initial: {x: 1}
run: {periods: 400, discard: 300}
analyses:
  branch: {vary: b, from: 4, to: 15}
