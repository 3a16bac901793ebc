# Fits to exact values of closed forms, and schedules whose best is known.
- name: fit-of-a-delay
  about: The delay itself is unknown, so slopes come from differences.
  scenario:
    model:
      parameters: {a: 0.3, tau: 0.8}
      equations: {x: -a*x(t - tau)}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,x\n0.5,0.65\n1,0.30000000000000004\n2,-0.2799499999999999\n3,-0.39560866666666644\n4,-0.1708143329166665\n5,0.07842510041666687\n6,0.15927442393666763\n7,0.08780804575003406"
        vary: {a: [0.1, 1], tau: [0.5, 2]}
        starts: 4
  expect:
  - {at: fit.best, value: {a: 0.7, tau: 1.3}, rel: 1.0e-5}

- name: fit-through-a-threshold
  scenario:
    model:
      parameters: {r: 0.45, p: 0.5}
      equations: {x: r*x}
      pulses: [{name: cut, when: x >= 3, set: {x: p*x}}]
    initial: {x: 1}
    analyses:
      fit:
        table: "t,x\n0.5,1.2840254166877414\n1,1.6487212707001282\n1.5,2.117000016612675\n2.5,1.3961371829847364\n3,1.7926756281352259\n3.5,2.301841070402292\n4.5,1.5180377338173638\n5,1.9491990337125553\n5.5,2.502821101470107"
        vary: {r: [0.2, 0.8], p: [0.2, 0.7]}
  expect:
  - {at: fit.best, value: {r: 0.5, p: 0.4}, rel: 1.0e-6}

- name: fit-of-an-output-under-a-calendar
  about: Releases have a period and a first date of their own.
  scenario:
    model:
      parameters: {d: 1, mu: 1}
      equations: {y: -d*y}
      outputs: {seen: 1 + y}
      period: 1
      pulses: [{name: release, phase: 1, period: 2.5, from: 4, set: {y: y + mu}}]
    initial: {y: 0}
    analyses:
      fit:
        table: "t,seen\n1,1\n3,1\n5,1\n6,2.3406400920712787\n7.5,1.7357588823428847\n9,2.5014163081773635\n11,3.0152699265333167"
        vary: {d: [0.1, 2], mu: [0, 5]}
  expect:
  - {at: fit.best, value: {d: 0.4, mu: 2}, rel: 1.0e-6}

- name: fit-of-a-stiff-model
  scenario:
    model:
      parameters: {a: 1}
      equations: {u: -a*u, x: 1e8*(u - x)}
    initial: {u: 1, x: 0}
    analyses:
      fit:
        table: "t,x\n1,0.7408182206817179\n2,0.5488116360940264\n4,0.30119421191220214"
        vary: {a: [0.1, 2], initial.u: [0.1, 3]}
        starts: 3
  expect:
  - {at: fit.best, value: {a: 0.3, initial.u: 1}, rel: 1.0e-6}

- name: fit-of-a-date-between-counts
  about: Any date between two counts fits equally well.
  scenario:
    model:
      parameters: {r: 0.1, day: 2.2}
      equations: {x: r*x}
      pulses: [{name: spray, times: [day], set: {x: 0.4*x}}]
    initial: {x: 1}
    analyses:
      fit:
        table: "t,x\n1,1.3498588075760032\n2,1.8221188003905089\n3,0.9838412444627798\n4,1.328046769094619\n5,1.7926756281352259"
        vary: {r: [0, 1], day: [0.5, 4.5]}
  expect:
  - {at: fit.best.r, value: 0.3, rel: 1.0e-6}
  - {at: fit.unidentified, value: [day]}

- name: fit-on-its-bound
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: -a*x}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,x\n1,0.1353352832366127\n2,0.01831563888873418\n3,0.0024787521766663585"
        vary: {a: [0.1, 1.5]}
  expect:
  - {at: fit.atBound, value: [a]}
  - {verdict: {holds: [end of its range]}}

- name: fit-of-zeros-on-a-log-scale
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: -a*x}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,x\n1,0.5\n2,0"
        vary: {a: [0.1, 1.5]}
        scale: log
  expect:
  - {refused: [no logarithm, Leave scale out]}

- name: fit-of-a-misspelt-column
  scenario:
    model:
      parameters: {a: 1}
      equations: {aphids: -a*aphids}
    initial: {aphids: 1}
    analyses:
      fit:
        table: "t,aphid\n1,0.5\n2,0.3"
        vary: {a: [0.1, 1.5]}
  expect:
  - {refused: [aphid, aphids]}

- name: greatest-harvest
  about: The best share is 1 - exp(-r T/2).
  scenario:
    model:
      parameters: {E: 0.1}
      equations: {x: 0.4*x*(1 - x/50)}
      period: 2
      pulses: [{name: harvest, phase: 1, set: {x: (1 - E)*x}}]
    initial: {x: 20}
    run: {periods: 100, discard: 95}
    analyses:
      control: {maximize: E*range.x.max, vary: {E: [0, 0.5]}}
  expect:
  - {at: control.best.E, value: 0.3296799539643607, rel: 1.0e-3}
  - {at: control.cost, value: 9.8687660112452, rel: 1.0e-6}

