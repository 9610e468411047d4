problem:
  variables: {width: [1, 10], height: [2, 20]}
  command: [sh, simulate.sh, "{width}", "{height}"]
  minimize: mass
  constraints: [stress <= 10, height <= 4 * width]
stop: {evaluations: 30}
