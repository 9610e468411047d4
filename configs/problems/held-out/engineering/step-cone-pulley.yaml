# The lightest pulley of four steps that take one belt; sizes in mm. Rao (1996), Engineering Optimization, in the form
# of Kumar et al. (2020), Swarm Evol. Comput. 56. Best published: 16.069868725.
problem:
  name: step-cone-pulley
  equality-tolerance: 1e-4
  best-known: 16.069868725
  variables:
    d1: [0, 60]
    d2: [0, 60]
    d3: [0, 90]
    d4: [0, 90]
    width: [0, 90]
  let:
    n1: 750/350
    n2: 450/350
    n3: 250/350
    n4: 150/350
    belt1: pi * d1/2000 * (1 + n1) + ((n1 - 1) * d1/1000)^2 / 12 + 6
    belt2: pi * d2/2000 * (1 + n2) + ((n2 - 1) * d2/1000)^2 / 12 + 6
    belt3: pi * d3/2000 * (1 + n3) + ((n3 - 1) * d3/1000)^2 / 12 + 6
    belt4: pi * d4/2000 * (1 + n4) + ((n4 - 1) * d4/1000)^2 / 12 + 6
    grip1: exp(0.35 * (pi - 2*asin((n1 - 1) * d1/6000)))
    grip2: exp(0.35 * (pi - 2*asin((n2 - 1) * d2/6000)))
    grip3: exp(0.35 * (pi - 2*asin((n3 - 1) * d3/6000)))
    grip4: exp(0.35 * (pi - 2*asin((n4 - 1) * d4/6000)))
    tension: 1.75 * 8 * width
  minimize: 7200e-9 * width * pi/4 * (d1^2*(1 + n1^2) + d2^2*(1 + n2^2) + d3^2*(1 + n3^2) + d4^2*(1 + n4^2))
  constraints:
    - belt1 == belt2
    - belt1 == belt3
    - belt1 == belt4
    - grip1 >= 2
    - grip2 >= 2
    - grip3 >= 2
    - grip4 >= 2
    - power1: tension * (1 - 1/grip1) * pi * d1/1000 * 750/60 >= 0.75*745.6998
    - power2: tension * (1 - 1/grip2) * pi * d2/1000 * 450/60 >= 0.75*745.6998
    - power3: tension * (1 - 1/grip3) * pi * d3/1000 * 250/60 >= 0.75*745.6998
    - power4: tension * (1 - 1/grip4) * pi * d4/1000 * 150/60 >= 0.75*745.6998
