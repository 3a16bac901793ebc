# One season, in days: sprays on two dates, and releases whose dates and sizes come from a table.
name: A season's calendar
model:
  equations:
    aphids: aphids*(0.2*(1 - aphids/5000) - 0.004*ladybirds)
    ladybirds: ladybirds*(0.00002*aphids - 0.05)
  pulses:
    - {name: spray, times: [20, 45], set: {aphids: 0.2*aphids, ladybirds: 0.9*ladybirds}}
    - name: release
      table: |
        time, amount
        10, 20
        25, 60
        50, 80
        70, 40
      set: {ladybirds: ladybirds + amount}
initial: {aphids: 50, ladybirds: 0}
run: {until: 90, samples: 360}
analyses: [range]
