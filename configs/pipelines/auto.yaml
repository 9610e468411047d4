# To try an algorithm of your own, copy this file and add it to the alternatives. docs/auto.md gives the reasons.
summary: The default. An eagle strategy that learns during the run which search pays on this problem.
stages:
  # Few evaluations: models choose every point. docs/few-evaluations.md gives the reasons.
  - pipeline: surrogate-eagle
    evaluations: 3000
    when: {cycles: [1], evaluations-per-variable: {max: 99}, dimension: {max: 30}}
  # Costly ones repay the models for longer. The searches below then finish what they found.
  - pipeline: surrogate-eagle
    evaluations: 3000
    when: {cycles: [1], costly: true, evaluations-per-variable: {max: 1000}, dimension: {max: 100}, budget: [0, 0.8]}

  - global: levy
    with: {population: 10}
    when: {cycles: [1], informed: false}
  - alternatives:
      # Descend from the best point: first of all, and again whenever another search has moved it.
      - local: l-bfgs
        name: polish
        from: best
        radius: 1
        head-start: 100
        copies: 1
        abandon: 0.01
        when: {after: improvement, continuous: true, noisy: false, constrained: false}
      - local: sqp
        name: polish
        from: best
        radius: 1
        head-start: 100
        copies: 1
        abandon: 0.01
        when: {after: improvement, continuous: true, noisy: false, constrained: true, dimension: {max: 2000}}

      # Fly far from the best point, and descend from the landing.
      - pipeline:
          stages:
            - {global: levy, name: flight, with: {population: 3, step: 0.5}}
            - local: l-bfgs
              name: descent
              from: previous
              radius: 1
              abandon: 0.001
              when: {constrained: false}
            - local: sqp
              name: descent
              from: previous
              radius: 1
              abandon: 0.001
              when: {constrained: true, dimension: {max: 2000}}
        weight: 3
        when: {continuous: true, noisy: false}

      # Many minima along the axes.
      - local: line-search
        radius: 1
        head-start: 60
        copies: 1
        weight: 0.5
        when: {noisy: false}

      # Moves of the discrete variables, with the continuous ones solved again.
      - local: mixed-sqp
        weight: 3
        when: {discrete: true, noisy: false, dimension: {max: 200}}

      # Rough or rotated landscapes. Each restart doubles the population.
      - local: cma-es
        with: {restarts: none, growth: 2}
        from: none
        abandon: 0.0001
        weight: 4
        when: {noisy: false, dimension: {max: 100000}}

      # Under noise, a larger population averages more of it away.
      - local: cma-es
        with: {restarts: none, growth: 3}
        from: best
        radius: 0.5
        patience: 500
        weight: 4
        when: {noisy: true, dimension: {max: 100000}}

      # Slow, but the most thorough.
      - local: l-shade
        with: {thrifty: true}
        from: none
        abandon: 0.0001
        weight: 6
        when: {evaluations-per-variable: {min: 3000}}
