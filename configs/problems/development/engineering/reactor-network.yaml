# The most B from two stirred reactors in series, of volumes v1 and v2, where A turns into B and B into C. Ryoo and
# Sahinidis (1995), Comput. Chem. Eng. 19. The concentration is scaled by 100; it is published as 0.388812, with exact
# equalities.
problem:
  name: reactor-network
  equality-tolerance: 1e-4
  best-known: 38.906566218
  variables:
    a1: [0, 1]
    a2: [0, 1]
    b1: [0, 1]
    b2: [0, 1]
    v1: [1e-5, 16]
    v2: [1e-5, 16]
  let:
    k1: 0.09755988
    k2: 0.99*k1
    k3: 0.0391908
    k4: 0.9*k3
  maximize: 100*b2
  constraints:
    - a1 + k1*a1*v1 == 1
    - a2 + k2*a2*v2 == a1
    - a1 + b1 + k3*b1*v1 == 1
    - a2 + b2 + k4*b2*v2 == a1 + b1
    - sqrt(v1) + sqrt(v2) <= 4
