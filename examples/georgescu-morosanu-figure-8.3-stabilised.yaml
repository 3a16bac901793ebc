# A search rate of 0.109 in place of 0.1 calms the chaos of Figure 8.3, as the paper remarks. The
# orbit closes after 6 periods; the paper has 1.
name: Georgescu and Moroşanu (2008), Figure 8.3 with a2 = 0.109
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 10, b1: 3, a2: 0.109, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
run: {periods: 3000, discard: 2600}
analyses: [attractor]
