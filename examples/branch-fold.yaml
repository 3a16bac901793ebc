# A fixed yearly quota can be sustained up to h = tanh(1/4) = 0.2449. There the orbit folds, and the
# stock collapses.
name: The largest quota
model:
  parameters: {h: 0.05}
  equations:
    x: x*(1 - x)
  period: 1
  pulses:
    - {name: quota, phase: 1, set: {x: x - h}}
initial: {x: 1}
run: {periods: 200, discard: 150}
analyses:
  branch: {vary: h, from: 0.05, to: 0.4}
