name: cma-es
kind: algorithm
library: cma-es
version: "1"
members:
  - name: cma-es
    summary: Covariance matrix adaptation evolution strategy
    description: >
      Samples a normal distribution whose mean, size and shape follow the better samples, so it copes with rotated and
      badly scaled problems. A generation is one batch. The first mean is the best starting point, or a uniform draw from
      the region, as it is at each restart. A run ends when the distribution has shrunk or become singular, or the scores
      stay equal or stagnate.
    source: >
      Hansen, The CMA evolution strategy: a tutorial (arXiv 1604.00772). IPOP: Auger and Hansen, 2005. BIPOP: Hansen, 2009.
      Diagonal mode: Ros and Hansen, 2008. The papers were not opened.
    departures: >
      The matrix is factorised by Cholesky's method, not into eigenvectors, and up to five times less often. The step-size path
      forgets slightly faster, as in the Python package cma. Samples are folded smoothly into the bounds. Each deviation stays below a third of the range, and on a discrete variable above
      0.1 to 0.25 of a level. Scores count as equal by a relative tolerance. A population stops growing where the budget
      would last under 50 generations. BIPOP's small runs have no budget limit of their own.
    limits: {dimension: [1, 100000]}
    parameters:
      population: &population {type: integer, min: 4, max: 100000, summary: "Samples in a generation. Without it, 4 + 3 ln(dimension)."}
      step: &step {type: real, above: 0, max: 1, default: 0.2, summary: "First standard deviation, as a share of the region's width"}
      restarts: &restarts
        type: choice
        choices: [none, ipop, bipop]
        default: ipop
        summary: After a run, report convergence; double the population; or alternate doubled and small populations
      growth: &growth
        type: real
        min: 1
        max: 10
        default: 1
        summary: Multiplies the first population for each earlier search of the stage. With restarts none, 2 gives IPOP.
      covariance:
        type: choice
        choices: [auto, full, diagonal]
        default: auto
        summary: A diagonal learns no rotation, but its cost is linear. Full takes up to 2,000 variables; auto uses it up to 200.
      active: {type: boolean, default: true, summary: Also shrink the distribution along the worst samples}
      tolerance: &tolerance {type: real, min: 0, max: 1, default: 1e-12, summary: "A run ends when every deviation is below this share of the range"}
  - name: lm-ma-es
    summary: Limited-memory matrix adaptation evolution strategy
    description: >
      A relative of cma-es for hundreds of variables or more. In place of a matrix it keeps a few directions in which the
      mean has moved, and stretches the distribution along them. It learns a long, rotated valley far sooner than a full
      covariance does, and a sample costs D ln D. It cannot learn many different scales. Starts, bounds, discrete
      variables, noise and restarts are as in cma-es.
    source: >
      Loshchilov, Glasmachers and Beyer, Large scale black-box optimization by limited-memory matrix adaptation, 2019. The
      paper was not opened; the rates were checked against PyPop7's implementation.
    departures: >
      The published rates pass 1 with few variables, so they take the dimension to be at least four times the
      population. The step size grows by at most a factor of e in a generation, and grows on a plateau.
    limits: {dimension: [1, 100000]}
    parameters:
      population: *population
      directions: {type: integer, min: 1, max: 200, summary: "Directions that are kept. Without it, 4 + 3 ln(dimension)."}
      step: *step
      restarts: *restarts
      growth: *growth
      tolerance: *tolerance
