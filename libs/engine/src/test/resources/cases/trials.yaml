- name: poisson-counts
  about: made-up counts with zeros; maximum likelihood on the exact solution
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,x
          0,1
          7,1
          14,19
          21,39
          28,102
          35,66
          42,147
          49,216
          56,286
          63,338
          70,299
          0,1
          7,2
          14,9
          21,27
          28,105
          35,49
          42,145
          49,239
          56,299
          63,304
          70,308
          0,2
          7,4
          14,17
          21,32
          28,98
          35,70
          42,166
          49,263
          56,294
          63,301
          70,326
          0,0
          7,2
          14,13
          21,31
          28,103
          35,62
          42,166
          49,266
          56,278
          63,307
          70,282
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
        likelihood: poisson
  expect:
  - at: fit.best
    value: {r: 0.1982526765922, K: 309.2467640183}
    rel: 0.0001
  - {at: fit.logLikelihood, value: -148.9504151124, abs: 0.001}
  - {at: fit.aic, value: 301.9008302247, abs: 0.002}
  - at: fit.intervals
    value:
      r: [0.1951743540485, 0.2014622192361]
      K: [299.3635805499, 319.4446443581]
    rel: 0.001
  - {warned: false}

- name: poisson-of-a-fraction
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,x
          0,1
          7,2.5
          14,9
          21,30
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
        likelihood: poisson
  expect:
  - refused: ['2.5', whole]

- name: clumped-counts
  about: made-up counts with the variance m + m^2/4; maximum likelihood on the exact solution
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,x
          0,0
          7,2
          14,9
          21,61
          28,101
          35,52
          42,272
          49,101
          56,325
          63,280
          70,166
          0,1
          7,1
          14,27
          21,17
          28,76
          35,21
          42,79
          49,295
          56,477
          63,144
          70,362
          0,1
          7,6
          14,4
          21,17
          28,148
          35,25
          42,101
          49,121
          56,543
          63,229
          70,311
          0,1
          7,1
          14,6
          21,36
          28,124
          35,113
          42,143
          49,238
          56,232
          63,212
          70,266
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
        likelihood: negative-binomial
  expect:
  - at: fit.best
    value: {r: 0.1996126027089, K: 283.7028716469}
    rel: 0.001
  - {at: fit.dispersion.x, value: 4.613445016241, rel: 0.01}
  - {at: fit.logLikelihood, value: -202.5921576076, abs: 0.001}
  - {at: fit.aic, value: 411.1843152153, abs: 0.002}
  - at: fit.intervals.r
    value: [0.1862781967555, 0.2168048227407]
    rel: 0.002

- name: clumped-counts-as-poisson
  about: the same counts scatter far more than Poisson's law allows, so its intervals mislead
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,x
          0,0
          7,2
          14,9
          21,61
          28,101
          35,52
          42,272
          49,101
          56,325
          63,280
          70,166
          0,1
          7,1
          14,27
          21,17
          28,76
          35,21
          42,79
          49,295
          56,477
          63,144
          70,362
          0,1
          7,6
          14,4
          21,17
          28,148
          35,25
          42,101
          49,121
          56,543
          63,229
          70,311
          0,1
          7,1
          14,6
          21,36
          28,124
          35,113
          42,143
          49,238
          56,232
          63,212
          70,266
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
        likelihood: poisson
  expect:
  - verdict:
      holds: [negative-binomial]

- name: two-treatments
  about: one fit to both treatments; least squares on the exact solution
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,Treatment,x
          0,control,0.4593
          7,control,1.854
          14,control,8.84
          21,control,24.77
          28,control,111.1
          35,control,208.3
          42,control,255.5
          49,control,341.9
          56,control,304.9
          63,control,264
          70,control,280
          0,spray,1.342
          7,spray,5.295
          14,spray,27.79
          21,spray,75.83
          28,spray,169.1
          35,spray,75.41
          42,spray,174.7
          49,spray,232.2
          56,spray,257.2
          63,spray,242
          70,spray,326.5
        by: Treatment
        groups:
          control: {'on': 0}
        scale: log
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
          p: [0, 0.99]
          initial.x: [0.05, 10]
  expect:
  - at: fit.best
    value: {r: 0.2046916396492, K: 284.0622125598, p: 0.797678155274, initial.x: 0.7966123628057}
    rel: 0.0001
  - {at: fit.sse, value: 2.690639558916, rel: 1.0e-05}

