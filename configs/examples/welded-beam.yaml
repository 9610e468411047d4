# The cheapest welded beam that bears its load. welded-beam-es-de.yaml tries the 2012 paper's method on it.
problem: welded-beam
pipeline: auto
stop: {evaluations: 10000}
seed: 1
