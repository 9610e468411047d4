# Crudes a and b share a pool, which is blended with crude c into products x and y. Case 3 of Haverly (1978), SIGMAP
# Bull. 25; g23 is case 1. Published: 750, with exact equalities. The upper bounds of the flows but x and y are ours.
problem:
  name: haverly-pooling
  equality-tolerance: 1e-4
  best-known: 750.00455
  variables:
    a: [0, 300]
    b: [0, 300]
    pool_x: [0, 100]
    pool_y: [0, 200]
    c_x: [0, 100]
    c_y: [0, 200]
    x: [0, 100]
    y: [0, 200]
    sulfur: [1, 3]
  maximize: 9*x + 15*y - 6*a - 13*b - 10*(c_x + c_y)
  constraints:
    - pool_x + pool_y == a + b
    - x == pool_x + c_x
    - y == pool_y + c_y
    - sulfur * (pool_x + pool_y) == 3*a + b
    - sulfur*pool_x + 2*c_x <= 2.5*x
    - sulfur*pool_y + 2*c_y <= 1.5*y
