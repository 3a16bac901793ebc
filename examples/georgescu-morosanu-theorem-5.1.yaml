# The multipliers of a stable pest-free orbit. The crop's is 1/((1 - delta1) exp(rT)) = 5.04e-5,
# where the paper's linearisation has 1.
name: Georgescu and Moroşanu (2008), Theorem 5.1
model: food-chain
parameters: {r: 1, a: 1, k1: 1, k2: 1, a1: 2.4, b1: 3, a2: 0.12, b2: 0.4, d1: 0.4, d2: 0.01,
  delta1: 0.1, delta2: 0.3, delta3: 0.05, mu: 0.25, T: 10, l: 0.5}
initial: {x: 0.75, y: 0.49, z: 0.05}
analyses: [stability]
