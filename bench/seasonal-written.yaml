name: The seasonal workload as a user writes it
model:
  parameters: {q: 0.1}
  equations:
    x1: x1*(2 + 0.01*sin(2*pi*t) - x1 - 0.1*x2 - 0.25*y/(0.9 + x1))
    x2: x2*(3 + 0.02*sin(pi/4*t) - 1.5*x2 - 0.1*x1 - 0.3*y/(0.5 + x2))
    y: y*(-0.6 + 0.8*x1/(0.9 + x1) + 0.9*x2/(0.5 + x2))
  period: 2
  pulses:
    - {name: spray, phase: 0.6, set: {x1: 0.5*x1, x2: 0.55*x2, y: 0.9999*y}}
    - {name: release, phase: 1, set: {y: y + q}}
initial: {x1: 2, x2: 3, y: 1}
sweep:
  q: {from: 0, to: 1, points: 1024}
run: {periods: 2000}
