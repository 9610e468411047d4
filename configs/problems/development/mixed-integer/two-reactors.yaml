# The cheaper of two reactors, with its feed x and volume v. Kocis and Grossmann (1989), Comput. Chem. Eng. 13.
# Published: 99.2396, with exact equalities. The upper bounds are those that the constraints imply.
problem:
  name: two-reactors
  equality-tolerance: 1e-4
  best-known: 99.238463653
  variables:
    x1: [0, 20]
    x2: [0, 20]
    v1: [0, 10]
    v2: [0, 10]
    feed: [0, 40]
    y1: {integer: [0, 1]}
    y2: {integer: [0, 1]}
  let:
    z1: 0.9 * (1 - exp(-0.5*v1)) * x1
    z2: 0.8 * (1 - exp(-0.4*v2)) * x2
  minimize: 7.5*y1 + 5.5*y2 + 7*v1 + 6*v2 + 5*feed
  constraints:
    - y1 + y2 == 1
    - z1 + z2 == 10
    - x1 + x2 == feed
    - v1 <= 10*y1
    - v2 <= 10*y2
    - x1 <= 20*y1
    - x2 <= 20*y2
