# What each file in examples/ claims. The name is the file's; Expectation.java explains the items.

- name: basins
  expect:
  - {at: basins.attractors, value: [{state: {x: 6.226282}}, {state: {x: 0.535399}}], abs: 1.0e-6}

- name: branch-flip
  expect:
  - {at: branch.points.0.kind, value: flip}
  - {at: branch.points.0.value, value: 12.1825, abs: 1.0e-4}

- name: branch-fold
  expect:
  - {at: branch.points.0.kind, value: fold}
  - {at: branch.points.0.value, value: 0.244919, abs: 1.0e-6}

- name: branch-torus
  expect:
  - {at: branch.points.0.kind, value: torus}
  - {at: branch.points.0.value, value: 0.50948, abs: 1.0e-5}

- name: cheapest-control
  expect:
  - {at: control.cost, value: 1.3279, abs: 1.0e-4}
  - {at: control.best.mu, value: 1.22, abs: 1.0e-2}

- name: cheapest-suppression
  expect:
  - {at: control.cost, value: 0.347983, abs: 1.0e-6}

- name: economic-threshold
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.duration, value: 2.00823, abs: 1.0e-5}
  - {at: range.x.max, value: 2.000000, abs: 1.0e-6}

- name: every-third-period
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 3}
  - {at: pulses.spray, value: 200}
  - {at: pulses.release, value: 600}

- name: field-calendar
  expect:
  - {at: pulses.spray, value: 2}
  - {at: pulses.release, value: 4}
  - {at: final, value: {aphids: 43.079771, ladybirds: 29.018772}, abs: 1.0e-6}

# From the classical Runge-Kutta method with 40 steps a day.
- name: field-season
  expect:
  - {at: labels.site, value: Hilltop}
  - {at: pulses, value: {spray: 2, inspection: 8}}
  - {at: final.aphids, value: 288.392789, abs: 1.0e-5}
  - {point: 2, at: pulses.inspection, value: 10}
  - {point: 2, at: final.ladybirds, value: 52.700160, abs: 1.0e-5}

- name: four-orchards
  expect:
  - {at: attractor.extinct, value: [x]}
  - {point: 1, at: attractor.extinct, value: [x]}
  - {point: 2, at: attractor.extinct, value: []}
  - {point: 3, at: attractor.extinct, value: []}

- name: georgescu-corollary-5.1
  expect:
  - {at: stability.criteria.only-x.holds, value: true}
  - {at: attractor.extinct, value: [y]}

- name: georgescu-lemma-3.5
  expect:
  - {at: threshold.pest-free, value: [0.779764], abs: 1.0e-6}
  - {at: threshold.eradication-local, value: [0.779764], abs: 1.0e-6}
  - {at: threshold.printed, value: [1.949409], abs: 1.0e-6}

- name: georgescu-morosanu-figure-8.1
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 1}
  - {at: threshold.pest-free, value: [0.098412], abs: 1.0e-6}
  - {at: equilibria, value: [{}, {}, {}]}

- name: georgescu-morosanu-figure-8.2
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 6}
  - {at: threshold.pest-free, value: [1.329323], abs: 1.0e-6}
  - {at: equilibria, value: [{}, {}, {}, {}]}

- name: georgescu-morosanu-figure-8.3
  expect:
  - {at: attractor.kind, value: chaotic}
  - {at: lyapunov.exponents.0, above: 0.016, below: 0.021}
  - {at: threshold.pest-free, value: [1.244595], abs: 1.0e-6}

- name: georgescu-morosanu-figure-8.3-as-printed
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 2}
  - {at: threshold.pest-free, value: [2.928438], abs: 1.0e-6}

- name: georgescu-morosanu-figure-8.3-stabilised
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 6}

- name: georgescu-morosanu-figure-8.4
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 3}
  - {at: threshold.pest-free, value: [1.745498], abs: 1.0e-6}
  - {at: equilibria, value: [{}, {}, {}, {}, {}]}

