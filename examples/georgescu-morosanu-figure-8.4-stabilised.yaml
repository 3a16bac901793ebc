# At a search rate of 0.1119 the orbit closes after 4 periods; the paper has 1.
name: Georgescu and Moroşanu (2008), Figure 8.4 with a2 = 0.1119
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 10, b1: 2, a2: 0.1119, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
run: {periods: 3000, discard: 2600}
analyses: [attractor]