- name: evenly-spaced-cleanings
  about: A steady inflow that is wiped out eight times has the least mean if the gaps are equal.
  scenario:
    model:
      parameters: {t1: 1, t2: 2, t3: 3, t4: 4, t5: 5, t6: 6, t7: 7, t8: 8}
      equations: {x: 1}
      pulses: [{name: wipe, times: [t1, t2, t3, t4, t5, t6, t7, t8], set: {x: 0}}]
    initial: {x: 0}
    run: {until: 45}
    analyses:
      control:
        minimize: range.x.mean
        vary: {t1: [0, 45], t2: [0, 45], t3: [0, 45], t4: [0, 45], t5: [0, 45], t6: [0, 45], t7: [0, 45], t8: [0, 45]}
  expect:
  - {at: control.cost, value: 2.5, rel: 1.0e-6}
  - {at: control.converged, value: true}

- name: fewest-sprays
  about: Each spray halves a pest that doubles daily, so a higher threshold saves sprays in steps.
  scenario:
    model:
      parameters: {ET: 2}
      equations: {x: ln(2)*x}
      pulses: [{name: spray, when: x >= ET, set: {x: 0.5*x}}]
    initial: {x: 1}
    run: {until: 10.2}
    analyses:
      control: {minimize: pulses.spray, vary: {ET: [1.5, 40]}, require: range.x.max < 20}
  expect:
  - {at: control.cost, value: 6}

- name: a-long-curved-valley
  about: made-up counts; the values and errors are from SciPy on the closed form
  scenario:
    model: {equations: {y: -b2*y/(t + b3)^2}, parameters: {b1: 2, b2: 400000, b3: 25000}, pulses: [{name: start, times: [0], set: {y: 'b1*exp(b2/b3)'}}]}
    initial: {y: 1}
    analyses:
      fit:
        table: "t,y\n50.0,35000.82746603\n55.0,28785.05856479\n60.0,23782.78421784\n65.0,19741.91149278\n70.0,16466.43668064\n75.0,13791.22521479\n80.0,11596.89382441\n85.0,9791.031287281\n90.0,8302.222155839\n95.0,7057.317020441\n100.0,6034.186715873\n105.0,5170.961715344\n110.0,4441.145953926\n115.0,3835.324913574\n120.0,3316.711158454\n125.0,2883.494355835\n"
        vary: {b1: [0, 10], b2: [0, 1000000], b3: [100, 100000]}
  expect:
  - {at: fit.sse, value: 8.898763395e+01, rel: 1.0e-5}
  - {at: fit.best, value: {b1: 5.543906627e-03, b2: 6.188732882e+03, b3: 3.452389556e+02}, rel: 1.0e-4}
  - {at: fit.errors, value: {b1: 1.552256120e-04, b2: 2.333683070e+01, b3: 7.848613564e-01}, rel: 1.0e-3}

