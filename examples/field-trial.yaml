# A trial with three treatments and weekly counts of aphids (x) and ladybirds (y), many of them 0. How much
# did the spray kill, and how fast do the ladybirds eat? One fit takes all three treatments. The counts are
# made up: r = 0.16, K = 300, a = 0.02, c = 0.0008 and a kill of 0.85 from 0.4 aphids, clumped with k = 3.
name: A field trial with three treatments
start: 2025-05-01
model:
  parameters: {r: 0.1, K: 100, a: 0.01, c: 0.001, kill: 0, mu: 0}
  equations:
    x: r*x*(1 - x/K) - a*x*y
    y: c*x*y - 0.04*y
  pulses:
    - {name: release, times: [2025-05-25], set: {y: y + mu}}
    - {name: spray, times: [2025-06-08], set: {x: (1 - kill)*x}}
initial: {x: 1, y: 0.3}
analyses:
  fit:
    by: Treatment
    groups: {control: {kill: 0}, release: {kill: 0, mu: 4}}
    vary: {r: [0.01, 0.5], K: [50, 2000], a: [0, 0.2], c: [0, 0.01], kill: [0, 0.99], initial.x: [0.02, 10]}
    likelihood: negative-binomial
    table: |
      date,Treatment,plot,x,y
      2025-05-08,control,1,0,1
      2025-05-08,control,2,1,1
      2025-05-08,control,3,0,0
      2025-05-15,control,1,2,0
      2025-05-15,control,2,3,0
      2025-05-15,control,3,3,0
      2025-05-22,control,1,5,0
      2025-05-22,control,2,6,0
      2025-05-22,control,3,17,0
      2025-05-29,control,1,75,0
      2025-05-29,control,2,18,0
      2025-05-29,control,3,46,0
      2025-06-05,control,1,68,0
      2025-06-05,control,2,122,0
      2025-06-05,control,3,32,0
      2025-06-12,control,1,141,0
      2025-06-12,control,2,454,0
      2025-06-12,control,3,203,0
      2025-06-19,control,1,224,0
      2025-06-19,control,2,108,0
      2025-06-19,control,3,174,0
      2025-06-26,control,1,215,1
      2025-06-26,control,2,132,0
      2025-06-26,control,3,569,0
      2025-07-03,control,1,107,2
      2025-07-03,control,2,31,11
      2025-07-03,control,3,482,0
      2025-07-10,control,1,58,5
      2025-07-10,control,2,57,3
      2025-07-10,control,3,174,10
      2025-07-17,control,1,148,7
      2025-07-17,control,2,55,16
      2025-07-17,control,3,119,11
      2025-07-24,control,1,62,11
      2025-07-24,control,2,49,15
      2025-07-24,control,3,46,6
      2025-05-08,spray,1,1,0
      2025-05-08,spray,2,1,0
      2025-05-08,spray,3,0,0
      2025-05-15,spray,1,1,0
      2025-05-15,spray,2,1,1
      2025-05-15,spray,3,3,0
      2025-05-22,spray,1,11,1
      2025-05-22,spray,2,18,0
      2025-05-22,spray,3,5,0
      2025-05-29,spray,1,9,0
      2025-05-29,spray,2,76,0
      2025-05-29,spray,3,28,0
      2025-06-05,spray,1,158,0
      2025-06-05,spray,2,49,0
      2025-06-05,spray,3,39,0
      2025-06-12,spray,1,22,0
      2025-06-12,spray,2,35,0
      2025-06-12,spray,3,16,0
      2025-06-19,spray,1,27,0
      2025-06-19,spray,2,66,0
      2025-06-19,spray,3,167,0
      2025-06-26,spray,1,79,0
      2025-06-26,spray,2,442,0
      2025-06-26,spray,3,157,0
      2025-07-03,spray,1,36,0
      2025-07-03,spray,2,164,0
      2025-07-03,spray,3,388,0
      2025-07-10,spray,1,393,1
      2025-07-10,spray,2,190,3
      2025-07-10,spray,3,600,1
      2025-07-17,spray,1,125,4
      2025-07-17,spray,2,105,3
      2025-07-17,spray,3,159,3
      2025-07-24,spray,1,143,11
      2025-07-24,spray,2,82,4
      2025-07-24,spray,3,174,0
      2025-05-08,release,1,1,0
      2025-05-08,release,2,1,0
      2025-05-08,release,3,5,1
      2025-05-15,release,1,4,0
      2025-05-15,release,2,7,1
      2025-05-15,release,3,1,1
      2025-05-22,release,1,5,0
      2025-05-22,release,2,6,1
      2025-05-22,release,3,5,0
      2025-05-29,release,1,22,2
      2025-05-29,release,2,13,3
      2025-05-29,release,3,26,4
      2025-06-05,release,1,60,4
      2025-06-05,release,2,11,14
      2025-06-05,release,3,26,8
      2025-06-12,release,1,57,3
      2025-06-12,release,2,109,0
      2025-06-12,release,3,48,5
      2025-06-19,release,1,22,1
      2025-06-19,release,2,99,7
      2025-06-19,release,3,64,3
      2025-06-26,release,1,70,5
      2025-06-26,release,2,195,3
      2025-06-26,release,3,82,3
      2025-07-03,release,1,75,10
      2025-07-03,release,2,31,10
      2025-07-03,release,3,37,5
      2025-07-10,release,1,114,8
      2025-07-10,release,2,162,5
      2025-07-10,release,3,105,4
      2025-07-17,release,1,22,1
      2025-07-17,release,2,64,10
      2025-07-17,release,3,51,3
      2025-07-24,release,1,51,1
      2025-07-24,release,2,45,11
      2025-07-24,release,3,6,10
