# Short windows in time and sawtooth conditions, which a long step could pass over.

- name: when-remainder-with-period
  about: A condition on the day of the year turns true once a year, however late in it.
  scenario:
    model:
      period: 365
      parameters: {a: 1}
      equations: {n: '0'}
      pulses:
      - name: p
        when: mod(t, 365) >= a
        set: {n: n + 1}
    initial: {n: 0}
    sweep:
      a: [0.5, 100, 300, 364.9]
    run: {periods: 5}
  expect:
  - {point: 0, at: pulses.p, value: 5}
  - {point: 1, at: pulses.p, value: 5}
  - {point: 2, at: pulses.p, value: 5}
  - {point: 3, at: pulses.p, value: 5}

- name: hour-before-the-wrap-with-period
  about: A short window just before a remainder wraps round is not stepped over.
  scenario:
    model:
      period: 365
      equations: {x: '-if(mod(t, 365) > 364.9, 1, 0)*if(mod(t, 365) < 364.95, 2, 0)*x'}
    initial: {x: 1}
    run: {periods: 5}
  expect:
  - {at: final.x, value: 0.6065306597126334, rel: 1.0e-07}

- name: when-remainder-without-period
  about: A condition on the day of the year turns true once a year, however late in it.
  scenario:
    model:
      parameters: {a: 1}
      equations: {n: '0'}
      pulses:
      - name: p
        when: mod(t, 365) >= a
        set: {n: n + 1}
    initial: {n: 0}
    sweep:
      a: [0.5, 100, 300, 364.9]
    run: {until: 1825}
  expect:
  - {point: 0, at: pulses.p, value: 5}
  - {point: 1, at: pulses.p, value: 5}
  - {point: 2, at: pulses.p, value: 5}
  - {point: 3, at: pulses.p, value: 5}

- name: hour-before-the-wrap-without-period
  about: A short window just before a remainder wraps round is not stepped over.
  scenario:
    model:
      equations: {x: '-if(mod(t, 365) > 364.9, 1, 0)*if(mod(t, 365) < 364.95, 2, 0)*x'}
    initial: {x: 1}
    run: {until: 1825}
  expect:
  - {at: final.x, value: 0.6065306597126334, rel: 1.0e-07}

- name: sawtooth-threshold
  about: A condition that jumps with the state.
  scenario:
    model:
      equations: {x: '1', n: '0'}
      pulses:
      - name: p
        when: x - floor(x) > 0.99
        set: {n: n + 1}
    initial: {x: 0, n: 0}
    run: {until: 50.5}
  expect:
  - {at: pulses.p, value: 50}

- name: window-mod-365
  about: A fortnight of harvest, wherever it lies in the year.
  scenario:
    model:
      period: 365
      parameters: {a: 1}
      equations: {x: '-if(mod(t, 365) > a, 1, 0)*if(mod(t, 365) < a + 14, 0.05, 0)*x'}
    initial: {x: 1}
    sweep:
      a: [0.5, 30, 100, 200, 300, 350]
    run: {periods: 5}
  expect:
  - {point: 0, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 1, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 2, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 3, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 4, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 5, at: final.x, value: 0.0301973834223, rel: 1.0e-07}

- name: window-mod-73
  about: A fortnight of harvest, wherever it lies in the year.
  scenario:
    model:
      period: 73
      parameters: {a: 1}
      equations: {x: '-if(mod(t, 365) > a, 1, 0)*if(mod(t, 365) < a + 14, 0.05, 0)*x'}
    initial: {x: 1}
    sweep:
      a: [0.5, 30, 100, 200, 300, 350]
    run: {periods: 25}
  expect:
  - {point: 0, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 1, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 2, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 3, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 4, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 5, at: final.x, value: 0.0301973834223, rel: 1.0e-07}

- name: window-mod-none
  about: A fortnight of harvest, wherever it lies in the year.
  scenario:
    model:
      parameters: {a: 1}
      equations: {x: '-if(mod(t, 365) > a, 1, 0)*if(mod(t, 365) < a + 14, 0.05, 0)*x'}
    initial: {x: 1}
    sweep:
      a: [0.5, 30, 100, 200, 300, 350]
    run: {until: 1825}
  expect:
  - {point: 0, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 1, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 2, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 3, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 4, at: final.x, value: 0.0301973834223, rel: 1.0e-07}
  - {point: 5, at: final.x, value: 0.0301973834223, rel: 1.0e-07}

- name: peaked-season
  about: A high power of a sine is a narrow bump, and none is stepped over.
  scenario:
    model:
      equations: {x: -x*sin(pi*t/365)^400/100}
    initial: {x: 1}
    run: {until: 36500}
  expect:
  - {at: final.x, value: 4.786504684883128e-07, rel: 1.0e-06}