- name: a-start-for-each-treatment
  about: the same counts, with a start of its own for each group
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,Treatment,x
          0,control,0.4593
          7,control,1.854
          14,control,8.84
          21,control,24.77
          28,control,111.1
          35,control,208.3
          42,control,255.5
          49,control,341.9
          56,control,304.9
          63,control,264
          70,control,280
          0,spray,1.342
          7,spray,5.295
          14,spray,27.79
          21,spray,75.83
          28,spray,169.1
          35,spray,75.41
          42,spray,174.7
          49,spray,232.2
          56,spray,257.2
          63,spray,242
          70,spray,326.5
        by: Treatment
        groups:
          control: {'on': 0}
        scale: log
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
          p: [0, 0.99]
          initial.x: [0.05, 10]
        separate: [initial.x]
  expect:
  - at: fit.best
    value: {r: 0.208064376228, K: 287.2023812625, p: 0.8450046247198}
    rel: 0.0001
  - at: fit.groups.control.best
    value: {initial.x: 0.4439430509556}
    rel: 0.0001
  - at: fit.groups.spray.best
    value: {initial.x: 1.372809499424}
    rel: 0.0001

- name: a-group-that-is-not-there
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,Treatment,x
          0,control,0.4593
          7,control,1.854
          14,control,8.84
          21,control,24.77
          28,control,111.1
          35,control,208.3
          42,control,255.5
          49,control,341.9
          56,control,304.9
          63,control,264
          70,control,280
          0,spray,1.342
          7,spray,5.295
          14,spray,27.79
          21,spray,75.83
          28,spray,169.1
          35,spray,75.41
          42,spray,174.7
          49,spray,232.2
          56,spray,257.2
          63,spray,242
          70,spray,326.5
        by: Treatment
        groups:
          contrl: {'on': 0}
        scale: log
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
          p: [0, 0.99]
          initial.x: [0.05, 10]
  expect:
  - refused: [contrl, control]

- name: correlation
  about: from the inverse of J'J
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,x
          0,0.5813
          7,2.631
          14,9.53
          21,30.61
          28,98.44
          35,72.98
          42,145.7
          49,255.2
          56,222.3
          63,271.5
          70,327.6
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
  expect:
  - at: fit.best
    value: {r: 0.1990942227552, K: 287.0899412129}
    rel: 0.0001
  - {at: fit.counts, value: 11}
  - {at: fit.correlation.r.K, value: -0.4765944106883, abs: 0.001}

- name: a-column-of-days
  about: a time column by another name, and a column that the model does not know
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          Day,x,Temperature
          0,0.5813,12
          7,2.631,13
          14,9.53,14
          21,30.61,15
          28,98.44,16
          35,72.98,17
          42,145.7,18
          49,255.2,19
          56,222.3,20
          63,271.5,21
          70,327.6,22
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
  expect:
  - at: fit.best
    value: {r: 0.1990942227552, K: 287.0899412129}
    rel: 0.0001
  - {at: fit.counts, value: 11}

- name: named-columns
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          Days after sowing,Aphids per leaf
          0,0.5813
          7,2.631
          14,9.53
          21,30.61
          28,98.44
          35,72.98
          42,145.7
          49,255.2
          56,222.3
          63,271.5
          70,327.6
        columns: {t: Days after sowing, x: Aphids per leaf}
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
  expect:
  - at: fit.best
    value: {r: 0.1990942227552, K: 287.0899412129}
    rel: 0.0001
  - {at: fit.counts, value: 11}

- name: one-site-of-two
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,site,x
          0,North,0.5813
          7,North,2.631
          14,North,9.53
          21,North,30.61
          28,North,98.44
          35,North,72.98
          42,North,145.7
          49,North,255.2
          56,North,222.3
          63,North,271.5
          70,North,327.6
          0,South,1.7439
          7,South,7.893
          14,South,28.59
          21,South,91.83
          28,South,295.32
          35,South,218.94
          42,South,437.1
          49,South,765.6
          56,South,666.9
          63,South,814.5
          70,South,982.8
        rows: {site: North}
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
  expect:
  - at: fit.best
    value: {r: 0.1990942227552, K: 287.0899412129}
    rel: 0.0001
  - {at: fit.counts, value: 11}

