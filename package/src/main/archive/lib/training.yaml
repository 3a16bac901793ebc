# bin/strobe runs this once, to learn which classes a run loads.
name: Training
model: holling3
sweep:
  mu: {from: 0.5, to: 1, points: 2}
run: {periods: 40, discard: 20, samples: 2}
analyses: [stability, attractor, range]