- name: georgescu-morosanu-figure-8.4-stabilised
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 4}

- name: georgescu-morosanu-theorem-5.1
  expect:
  - {at: stability.pestFree.stable, value: true}
  - {at: stability.pestFree.multipliers.2.re, value: 5.0444e-5, abs: 1.0e-9}

- name: georgescu-morosanu-theorem-6.1
  expect:
  - {at: stability.criteria.collapse.holds, value: true}
  - {at: attractor.extinct, value: [x, y]}
  - {at: threshold.collapse, value: [0.693147], abs: 1.0e-6}

- name: georgescu-morosanu-theorem-7.1
  expect:
  - {at: stability.pestFree.stable, value: true}
  - {at: threshold.pest-free, value: [2.5], rel: 1.0e-8}
  - {at: threshold.eradication-local, value: [2.5], rel: 1.0e-8}

- name: georgescu-theorem-4.1
  expect:
  - {at: stability.criteria.eradication-global.holds, value: true}
  - {at: attractor.extinct, value: [x, y]}
  - {at: threshold.eradication-local, value: [3.875349], abs: 1.0e-6}
  - {at: threshold.eradication-global, value: [8.350076], abs: 1.0e-6}

- name: georgescu-theorem-5.1
  expect:
  - {at: stability.criteria.permanence.holds, value: true}
  - {at: attractor.extinct, value: []}
  - {at: threshold.permanence, value: [0.959390], abs: 1.0e-6}

- name: georgescu-theorem-5.1-as-printed
  expect:
  - {at: invasion.orbits, value: [{present: [y, z], rates: {x: -4.355}}], abs: 1.0e-3, order: some}
  - {at: stability.criteria.printed.holds, value: true}
  - {at: stability.criteria.printed.contradicted, value: true}
  - {at: stability.criteria.permanence.holds, value: false}
  - {at: attractor.extinct, value: [x]}

- name: georgescu-zhang-interference
  expect:
  - {at: stability.criteria.release-can-suffice.holds, value: false}
  - {at: threshold.pest-free, value: []}

- name: georgescu-zhang-theorem-1
  expect:
  - {at: stability.criteria.eradication-global.holds, value: true}
  - {at: attractor.extinct, value: [x]}
  - {at: threshold.pest-free, value: [1.283339], abs: 1.0e-6}
  - {at: threshold.eradication-global, value: [0.447356], abs: 1.0e-6}

- name: georgescu-zhang-theorem-2
  expect:
  - {at: stability.criteria.permanence.holds, value: true}
  - {at: attractor.extinct, value: []}

- name: georgescu-zhang-theorem-3
  expect:
  - {at: threshold.pest-free, value: [1.501378], abs: 1.0e-6}
  - {at: threshold.closed-form, value: [1.501378], abs: 1.0e-6}

- name: injury-level
  expect:
  - {at: injury.x, value: {firstBelow: 3.299438, staysBelow: 3.299438}, abs: 1.0e-6}

- name: kim-baek-example-3.11
  expect:
  - {at: stability.criteria.only-x1.holds, value: true}
  - {at: attractor.extinct, value: [x2]}
  - {at: range.x1.min, below: 1.0e-100}
  - {at: range.x1.max, above: 1}

- name: kim-baek-example-3.4
  expect:
  - {at: stability.criteria.eradication-global.holds, value: true}
  - {at: threshold.eradication-global, value: [5.780060], abs: 1.0e-6}
  - {at: threshold.pest-free, value: [2.167523], abs: 1.0e-6}

- name: kim-baek-example-3.5
  expect:
  - {at: stability.criteria.eradication-local.holds, value: true}
  - {at: stability.criteria.eradication-global.holds, value: false}
  - {at: attractor.extinct, value: [x1, x2]}