- name: a-stated-missing-code
  scenario:
    model:
      parameters: {r: 0.1, K: 100, p: 0.8, 'on': 1}
      equations: {x: r*x*(1 - x/K)}
      pulses:
      - name: spray
        times: [30]
        set: {x: (1 - on*p)*x}
    initial: {x: 0.6}
    analyses:
      fit:
        table: |
          t,x
          0,0.5813
          7,2.631
          14,9.53
          21,30.61
          28,98.44
          35,72.98
          42,145.7
          49,255.2
          56,222.3
          63,271.5
          70,327.6
          77,-999
        missing: [-999]
        vary:
          r: [0.02, 0.5]
          K: [20, 2000]
  expect:
  - at: fit.best
    value: {r: 0.1990942227552, K: 287.0899412129}
    rel: 0.0001
  - {at: fit.counts, value: 11}
  - {warned: false}

- name: fit-pools-treatments
  about: pomp 10 and 40 (several series in one table); made-up plots with r = 0.5 and r = 0.2, which are no replicates
  scenario:
    model:
      parameters: {r: 0.2, K: 100}
      equations: {x: r*x*(1 - x/K)}
    initial: {x: 3}
    analyses:
      fit:
        table: |
          t,treatment,x
          0,control,2.91
          1.5,control,5.86
          3,control,12.2
          4.5,control,23.9
          6,control,42.7
          7.5,control,62.9
          9,control,81.9
          10.5,control,96.5
          12,control,113
          13.5,control,123
          15,control,119
          0,sprayed,3
          1.5,sprayed,4.01
          3,sprayed,5.36
          4.5,sprayed,7.12
          6,sprayed,9.41
          7.5,sprayed,12.4
          9,sprayed,16.1
          10.5,sprayed,20.8
          12,sprayed,26.4
          13.5,sprayed,33.1
          15,sprayed,40.8
        vary:
          r: [0.05, 2]
          K: [10, 500]
  expect:
  - refused: [treatment, by]

- name: fit-calendar-years
  about: pomp data/parus.csv, with year renamed to t as Strobe asks; made-up counts (r = 0.6, K = 120). The run starts 1,990 years before the first count
  scenario:
    model:
      parameters: {r: 0.2, K: 100}
      equations: {x: r*x*(1 - x/K)}
    initial: {x: 10}
    analyses:
      fit:
        table: |
          t,x
          1990,9.64
          1991,16.6
          1992,29.2
          1993,42.8
          1994,57
          1995,77.3
          1996,89.1
          1997,101
          1998,108
          1999,112
          2000,119
        vary:
          r: [0.05, 2]
          K: [10, 500]
          initial.x: [1, 50]
  expect:
  - warned: ['1990']

- name: fit-monthly-cases-6-digits
  about: pomp 21 (a tally that is emptied at each count), with months as twelfths written to 6 digits; made-up counts, SciPy least_squares gives a sum of
    squares of 86.7
  scenario:
    model:
      parameters: {b: 10, g: 5}
      equations: {S: -b*S*I/1000, I: b*S*I/1000 - g*I, C: b*S*I/1000}
      period: 1/12
      pulses:
      - name: reset
        phase: 1
        set: {C: 0}
    initial: {S: 995, I: 5, C: 0}
    analyses:
      fit:
        table: |
          t,C
          0.0833333,7.887
          0.166667,13.28
          0.25,22.72
          0.333333,33.51
          0.416667,63.31
          0.5,84.96
          0.583333,96.33
          0.666667,107.4
          0.75,95.98
          0.833333,75.25
          0.916667,61.41
          1,41.57
          1.08333,29.3
          1.16667,20.01
          1.25,14.85
          1.33333,10.08
          1.41667,7.275
          1.5,4.811
        vary:
          b: [1, 30]
          g: [1, 20]
  expect:
  - {at: fit.sse, value: 86.7, rel: 0.02}

