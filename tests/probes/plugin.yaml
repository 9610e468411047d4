name: probes
kind: algorithm
members:
  - {name: probe-echo}
  - {name: probe-counter}
  - {name: probe-wild}
  - {name: probe-idle}
  - {name: probe-quitter}
  - {name: probe-deaf}
  - {name: probe-repeater}
  - {name: probe-thrower}
  - {name: probe-ranker}
  - {name: probe-slopes}
  - {name: probe-reader, abilities: [archive]}
  - {name: probe-small, limits: {dimension: [1, 3]}}
  - {name: probe-fragile, kind: problem, dimension: 1}
  - {name: probe-slow, kind: problem, dimension: 2, abilities: [costly]}
