name: descent
kind: algorithm
library: descent
version: "2"
members:
  - name: l-bfgs
    aliases: [lbfgs]
    summary: Quasi-Newton descent with finite differences, in any dimension
    description: >
      The fastest way to a local optimum of a smooth problem with bounds alone; constraints reach it only through the
      merit. It starts from the best starting point. A gradient is a batch of an evaluation for each variable, so it spends
      a few more on a close line search. Discrete variables keep their starting values.
    source: >
      The two-loop recursion of Nocedal, Updating quasi-Newton matrices with limited storage, 1980. The paper was not opened.
    departures: >
      The first inverse Hessian is scaled by the flattest remembered curvature. The line search fits parabolas and takes no derivatives. Steps are projected into the bounds, and variables held at a
      bound are left out of the recursion. Each variable's difference step follows its curvature; differences turn central
      where forward ones limit the accuracy, and other steps are tried before the search gives up. One more
      evaluation checks the first gradient; if values prove rounded or jittery, their noise is measured, and the steps follow it.
    parameters:
      step: {type: real, above: 0, max: 1, default: 0.3, summary: "Length of the first trial step, as a share of the region's width"}
      memory: {type: integer, min: 1, max: 1000, summary: "Remembered steps. Without it, 20 + 5 n for n variables, but at most 200 and 1,000,000 / n."}
      difference: {type: real, min: 1e-14, max: 0.1, default: 1e-8, summary: "First step of a difference, as a share of the range"}
      tolerance: {type: real, min: 0, max: 1, default: 1e-14, summary: Relative change of the objective that counts as none}
  - name: sqp
    aliases: [slsqp]
    summary: Sequential quadratic programming with finite differences
    description: >
      The fastest way to a local optimum of a smooth problem, with or without constraints, which it handles itself. A
      gradient is one batch of an evaluation for each variable. It starts from the best starting point.
      Discrete variables keep their starting values.
    source: >
      Powell, A fast algorithm for nonlinearly constrained optimization calculations, 1978. Its quadratic programs are
      solved by the method of Goldfarb and Idnani, 1983, and above 200 variables by that of Mehrotra, 1992. The papers
      were not opened. The name slsqp stands for it too, but it is not Kraft's code.
    departures: >
      The BFGS matrix remembers up to 120 steps, or 20 above 200 variables, and starts from the flattest curvature among
      them. It shares its differences and its line search with l-bfgs, and bends each step to follow curved constraints.
      An equality becomes its tolerance band, and every constraint is tightened slightly, so that the answer is feasible.
      Where no step meets the tangents, it minimises their squared violations. If the objective is undefined at the
      start, it first steps into the constraints. After meeting undefined or flat values, its steps stop short of bounds
      and inequalities for a while.
    limits: {dimension: [1, 2000]}
    parameters:
      step: &step {type: real, above: 0, max: 1, default: 0.3, summary: "Length of the first step, as a share of the region's width"}
      difference: &difference
        type: real
        min: 1e-14
        max: 0.1
        default: 1e-8
        summary: Step of a forward difference, as a share of the range. Noisy values get longer ones.
      tolerance: &tolerance {type: real, min: 0, max: 1, default: 1e-12, summary: Relative change of the objective that counts as none}
  - name: mixed-sqp
    summary: Best-first search over the discrete variables, with the continuous ones solved again by sqp
    description: >
      Moves one discrete variable to a neighbouring value, then two at a time, in the order that the single moves
      predict to be best. After each move a rough sqp adjusts the continuous variables, so equalities that tie them to
      the discrete ones are met again. A move that pays is repeated at twice the length. No combination is solved
      twice, and once the best has no move left, the search goes on from the second best. It also suits problems with
      discrete variables alone.
    source: This project's own.
    limits: {dimension: [1, 200]}
    parameters:
      step: *step
      difference: *difference
      tolerance: *tolerance
      patience: {type: integer, min: 1, max: 1000000, default: 3, summary: Converged after all the moves from this many combinations in a row find nothing better}
  - name: bobyqa
    summary: Trust-region search on quadratic models, without derivatives
    description: >
      Fits a quadratic to 2n + 1 points around the best starting point, and replaces one of them at each evaluation.
      It suits smooth, costly objectives with bounds alone; constraints reach it only through the merit. Discrete
      variables keep their starting values.
    source: NLopt's version of Powell, The BOBYQA algorithm for bound constrained optimization without derivatives, 2009. The report was not opened.
    departures: A failed point gets a value somewhat above the worst seen.
    limits: {dimension: [1, 200]}
    parameters:
      step: {type: real, above: 0, max: 0.45, default: 0.2, summary: "First trust radius, as a share of the region's width"}
      tolerance: {type: real, min: 1e-14, max: 1, default: 1e-10, summary: "Last trust radius, as a share of the range"}
  - name: cobyla
    summary: Trust-region search on linear models of the objective and constraints
    description: >
      Interpolates the objective and each constraint on a simplex around the best starting point. It needs no
      derivatives, but is slow in curved valleys. Discrete variables keep their starting values.
    source: >
      NLopt's version of Powell, A direct search optimization method that models the objective and constraint functions
      by linear interpolation, 1994. The paper was not opened.
    departures: >
      A failed point gets values somewhat above the worst seen. An equality becomes the two edges of its tolerance band,
      and every constraint is tightened slightly.
    limits: {dimension: [1, 100]}
    parameters:
      step: {type: real, above: 0, max: 0.45, default: 0.2, summary: "First trust radius, as a share of the region's width"}
      tolerance: {type: real, min: 1e-14, max: 1, default: 1e-12, summary: "Last trust radius, as a share of the range"}
