# A choice among eight processes. Test problem 3 of Duran and Grossmann (1986), Math. Program. 36. Published: 68.0097.
# At the optimum, two inequalities leave only x4 = x7 + x9.
problem:
  name: synthes3
  equality-tolerance: 1e-4
  best-known: 68.009744051
  variables:
    x1: [0, 2]
    x2: [0, 2]
    x3: [0, 1]
    x4: [0, 2]
    x5: [0, 2]
    x6: [0, 2]
    x7: [0, 2]
    x8: [0, 1]
    x9: [0, 3]
    y1: {integer: [0, 1]}
    y2: {integer: [0, 1]}
    y3: {integer: [0, 1]}
    y4: {integer: [0, 1]}
    y5: {integer: [0, 1]}
    y6: {integer: [0, 1]}
    y7: {integer: [0, 1]}
    y8: {integer: [0, 1]}
  let:
    fixed: 5*y1 + 8*y2 + 6*y3 + 10*y4 + 6*y5 + 7*y6 + 4*y7 + 5*y8 + 120
    linear: -10*x1 - 15*x2 + 15*x3 + 80*x4 + 25*x5 + 35*x6 - 40*x7 + 15*x8 - 35*x9
    s: x5 + x6
  minimize: fixed + linear + exp(x1) + exp(x2/1.2) - 65*log(x3 + x4 + 1) - 90*log(x5 + 1) - 80*log(x6 + 1)
  constraints:
    - 1.5*log(x5 + 1) + log(x6 + 1) + x8 >= 0
    - log(x3 + x4 + 1) >= 0
    - x3 + 2*x4 + 0.8*s <= x1 + x2 + 0.5*x7 + x8 + 2*x9
    - 2*x4 + 0.8*s <= x1 + x2 + 2*x7 + x8 + 2*x9
    - 2*x7 + x8 + 2*x9 <= 2*x4 + 0.8*s
    - x8 <= 0.8*s
    - x7 + x9 <= x4
    - 1.5*x8 <= 0.4*s
    - 0.16*s <= 1.2*x8
    - 0.4*x4 <= x3 <= 0.8*x4
    - exp(x1) <= 1 + 10*y1
    - exp(x2/1.2) <= 1 + 10*y2
    - x7 <= 10*y3
    - 0.8*s <= 10*y4
    - 2*(x4 - x7 - x9) <= 10*y5
    - x5 <= 10*y6
    - x6 <= 10*y7
    - x3 + x4 <= 10*y8
    - y1 + y2 == 1
    - y4 + y5 <= 1
    - y6 + y7 == y4
    - y3 <= y8