- name: kim-baek-example-3.8
  expect:
  - {at: stability.criteria.permanence.holds, value: false}
  - {at: invasion.permanent, value: true}
  - {at: threshold.permanence, value: [2.232841], abs: 1.0e-6}

- name: kim-baek-example-4.5
  expect:
  - {at: stability.criteria.permanence.holds, value: false}
  - {at: invasion.permanent, value: true}

- name: kim-baek-figure-1
  expect:
  - {at: final.x1, below: 1.0e-10}
  - {at: final.x2, below: 1.0e-10}
  - {at: final.y, value: 15.035, abs: 1.0e-3}

- name: kim-baek-figure-2a
  expect:
  - {at: final.x1, below: 1.0e-3}
  - {at: final.x2, below: 1.0e-3}

- name: kim-baek-figure-2d
  expect:
  - {at: final.x1, below: 1.0e-3}
  - {at: final.x2, below: 1.0e-3}

- name: kim-baek-figure-3
  expect:
  - {at: stability.criteria.permanence.holds, value: true}
  - {at: range.x1.min, above: 0.1}
  - {at: range.x2.min, above: 0.1}

- name: kim-baek-figure-4
  expect:
  - {at: final.x2, below: 1.0e-10}
  - {at: stability.criteria.only-x1.holds, value: true}

- name: kim-baek-figure-5
  expect:
  - {at: range.x1.min, above: 0.01}
  - {at: range.x2.min, above: 0.01}

- name: kim-baek-figure-6
  expect:
  - {point: 20, at: attractor.kind, value: quasi-periodic}
  - {point: 72, at: attractor.kind, value: periodic}
  - {point: 72, at: attractor.periods, value: 20}
  - {point: 143, at: attractor.kind, value: periodic}
  - {point: 143, at: attractor.periods, value: 20}
  - {point: 818, at: attractor.kind, value: periodic}
  - {point: 818, at: attractor.periods, value: 4}

- name: kim-baek-figure-7a
  expect:
  - {at: attractor.kind, value: quasi-periodic}
  - {at: lyapunov.exponents.0, value: 0.0000, abs: 1.0e-4}

- name: kim-baek-figure-7b
  expect:
  - {at: attractor.kind, value: periodic}
  - {at: attractor.periods, value: 20}

- name: kim-baek-figure-8a
  expect:
  - {at: attractor.kind, value: quasi-periodic}
  - {at: lyapunov.exponents.0, value: 0.0000, abs: 1.0e-4}

- name: kim-baek-figure-8b
  expect:
  - {at: attractor.kind, value: quasi-periodic}
  - {at: lyapunov.exponents.0, value: 0.0000, abs: 1.0e-4}

- name: kim-baek-theorem-4.4-as-printed
  expect:
  - {at: stability.criteria.printed.holds, value: true}
  - {at: stability.criteria.printed.contradicted, value: true}
  - {at: stability.criteria.permanence.holds, value: false}
  - {at: attractor.extinct, value: [x1]}

- name: least-release
  expect:
  - {at: threshold.pest-free, value: [0.146167], abs: 1.0e-6}
  - {point: 32, at: threshold.pest-free, value: [4.741503], abs: 1.0e-6}

- name: pulse-vaccination
  expect:
  - {at: stability.pestFree.stable, value: true}
  - {at: threshold.pest-free, value: [1.956945], abs: 1.0e-6}

- name: reproduction-number
  expect:
  - {at: reproduction.R0, value: 4.55459, abs: 1.0e-5}
  - {at: reproduction.aboveOne, point: 16, value: true}
  - {at: reproduction.aboveOne, point: 17, value: false}

- name: sensitivity
  expect:
  - {at: sensitivity.prcc.r, value: 0.944, abs: 0.01}
  - {at: sensitivity.total.c, value: 0, abs: 1.0e-6}

- name: successor-map
  expect:
  - {at: successor.orbits.0.values, value: [0.2448950785668], rel: 1.0e-6}