- name: fit-cumulative-cases-wide-range
  about: SciPy least squares at two tolerances, started at the values that made the counts; the rate per contact is 1.8e-7 in a range of [0, 0.1]
  scenario:
    model:
      parameters: {b: 0.01, g: 0.1}
      equations: {S: -b*S*I, I: b*S*I - g*I, C: b*S*I}
    initial: {S: 2000000, I: 20, C: 0}
    analyses:
      fit:
        vary:
          b: [0, 0.1]
          g: [0, 1]
        table: |
          t,C
          5,59.79
          10,241.4
          15,765.5
          20,2331
          25,6278
          30,18780
          35,52710
          40,135300
          45,335100
          50,718500
          55,1.131e+06
          60,1.406e+06
          65,1.561e+06
          70,1.697e+06
          75,1.684e+06
          80,1.715e+06
          85,1.691e+06
          90,1.745e+06
          95,1.745e+06
          100,1.905e+06
  expect:
  - at: fit.best
    value: {b: 1.77988711028e-07, g: 0.144034111017}
    rel: 0.002
  - at: fit.errors
    value: {b: 3.02429831651e-09, g: 0.0056040830133}
    rel: 0.03
  - {at: fit.sse, value: 26318451968.3, rel: 0.0001}

- name: fit-growth-and-kill-at-a-threshold
  about: least squares on the exact logistic solution, confirmed by a grid of 1500 by 1500 over both ranges
  scenario:
    model:
      parameters: {r: 0.1, p: 0.5}
      equations: {x: r*x*(1 - x/100)}
      pulses:
      - name: spray
        when: x >= 40
        set: {x: (1 - p)*x}
    initial: {x: 5}
    analyses:
      fit:
        vary:
          r: [0.02, 0.5]
          p: [0.1, 0.95]
        scale: log
        table: |
          t,x
          3,8.1
          6,12.91
          9,15.94
          12,25.88
          15,33.94
          18,15.87
          21,21.34
          24,33.43
          27,14.16
          30,20.6
          33,27.76
          36,12.12
          39,17.2
          42,24.39
          45,38.31
          48,15.21
          51,26.77
          54,36.27
          57,12.52
          60,22.25
          63,28.4
          66,12.97
          69,19.44
          72,23.85
          75,37.84
          78,16.83
          81,27.11
          84,31.96
          87,16.11
          90,20.55
  expect:
  - at: fit.best
    value: {r: 0.1574, p: 0.6937}
    rel: 0.01
  - {at: fit.sse, value: 0.1425, rel: 0.05}

- name: fit-unknown-threshold
  about: least squares on the exact logistic solution, started at the values that made the counts; ET and p act only through the jump in the logit
  scenario:
    model:
      parameters: {r: 0.1, ET: 30, p: 0.5}
      equations: {x: r*x*(1 - x/100)}
      pulses:
      - name: spray
        when: x >= ET
        set: {x: (1 - p)*x}
    initial: {x: 5}
    analyses:
      fit:
        vary:
          r: [0.02, 0.5]
          ET: [10, 90]
          p: [0.1, 0.95]
        scale: log
        table: |
          t,x
          3,8.191
          6,11.15
          9,14.99
          12,23.94
          15,32.14
          18,9.861
          21,14.02
          24,17.62
          27,25.69
          30,40.99
          33,11.85
          36,15.72
          39,23.72
          42,33.97
          45,9.417
          48,14.51
          51,20.11
          54,27.58
          57,36.86
          60,11.96
          63,13.55
          66,23.03
          69,32.34
          72,7.92
          75,13.61
          78,18.35
          81,29.26
          84,36.71
          87,11.35
          90,17.53
  expect:
  - {at: fit.sse, value: 0.1367, rel: 0.1}
  - {at: fit.best.r, value: 0.1471, rel: 0.03}

- name: fit-day-and-year-cycle
  about: the equation is linear, so ln x is known in closed form; least squares on that
  scenario:
    model:
      parameters: {a: 0.002, d: 0.02, p: 0.5}
      definitions: {warmth: 10 - 6*cos(2*pi*t/365) + 4*sin(2*pi*t)}
      equations: {x: (a*warmth - d)*x}
      period: 365
      pulses:
      - name: spray
        phase: 0.5
        set: {x: (1 - p)*x}
    initial: {x: 10}
    analyses:
      fit:
        vary:
          a: [0.0005, 0.01]
          d: [0.005, 0.05]
          p: [0.1, 0.95]
        scale: log
        table: |
          t,x
          30,6.183
          60,5.016
          90,4.582
          120,6.443
          150,9.349
          180,17.61
          210,12.95
          240,18.68
          270,24.95
          300,26.86
          330,19.47
          360,13.54
          390,9.63
          420,7.087
          450,5.715
          480,8.521
          510,11.59
          540,20.46
          570,11.94
          600,21.7
          630,37.01
          660,29.77
          690,28.08
          720,15.49
  expect:
  - at: fit.best
    value: {a: 0.00297062354213, d: 0.0261534330021, p: 0.65543542342}
    rel: 0.002
  - at: fit.errors
    value: {a: 0.0001144617644, d: 0.000965112353905, p: 0.033024874292}
    rel: 0.03
  - {at: fit.sse, value: 0.15275557396, rel: 0.0001}

