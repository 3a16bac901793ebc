# Not a pest but measles: vaccinating half of the susceptibles keeps the disease out if campaigns
# are at most 1.957 years apart.
name: The longest safe gap between vaccinations
model:
  parameters: {beta: 1800, g: 100, m: 0.02, p: 0.5, T: 1.5}
  equations:
    S: m - (beta*I + m)*S
    I: beta*I*S - (m + g)*I
  period: T
  pests: [I]
  pulses:
    - {name: vaccinate, phase: 1, set: {S: (1 - p)*S}}
initial: {S: 0.05, I: 0.0001}
analyses:
  stability: {}
  threshold: {vary: T, from: 0.5, to: 5}
