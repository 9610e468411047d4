name: threaded
kind: problem
library: threaded
dimension: 1
