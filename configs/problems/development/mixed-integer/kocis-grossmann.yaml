# Process synthesis with two nonlinear equalities. Kocis and Grossmann (1988), Ind. Eng. Chem. Res. 27. Published:
# 7.66718, with exact equalities. The upper bounds of x are ours.
problem:
  name: kocis-grossmann
  equality-tolerance: 1e-4
  best-known: 7.6669159063
  variables:
    x1: [0, 10]
    x2: [0, 10]
    y1: {integer: [0, 1]}
    y2: {integer: [0, 1]}
    y3: {integer: [0, 1]}
  minimize: 2*x1 + 3*x2 + 1.5*y1 + 2*y2 - 0.5*y3
  constraints:
    - x1^2 + y1 == 1.25
    - x2^1.5 + 1.5*y2 == 3
    - x1 + y1 <= 1.6
    - 1.333*x2 + y2 <= 3
    - y3 <= y1 + y2
