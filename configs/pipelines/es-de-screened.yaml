# es-de, with a model in front of both stages.
summary: ES-DE for few evaluations, in which a model picks the points that are worth evaluating
cycles: 3
constraint-handling: penalty
stages:
  - global: levy
    with: {beta: 1.5, population: 50, step: 0.1}
    screen: model-screen
  - local: de
    with: {population: 50, F: 0.7, Cr: 0.9, strategy: rand/1/bin, tolerance: 0}
    screen: model-screen
    radius: 0.25
    shrink: 0.1
