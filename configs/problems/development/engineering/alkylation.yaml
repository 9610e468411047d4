# The daily profit of an alkylation unit. Bracken and McCormick (1968), as problem 114 of Hock and Schittkowski (1981),
# Test Examples for Nonlinear Programming Codes. The profit is scaled by 0.01; it is published as 1768.80696, with exact
# equalities.
problem:
  name: alkylation
  equality-tolerance: 1e-4
  best-known: 17.688207901
  variables:
    olefin: [1e-5, 2000]
    recycle: [1e-5, 16000]
    acid: [1e-5, 120]
    alkylate: [1e-5, 5000]
    makeup: [1e-5, 2000]
    strength: [85, 93]
    octane: [90, 95]
    ratio: [3, 12]
    dilution: [1.2, 4]
    performance: [145, 162]
  maximize: 0.01 * (0.063*alkylate*octane - 5.04*olefin - 0.035*recycle - 10*acid - 3.36*makeup)
  constraints:
    - 0.9*dilution <= 35.82 - 0.222*performance <= dilution/0.9
    - 0.99*performance <= 3*octane - 133 <= performance/0.99
    - 0.99*alkylate <= olefin * (1.12 + 0.13167*ratio - 0.00667*ratio^2) <= alkylate/0.99
    - 0.99*octane <= 57.425 + 1.098*ratio - 0.038*ratio^2 + 0.325*strength <= octane/0.99
    - 1.22*alkylate == olefin + makeup
    - 98000*acid / (alkylate*dilution + 1000*acid) == strength
    - (recycle + makeup) / olefin == ratio