- name: fit-first-kill-under-resistance
  about: least squares in SciPy on the exact logistic solution, with the kill shrinking at each spray
  scenario:
    model:
      parameters: {r: 0.1, p: 0.85, s: 0.5}
      equations: {x: r*x*(1 - x/200)}
      period: 7
      pulses:
      - name: spray
        phase: 1
        set: {x: (1 - p)*x, p: s*p}
    initial: {x: 5}
    analyses:
      fit:
        vary:
          r: [0.05, 0.5]
          p: [0.3, 0.99]
          s: [0.5, 1]
        scale: log
        table: |
          t,x
          2,7.575
          4,11.53
          6,16.11
          8,3.1
          10,5.472
          12,7.771
          14,10.52
          16,4.009
          18,5.823
          20,8.519
          22,3.827
          24,5.895
          26,7.828
          28,11.98
          30,6.553
          32,10.48
          34,14.6
          36,9.152
          38,12.83
          40,19.32
          42,28.07
          44,19.71
          46,31.77
          48,43.27
          50,24.48
          52,36.29
          54,56.26
          56,72.16
          58,60.61
          60,78.89
          62,115.1
          64,70.6
          66,93.88
          68,137.3
          70,142.4
  expect:
  - at: fit.best
    value: {r: 0.210559095798, p: 0.863409034664, s: 0.908202748542}
    rel: 0.002
  - at: fit.errors
    value: {r: 0.00615976560772, p: 0.00817616454846, s: 0.00437068108101}
    rel: 0.03
  - {at: fit.sse, value: 0.180100616853, rel: 0.0001}

- name: fit-threshold-spray
  about: AMICI 2086 (slopes through an event that a state triggers); made-up counts, SciPy least_squares
  scenario:
    model:
      parameters: {r: 0.3, ET: 30, k: 0.5}
      equations: {x: r*x*(1 - x/100)}
      pulses:
      - name: spray
        when: x >= ET
        set: {x: k*x}
    initial: {x: 2}
    analyses:
      fit:
        table: |
          t,x
          1,2.99
          2,4.605
          3,6.768
          4,9.748
          5,14.48
          6,19.65
          7,28.18
          8,36.6
          9,11.6
          10,16.6
          11,22.71
          12,31.66
          13,9.196
          14,13.1
          15,19.66
          16,26.59
          17,34.22
          18,10.41
          19,15.41
          20,21.71
          21,29.09
          22,39.89
          23,12.34
          24,17.31
        vary:
          r: [0.1, 1]
          ET: [10, 80]
          k: [0.05, 0.9]
  expect:
  - {at: fit.sse, value: 3.6292218456766, rel: 0.0001}
  - {at: fit.best.r, value: 0.419518538, rel: 0.001}

- name: a-rate-in-a-start
  about: S + I stays N, so I is logistic from I0; the counts are its exact values for b = 0.15 and I0 = 5
  scenario:
    model:
      parameters: {b: 0.1, N: 1000, I0: 1}
      equations: {S: -b*S*I/N, I: b*S*I/N}
    initial: {S: N - I0, I: I0}
    analyses:
      fit:
        vary: {b: [0, 1], I0: [0.1, 50]}
        table: {t: [10, 25, 40, 55], S: [977.974976074, 823.944636021, 330.329496448, 49.421031113]}
  expect:
  - {at: fit.best, value: {b: 0.15, I0: 5}, rel: 1.0e-06}
  - {at: fit.checked, value: [differences]}

- name: a-start-that-is-a-formula-is-no-unknown
  scenario:
    model: {parameters: {N: 10}, equations: {x: -x}}
    initial: {x: N/2}
    analyses: {fit: {vary: {initial.x: [1, 9]}, table: {t: [1, 2], x: [2, 1]}}}
  expect:
  - refused: [initial.x, N/2]

