# The length at which a wire dipole is resonant at 145 MHz, simulated by nec2c.
problem:
  variables: {length: [0.8, 1.2]}
  let: {half: length / 2}
  templates: {dipole.nec: dipole.nec.in}
  command: [nec2c, -i, dipole.nec, -o, dipole.out]
  outputs:
    resistance: {file: dipole.out, after: ANTENNA INPUT PARAMETERS, column: 7}
    reactance: {file: dipole.out, after: ANTENNA INPUT PARAMETERS, column: 8}
  minimize: reactance^2
stop: {evaluations: 40}
