# The lightest steel cantilever, 1 m long, whose tip sags 2 mm at most under 1 kN. CalculiX simulates it, in mm and N.
problem:
  variables: {width: [10, 80], height: [20, 200]}
  templates: {beam.inp: beam.inp.in}
  command: [ccx, beam]
  outputs:
    sag: {file: beam.dat, after: displacements, column: 4}
  minimize: width * height
  constraints:
    - stiffness: abs(sag) <= 2
    - slenderness: height <= 4 * width
stop: {evaluations: 150}