- name: poisson-of-a-constant
  about: the best value is the mean, 2.5. The ends solve 8 (m - 2.5 - 2.5 ln(m/2.5)) = 3.8415, and the error is the root of 2.5/4
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, likelihood: poisson, table: {t: [1, 1, 2, 3], x: [0, 4, 1, 5]}}}
  expect:
  - {at: fit.best, value: {initial.x: 2.5}, rel: 1.0e-06}
  - {at: fit.errors, value: {initial.x: 0.790569415}, rel: 1.0e-06}
  - {at: fit.intervals, value: {initial.x: [1.2526914, 4.3848362]}, rel: 1.0e-04}

- name: logarithms-have-the-likelihood-of-the-counts
  about: ln x is 0, 1, 1 and 2, so the variance is 1/2, and the density of x is that of ln x over x
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0.01, 100]}, scale: log, table: {t: [1, 2, 3, 4], x: [1, 2.718281828459, 2.718281828459, 7.389056098931]}}}
  expect:
  - {at: fit.logLikelihood, value: -8.2894597717, abs: 1.0e-08}
  - {at: fit.aic, value: 20.5789195434, abs: 1.0e-08}
  - {at: fit.intervals, value: {initial.x: [1.107432, 6.672241]}, rel: 1.0e-03}

- name: counts-that-are-not-clumped
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, likelihood: negative-binomial, table: {t: [1, 2, 3, 4], x: [9, 10, 10, 11]}}}
  expect:
  - {at: fit.dispersion.x, value: null}
  - {at: fit.best, value: {initial.x: 10}, rel: 1.0e-06}

- name: a-capacity-that-the-counts-do-not-reach
  scenario:
    model: {parameters: {r: 0.1, K: 100}, equations: {x: r*x*(1 - x/K)}}
    initial: {x: 1}
    analyses: {fit: {vary: {r: [0, 1], K: [5, 5000]}, likelihood: poisson, table: {t: [2, 4, 6, 8, 10], x: [2, 3, 6, 10, 15]}}}
  expect:
  - {at: fit.intervals.K.1, value: null}
  - verdict: {holds: [or more, do not close the interval of K]}

- name: counts-that-the-model-cannot-give
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x, y: -y}}
    initial: {x: 1, y: 0}
    analyses: {fit: {vary: {r: [0, 1]}, likelihood: poisson, table: {t: [2, 4, 6], x: [2, 3, 6], y: [0, 3, 0]}}}
  expect:
  - {at: fit.outlier, value: {column: y, t: 4, count: 3, fitted: 0}}
  - verdict: {holds: [could not have given]}

- name: plots-that-differ-throughout
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        likelihood: negative-binomial
        table: {t: [1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6], plot: [1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2], x: [3, 5, 4, 6, 2, 4, 31, 40, 28, 35, 44, 38]}
  expect:
  - {at: fit.uneven, value: [x]}
  - verdict: {holds: [some plots]}

- name: a-start-for-each-plot-of-each-treatment
  about: groups names one of the two labels of a group. The counts are exact
  scenario:
    model: {parameters: {d: 0, e: 1}, equations: {x: -e*d*x}}
    initial: {x: 1}
    analyses:
      fit:
        by: [Treatment, plot]
        groups: {control: {e: 0}}
        vary: {d: [0, 5], initial.x: [0, 100]}
        separate: [initial.x]
        table: {t: [1, 2, 1, 2, 1, 2], Treatment: [control, control, spray, spray, spray, spray], plot: [1, 1, 1, 1, 2, 2], x: [7, 7, 8, 4, 2, 1]}
  expect:
  - {at: fit.best, value: {d: 0.69314718056}, rel: 1.0e-06}
  - {at: fit.groups, value: {control 1: {best: {initial.x: 7}}, spray 1: {best: {initial.x: 16}}, spray 2: {best: {initial.x: 4}}}, rel: 1.0e-06}

- name: treatments-that-are-numbers
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, table: {t: [1, 1, 2, 2, 3, 3], level: [0, 5, 0, 5, 0, 5], x: [9, 2, 8, 3, 9, 1]}}}
  expect:
  - refused: [level, by, pool]

- name: sites-counted-on-different-days
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, table: {t: [1, 2, 3, 4], site: [A, B, A, B], x: [9, 2, 8, 3]}}}
  expect:
  - refused: [site, by]