- name: regime-map
  expect:
  - {point: 199, at: attractor.extinct, value: []}
  - {point: 199, at: stability.criteria.permanence.holds, value: true}
  - {point: 39800, at: attractor.extinct, value: [x, y]}
  - {point: 39800, at: stability.criteria.eradication-global.holds, value: true}

- name: tan-xu-theorem-1
  expect:
  - {at: stability.criteria.permanence.holds, value: true}
  - {at: attractor.extinct, value: []}
  - {at: threshold.permanence, value: [2.729790], abs: 1.0e-6}

- name: tan-xu-theorem-1-as-printed
  expect:
  - {at: stability.criteria.printed.contradicted, value: false}
  - {point: 1, at: stability.criteria.printed.holds, value: true}
  - {point: 1, at: stability.criteria.printed.contradicted, value: true}
  - {point: 1, at: stability.criteria.permanence.holds, value: false}
  - {point: 1, at: attractor.extinct, value: [x]}

- name: uncertain-parameters
  expect:
  - {point: 1, at: stability.pestFree.stable, value: true}
  - {point: 3, at: stability.pestFree.stable, value: false}

- name: two-releases
  expect:
  - {at: final.x, above: 1}
  - {point: 1, at: final.x, below: 1.0e-20}

- name: maturation-delay
  expect:
  - {at: attractor, value: {kind: periodic, periods: 1, stable: true}}
  - {at: threshold.pest-free, value: [0.681254], abs: 1.0e-6}
  - {at: threshold.comparison, value: [1.294879], abs: 1.0e-6}

- name: latent-period
  expect:
  - {at: stability.pestFree.stable, value: true}
  - {at: reproduction.R0, value: 0.768639, abs: 1.0e-6}
  - {at: threshold.pest-free, value: [2.721349], abs: 1.0e-6}

- name: outbreak-risk
  expect:
  - {at: risk.events.outbreak.probability, above: 0.5}
  - {point: 5, at: risk.events.outbreak.probability, below: 0.05}

# Kendall's generating function for a week of births and deaths, composed with that of a spray, eight times.
# Here and in fade-out, each margin is at least 4.5 standard errors.
- name: last-individuals
  expect:
  - {point: 0, at: risk.events.eradication.probability, value: 0.034479, abs: 0.03}
  - {point: 4, at: final.x, value: 1.38417928, rel: 1.0e-6}
  - {point: 5, at: risk.events.eradication.probability, value: 0.576144, abs: 0.071}
  - {point: 5, at: final.x, value: 0.876200858, rel: 1.0e-6}
  - {point: 5, at: risk.final.n.mean, value: 0.876201, abs: 0.2}
  - {point: 8, at: risk.events.eradication.probability, value: 0.877055, abs: 0.05}

# 20,000 runs of a separate program in C++, which thins the births from their highest rate.
- name: fade-out
  expect:
  - {point: 0, at: risk.events.fadeOut.probability, value: 0.0545, abs: 0.08}
  - {point: 4, at: risk.events.fadeOut.probability, value: 0.603, abs: 0.16}
  - {point: 6, at: risk.events.fadeOut.probability, value: 0.837, abs: 0.125}

- name: fast-handling
  expect:
  - {point: 3, at: attractor, value: {kind: periodic, periods: 1, stable: true}}
  - {point: 3, at: stability.pestFree.stable, value: false}

- name: fit-to-counts
  expect:
  - {at: fit.best, value: {r: 0.22, c: 0.0016, p: 0.7, initial.x: 4}, rel: 0.2}
  - {at: fit.unidentified, value: []}

- name: field-trial
  expect:
  - {at: fit.best, value: {r: 0.16, K: 300, a: 0.02, c: 0.0008, kill: 0.85}, rel: 0.3}
  - {at: fit.overdispersed, value: []}

- name: best-spray-dates
  expect:
  - {at: control.converged, value: true}
