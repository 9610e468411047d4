# The welded beam by the method of the 2012 paper, which comes close to the optimum but does not reach it.
problem: welded-beam
pipeline: es-de
stop: {evaluations: 10000}
seed: 1
