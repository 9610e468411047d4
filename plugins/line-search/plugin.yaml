name: line-search
kind: algorithm
library: line-search
version: "1"
summary: Global search along each axis in turn
description: >
  From the best starting point, scans the region along one axis as a batch, refines the most promising dips with
  parabolas, and moves to the best point. Scans have 4 points in the first sweep over the axes, and three times as many
  in each later one. Where the function proves separable, an axis keeps its samples from sweep to sweep. It solves
  separable problems with many minima cheaply, and gives up early in a valley that runs across the axes.
source: This project's own, after the idea of Brent-STEP (Baudiš and Pošík, 2015). The paper was not opened.
parameters:
  points: {type: integer, min: 2, max: 1000, default: 36, summary: "Points in the finest scan of an axis; fewer if the budget is small"}
  patience:
    type: integer
    min: 1
    max: 1000
    default: 2
    summary: Converged after this many of the finest sweeps in a row neither find another dip nor close in on a minimum
  choosy:
    type: boolean
    default: false
    summary: >-
      Ends at once unless 3 evaluations show the function to be a sum of terms in one variable each, and 24 more show
      several dips along an axis. If they do, each sweep that does not pay doubles the points of the next.