- name: columns-that-split-nothing
  about: stages that follow each other, a remark, a species that the model lacks, and a column that is pooled on request
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        pool: [side]
        table: |
          t,stage,side,spiders,seen,x
          1,bud,N,0,,1
          1,bud,S,1,rain,3
          2,bud,N,2,,2
          2,bud,S,0,,2
          3,flower,N,0,,4
          3,flower,S,0,,0
          4,flower,N,1,rain,1
          4,flower,S,3,,3
  expect:
  - {at: fit.best, value: {initial.x: 2}, rel: 1.0e-06}
  - warned: false

- name: labels-that-differ-in-letter-case
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, by: g, separate: [initial.x], table: {t: [1, 2], g: [Spray, spray], x: [9, 2]}}}
  expect:
  - refused: [Spray, spray]

- name: groups-in-which-nothing-differs
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, by: g, table: {t: [1, 2, 1, 2], g: [a, a, b, b], x: [9, 8, 2, 1]}}}
  expect:
  - warned: [nothing differs]

- name: a-scale-beside-a-likelihood
  scenario:
    model: {equations: {x: 0}}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, scale: log, likelihood: poisson, table: {t: [1, 2], x: [9, 8]}}}
  expect:
  - refused: [scale, likelihood]

- name: a-whole-day-is-not-rounded
  about: the count of day 1000 follows a pulse at 999.7
  scenario:
    model: {equations: {x: 0}, pulses: [{name: cut, times: [999.7], set: {x: x/2}}]}
    initial: {x: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, table: {t: [500, 1000], x: [8, 4]}}}
  expect:
  - {at: fit.best, value: {initial.x: 8}, rel: 1.0e-06}

- name: one-treated-plot-among-five
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        table: {t: [1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3], dose: [0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2], x: [9, 8, 9, 7, 1, 8, 9, 9, 8, 2, 7, 9, 8, 9, 1]}
  expect:
  - refused: [dose, by]

- name: a-control-without-a-label
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        table: {t: [1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3], kind: ['', '', '', '', sprayed, '', '', '', '', sprayed, '', '', '', '', sprayed], x: [9, 8, 9, 7, 1, 8, 9, 9, 8, 2, 7, 9, 8, 9, 1]}
  expect:
  - refused: [kind, by]

- name: doses-counted-a-day-apart
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        table: {t: [7, 8, 14, 15, 21, 22], dose: [0, 1, 0, 1, 0, 1], x: [9, 2, 8, 3, 9, 1]}
  expect:
  - refused: [dose, by]

- name: plants-that-are-kinds
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        table: {t: [1, 1, 2, 2], Plant: [wheat, barley, wheat, barley], x: [9, 2, 8, 3]}
  expect:
  - refused: [Plant, by]

- name: rain-on-some-days
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        table: {t: [1, 2, 3, 4, 5, 6, 7, 8], rain: [0, 0, 1, 0, 1, 1, 0, 0], x: [1, 3, 2, 2, 4, 0, 1, 3]}
  expect:
  - {at: fit.best, value: {initial.x: 2}, rel: 1.0e-06}

- name: a-label-in-two-columns
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        by: [site, dose]
        groups: {1: {u: 1}}
        table: {t: [1, 1, 1], site: [1, 2, 2], dose: [0, 0, 1], x: [9, 2, 8]}
  expect:
  - refused: [several columns]

- name: intervals-of-few-counts
  scenario:
    model: {parameters: {u: 0}, equations: {x: u}}
    initial: {x: 1}
    analyses:
      fit:
        vary: {initial.x: [0, 100]}
        table: {t: [1, 2, 3, 4], x: [9, 7, 8, 10]}
  expect:
  - verdict: {holds: [only about 88%]}

- name: a-column-given-to-no-species
  scenario:
    model: {equations: {x: 0, y: 0}}
    initial: {x: 1, y: 1}
    analyses: {fit: {vary: {initial.x: [0, 100]}, columns: {z: Mites}, table: {t: [1, 2], x: [9, 8], Mites: [1, 2]}}}
  expect:
  - refused: [z is not a species]

- name: treatments-with-one-final-count
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Plan,x\n0,before,1\n0,before,2\n25,control,30\n25,control,34\n25,spray,5\n25,spray,4"
        vary: {r: [0, 1]}
  expect:
  - refused: ["by: Plan"]

