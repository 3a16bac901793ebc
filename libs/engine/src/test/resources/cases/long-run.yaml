- name: three-patches
  about: the spectral radius of the matrix exponential times the survival; all multipliers are real
  scenario:
    model:
      parameters: {d: 0.065, p: 0.3}
      equations: {x: x*(0.5 - x) + d*(y + z - 2*x), y: y*(0.3 - y) + d*(x + z - 2*y), z: z*(0.4 - z) + d*(x + y - 2*z)}
      period: 1
      pulses:
      - name: spray
        phase: 1
        set: {x: (1 - p)*x, y: (1 - p)*y, z: (1 - p)*z}
      pests: [x, y, z]
    initial: {x: 1, y: 1, z: 1}
    analyses: [stability]
  expect:
  - {at: stability.pestFree.invasion.x, value: 0.07480668272318, rel: 1.0e-06}
