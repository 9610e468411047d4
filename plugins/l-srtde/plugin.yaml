name: l-srtde
aliases: [lsrtde]
kind: algorithm
library: l-srtde
version: "1"
summary: Differential evolution that takes F and its greed from the success rate, with a shrinking population
description: >
  Keeps two populations, of the newest successful trials and of the best points, and draws each donor from both. The
  more trials of a generation succeed, the larger F is in the next, and the fewer of the best points lead. Cr is drawn
  around values that recently gave better trials. Both populations fall linearly to 4 over the budget. A generation is
  one batch. The first population is the starting points and uniform draws from the region. A value past a bound is drawn
  anew, so it closes in slowly on an optimum that lies on one.
source: >
  Stanovov and Semenkin, Success rate-based adaptive differential evolution L-SRTDE for CEC 2024 competition, 2024. The
  paper was not opened. The rules and constants are those of the authors' program, github.com/VladimirStanovov/L-SRTDE_CEC-2024.
departures: >
  Successful trials join the newest population after their generation, not one by one, so that it can be a batch. The
  default population is smaller than the published one if the budget is below 400 evaluations a variable. To
  bound its memory, it also holds at most 4 million values, which matters from 448 variables on.
parameters:
  population:
    type: integer
    min: 4
    max: 100000
    summary: >-
      First size. Without it, 20 n for n variables. But it is at most a twentieth of the budget, and at least 10.
  memory: {type: integer, min: 1, max: 1000, default: 5, summary: Remembered values of Cr}
  tolerance:
    type: real
    min: 0
    max: 1
    default: 1e-12
    summary: Converged when the best points all tie, or lie this close as a share of each range. 0 never converges.