- name: a-column-called-treatment-holds-labels
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Treatment,x\n1,2,1\n1,1,2\n2,1,3\n3,2,3\n3,1,5\n3,1,4\n4,2,6"
        vary: {r: [0, 1]}
  expect:
  - refused: ["by: Treatment"]

- name: labels-that-differ-in-a-full-stop
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Spray,x\n1,none.,2\n2,none,3\n1,yes,4\n2,yes,9"
        vary: {r: [0, 1]}
        by: Spray
        separate: [r]
  expect:
  - refused: [could be one group or two]

- name: a-group-of-one-row
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Spray,x\n1,noen,2\n2,none,3\n3,none,4\n4,none,6\n1,yes,1\n2,yes,2\n3,yes,2"
        vary: {r: [0, 1]}
        by: Spray
        separate: [r]
        intervals: false
  expect:
  - warned: [the group noen has only this row]

- name: a-dash-may-be-no-label
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Spray,x\n1,+,2\n1,-,3\n2,+,4\n2,-,9"
        vary: {r: [0, 1]}
        by: Spray
        separate: [r]
  expect:
  - refused: ["missing: []"]

- name: a-dash-is-a-label-if-nothing-is-missing
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Spray,x\n1,+,2\n1,-,3\n2,+,4\n2,-,9"
        vary: {r: [0, 2]}
        by: Spray
        separate: [r]
        missing: []
        intervals: false
  expect:
  - {at: fit.groups.-.best.r, value: 1.0986122887, rel: 1.0e-6}

- name: seasons-that-share-a-beginning
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Spray,x\n1,early,1\n9,early,2\n366,late,1\n374,late,2"
        vary: {r: [0, 0.1]}
        by: Spray
        separate: [r]
        intervals: false
  expect:
  - warned: [after those of early have ended]

- name: a-time-of-day-on-the-date-of-a-pulse
  scenario:
    start: "2024-05-01"
    model: {parameters: {r: 0.1}, equations: {x: r*x}, pulses: [{name: spray, times: ["2024-05-08"], set: {x: x/2}}]}
    initial: {x: 1}
    analyses:
      fit:
        table: "Date,Time,x\n2024-05-08,09:30,2\n2024-05-15,09:30,2"
        vary: {r: [0, 1]}
        intervals: false
  expect:
  - warned: [the pulse spray is at the midnight of t = 7]

- name: coordinates-are-no-counts
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x, y: 0}}
    initial: {x: 1, y: 1}
    analyses:
      fit:
        table: "t,X,Y,Aphids\n1,10,25,2\n2,10,25,4"
        vary: {r: [0, 1]}
        columns: {x: Aphids}
        intervals: false
  expect:
  - {at: fit.counts, value: 2}

- name: columns-that-scatter-unequally
  scenario:
    model: {parameters: {r: 0.1, b: 0.2}, equations: {x: -r*x, y: -b*y}}
    initial: {x: 500, y: 3}
    analyses:
      fit:
        table: "t,x,y\n1,477.5,2.777\n2,433.8,2.506\n3,425.2,2.209\n4,447.4,2.019\n5,388.5,1.856\n6,392.9,1.645\n7,364.1,1.441\n8,327.8,1.326\n9,292.2,1.144\n10,270.7,1.092\n11,285.0,0.983\n12,275.8,0.837\n13,259.4,0.830\n14,263.3,0.697\n15,228.2,0.569\n16,214.6,0.496\n17,185.3,0.603\n18,159.3,0.536\n19,199.9,0.433\n20,193.1,0.432"
        vary: {r: [0, 1], b: [0, 1]}
        intervals: false
  expect:
  - {at: fit.dominant, value: [x]}
  - verdict: {holds: [weighs all columns alike]}

- name: two-numbered-plots-and-a-lost-count
  scenario:
    model: {parameters: {r: 0.1}, equations: {x: r*x}}
    initial: {x: 1}
    analyses:
      fit:
        table: "t,Code,x\n1,1,2\n1,2,1\n2,1,4\n2,2,1\n3,1,8\n4,1,15\n4,2,2\n5,1,33\n5,2,3"
        vary: {r: [0, 1]}
  expect:
  - refused: ["by: Code"]