- name: a-ratio-of-cubics
  about: made-up counts; the values and errors are from SciPy on the closed form
  scenario:
    model: {equations: {c: 1}, outputs: {y: (b1 + b2*c + b3*c^2 + b4*c^3)/(1 + b5*c + b6*c^2 + b7*c^3)}, parameters: {b1: 10, b2: -1, b3: 0.05, b4: -0.00001, b5: -0.05, b6: 0.001, b7: -0.000001}}
    initial: {c: 0}
    analyses:
      fit:
        table: "t,y\n14.0,0.1658896508946\n14.4915,-0.02065598217902\n15.0003,0.1111064611107\n15.5269,0.1725489045699\n16.072,0.06814231099371\n16.6363,0.05794538731906\n17.2203,0.2034758239292\n17.8249,0.1338755604429\n18.4507,0.06531052574325\n19.0985,0.1652113571131\n19.769,0.3119092392\n20.463,0.2327549673998\n21.1815,0.3779100172129\n21.9251,0.4630245875707\n22.6948,0.386803292992\n23.4916,0.3432502308111\n24.3163,0.3854033488459\n25.17,0.5502579497022\n26.0537,0.6930439454735\n26.9684,0.7221011626723\n27.9152,0.830654911669\n28.8952,0.8464249977632\n29.9097,1.010127777722\n30.9598,1.062199822026\n32.0467,1.197688501302\n33.1718,1.254621466382\n34.3364,1.377283129957\n35.5419,1.620692408453\n36.7897,1.738245392987\n38.0813,1.929416277462\n39.4182,2.250899039836\n40.8021,2.391720684502\n42.2346,2.848505068552\n43.7174,2.916558728151\n45.2522,3.030742457643\n46.8409,3.394270189075\n48.4854,3.622609101456\n50.1876,3.812263412388\n51.9496,4.238940526005\n53.7735,4.382325549478\n55.6613,4.502630450099\n57.6155,5.122416747737\n59.6382,5.328900973457\n61.732,5.823510048398\n63.8993,5.9850051571\n66.1427,6.279849384958\n68.4648,6.839610346178\n70.8685,6.974041784513\n73.3565,7.422594934085\n75.9319,7.869401554887\n78.5977,8.10949105666\n81.3571,8.439588529572\n84.2134,8.797752850173\n87.17,9.19709518002\n90.2303,9.40183812591\n93.3981,9.846853363408\n96.6771,10.17024472923\n100.071,10.63054433358\n103.585,10.73013988689\n107.221,10.98958444577\n110.986,11.41970169097\n114.882,11.6189649563\n118.915,11.95540209252\n123.09,12.21586261193\n127.412,12.56302007927\n131.885,12.67246182518\n136.515,12.96428579231\n141.308,13.00542385277\n146.269,13.36762999298\n151.404,13.78245699328\n156.719,13.81737755612\n162.221,14.02000154926\n167.917,14.17503337353\n173.812,14.50752695901\n179.914,14.65670162021\n186.231,14.72180458788\n192.769,15.03768462319\n199.536,15.16621028204\n206.542,15.36079433493\n213.793,15.398466332\n221.299,15.73275395479\n229.068,15.76537365865\n237.11,15.85740555675\n245.435,15.95507394443\n254.051,16.10278401034\n262.971,16.31320929802\n272.203,16.34177274473\n281.759,16.56532467627\n291.651,16.63865008905\n301.891,16.8107111988\n312.49,16.87690525706\n323.46,16.91384082883\n334.816,16.87188956902\n346.571,17.15326912959\n358.738,17.29656535605\n371.333,17.35018357988\n384.37,17.4853683669\n397.864,17.50715743306\n411.832,17.61917620973\n426.291,17.68001335759\n441.257,17.97157964017\n456.749,17.98435913958\n472.784,18.0435899723\n489.383,18.09043379107\n506.564,18.30185457972\n524.348,18.55031057985\n542.757,18.59681711151\n561.812,18.63161746826\n581.536,18.93903627151\n601.953,19.08012643328\n623.086,19.19229448396\n644.962,19.33259179002\n667.605,19.52617710712\n691.043,19.65105987743\n715.304,19.85428614323\n740.417,19.926718237\n766.411,20.31958004621\n793.319,20.44402837178\n821.17,20.8308032732\n850.0,20.76860167144\n"
        vary: {b1: [-100, 100], b2: [-100, 100], b3: [-100, 100], b4: [-100, 100], b5: [-100, 100], b6: [-100, 100], b7: [-100, 100]}
  expect:
  - {at: fit.sse, value: 7.613655201e-01, rel: 1.0e-5}
  - {at: fit.best, value: {b1: 9.300156705e-01, b2: -1.133412605e-01, b3: 3.903634853e-03, b4: -9.169385804e-07, b5: -5.877288820e-03, b6: 2.341623015e-04, b7: -1.007534118e-07}, rel: 1.0e-4}
  - {at: fit.errors, value: {b1: 1.386780782e-01, b2: 1.144947841e-02, b3: 2.461911540e-04, b4: 4.445949877e-07, b5: 3.242531218e-04, b6: 1.057114190e-05, b7: 1.993253396e-08}, rel: 1.0e-3}

- name: the-first-value-of-a-parameter-that-pulses-set
  about: made-up counts; the values and errors are from SciPy on the closed form
  scenario:
    model: {equations: {y: r*y}, parameters: {r: 1}, period: 1, pulses: [{name: wear, phase: 1, set: {r: r/2}}]}
    initial: {y: 1}
    analyses:
      fit:
        table: "t,y\n1.0,4.0324\n2.0,5.7394\n3.0,6.8207\n4.0,7.4219\n5.0,7.7631\n6.0,7.9333\n7.0,8.0207\n"
        vary: {r: [0, 3], initial.y: [0.1, 10]}
  expect:
  - {at: fit.sse, value: 4.742372618e-04, rel: 1.0e-5}
  - {at: fit.best, value: {r: 6.959679125e-01, initial.y: 2.015692772e+00}, rel: 1.0e-4}
  - {at: fit.errors, value: {r: 2.253391425e-03, initial.y: 8.374141142e-03}, rel: 1.0e-3}

- name: a-decay-over-many-decades
  about: made-up counts; the values and errors are from SciPy on the closed form
  scenario:
    model: {equations: {y: -k*y}, parameters: {k: 1}}
    initial: {y: 1}
    analyses:
      fit:
        table: "t,y\n100.0,1917248.388919\n909.091,1530170.780274\n1718.18,1188091.420662\n2527.27,938672.2874612\n3336.36,733729.7230519\n4145.45,585379.3854538\n4954.55,449428.664893\n5763.64,346936.6340292\n6572.73,283731.0543375\n7381.82,232455.019238\n8190.91,168138.3932408\n9000.0,148110.5057578\n"
        vary: {k: [0, 100000], initial.y: [0, 1000000000000.0]}
  expect:
  - {at: fit.sse, value: 8.195285959e+08, rel: 1.0e-5}
  - {at: fit.best, value: {k: 2.965197968e-04, initial.y: 1.983407194e+06}, rel: 1.0e-4}
  - {at: fit.errors, value: {k: 1.842340595e-06, initial.y: 7.667526208e+03}, rel: 1.0e-3}
