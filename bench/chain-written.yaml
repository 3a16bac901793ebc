name: The chain workload as a user writes it
model:
  parameters: {a2: 0.1}
  equations:
    x: x*(1 - x) - 10*x*y/(1 + 3*x)
    y: 10*x*y/(1 + 3*x) - a2*y*z/(1 + 0.4*y) - 0.4*y
    z: a2*y*z/(1 + 0.4*y) - 0.01*z
  period: 30
  pulses:
    - {name: spray, phase: 0.5, set: {x: 0.9*x, y: 0.7*y, z: 0.95*z}}
    - {name: release, phase: 1, set: {z: z + 0.25}}
initial: {x: 0.75, y: 0.49, z: 0.05}
sweep:
  a2: {from: 0.05, to: 0.15, points: 1024}
run: {periods: 200}
