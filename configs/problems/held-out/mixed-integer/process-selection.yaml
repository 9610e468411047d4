# Which of three processes to build, to make C from B that is bought or made from A. Kocis and Grossmann (1987), Ind.
# Eng. Chem. Res. 26. Published: -1.9231, with exact equalities. The upper bounds of the flows but c are ours.
problem:
  name: process-selection
  equality-tolerance: 1e-4
  best-known: -1.9245298805
  variables:
    a2: [0, 5]
    a3: [0, 5]
    b1: [0, 5]
    b2: [0, 5]
    b3: [0, 5]
    bought: [0, 5]
    c: [0, 1]
    y1: {integer: [0, 1]}
    y2: {integer: [0, 1]}
    y3: {integer: [0, 1]}
  minimize: 3.5*y1 + y2 + 1.5*y3 + 1.8*(a2 + a3) + b2 + 1.2*b3 + 7*bought - 11*c
  constraints:
    - c == 0.9*b1
    - b2 == log(1 + a2)
    - b3 == 1.2*log(1 + a3)
    - b1 == b2 + b3 + bought
    - c <= 2*y1
    - b2 <= 4*y2
    - b3 <= 5*y3
