# A choice among five processes. Test problem 2 of Duran and Grossmann (1986), Math. Program. 36. Published: 73.0353. At
# the optimum, two inequalities leave only x3 = x6. The upper bounds of x4 and x5 are ours.
problem:
  name: synthes2
  equality-tolerance: 1e-4
  best-known: 73.035316055
  variables:
    x1: [0, 2]
    x2: [0, 2]
    x3: [0, 2]
    x4: [0, 10]
    x5: [0, 10]
    x6: [0, 3]
    y1: {integer: [0, 1]}
    y2: {integer: [0, 1]}
    y3: {integer: [0, 1]}
    y4: {integer: [0, 1]}
    y5: {integer: [0, 1]}
  let:
    fixed: 5*y1 + 8*y2 + 6*y3 + 10*y4 + 6*y5 + 140
    linear: -10*x1 - 15*x2 - 15*x3 + 15*x4 + 5*x5 - 20*x6
  minimize: fixed + linear + exp(x1) + exp(x2/1.2) - 60*log(x4 + x5 + 1)
  constraints:
    - log(x4 + x5 + 1) >= 0
    - exp(x1) <= 1 + 10*y1
    - exp(x2/1.2) <= 1 + 10*y2
    - 1.25*x3 <= 10*y3
    - x4 + x5 <= 10*y4
    - 2*(x6 - x3) <= 10*y5
    - x4 + 2*x6 <= x1 + x2 + 2*x3
    - x4 + 2*x6 <= x1 + x2 + 0.75*x3
    - x3 <= x6
    - 2*x3 <= x4 + 2*x6
    - -0.2*x4 <= x5 <= 0.5*x4
    - y1 + y2 == 1
    - y4 + y5 <= 1
