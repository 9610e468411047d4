# docs/few-evaluations.md gives the reasons and the figures.
summary: The eagle strategy on models, for when only tens or hundreds of evaluations can be paid for
stages:
  - global: screened-levy
    probability: 0.3
  - local: trust-region
    steps: 1
    radius: 1
