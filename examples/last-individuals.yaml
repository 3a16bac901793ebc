# Eight weekly sprays against 200 invaders, told twice: x follows the equation, and n counts whole
# individuals, each of which breeds, dies and is hit by a spray at random. The equation leaves less
# than one pest, and so says "eradicated", once a spray kills 65.4%. But x is only the mean of n:
# at that kill, the last individuals die in only about half of the campaigns. The numbers are made up.
name: Do the last individuals die?
model:
  parameters: {b: 0.7, d: 0.3, kill: 0.66}
  equations:
    x: (b - d)*x
    n: 0
  period: 1
  pulses:
    - {name: birth, rate: b*n, set: {n: n + 1}}
    - {name: death, rate: d*n, set: {n: n - 1}}
    - {name: spray, phase: 1, set: {x: (1 - kill)*x, n: "binomial(n, 1 - kill)"}}
initial: {x: 200, n: 200}
sweep: {kill: {from: 0.56, to: 0.72, step: 0.02}}
run: {periods: 8, seed: 1}
analyses:
  risk:
    runs: 1000
    events: {eradication: final.n < 1}
figures:
  last-individuals:
    panels:
      - {draw: risk, show: [probability of eradication], y: {label: Chance of eradication, from: 0, to: 1}}
      - {draw: final, show: [x], y: {label: Pests left by the equation, log: true}}
