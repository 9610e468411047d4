name: discrete-model
kind: algorithm
library: discrete-model
version: "1"
summary: Learns which functions are linear or quadratic, and searches the discrete variables on those models
description: >
  For knapsacks, covers, assignments, transport plans, choices of k from n, and ill-conditioned integers. It tests
  which functions are sums of one term for each variable, or quadratic, and fits those exactly. If all are sums, Cbc
  solves the integer program. A convex quadratic objective is minimised over a reduced lattice. Otherwise it anneals,
  by moves that keep the linear constraints, and evaluates only those that the models leave a chance. Continuous
  variables are solved for by sqp. A model that a later evaluation contradicts is dropped. All its searches in a run
  build on what the earlier ones learnt.
source: >
  This project's own, with COIN-OR's Cbc. The lattice search follows Lenstra, Lenstra and Lovász, Factoring polynomials
  with rational coefficients, 1982, and Schnorr and Euchner, Lattice basis reduction, 1994. Neither paper was opened.
limits: {dimension: [1, 2000]}
parameters:
  thrifty: {type: boolean, default: false, summary: Gives up if no function has a form that helps. That takes at most 12 evaluations if none has any.}
  patience: {type: integer, min: 1, max: 1000000, default: 2, summary: Converged after this many rounds of annealing in a row find nothing better}
  step: {type: real, above: 0, max: 1, default: 0.3, summary: As for sqp}
  difference: {type: real, min: 1e-14, max: 0.1, default: 1e-8, summary: As for sqp}
  tolerance: {type: real, min: 0, max: 1, default: 1e-12, summary: As for sqp}
