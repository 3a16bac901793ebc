# A release in every period and a spray in every third. The populations repeat after 3 periods.
name: Spraying every third period
model:
  parameters: {mu: 0.2, p: 0.6, T: 1}
  equations:
    x: x*(1 - x/10 - y)
    y: y*(0.2*x - 0.6)
  period: T
  pests: [x]
  pulses:
    - {name: spray, phase: 0.5, every: 3, set: {x: (1 - p)*x}}
    - {name: release, phase: 1, set: {y: y + mu}}
initial: {x: 2, y: 0.5}
run: {periods: 600, discard: 570}
analyses: [attractor, range]
