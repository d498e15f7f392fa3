"""Where the formulas for large lattices are tested, in every section that prints them."""

from itertools import product

from mpmath import mp

TIMES = (mp.mpf(0.5), mp.mpf(2))
DENSITIES = (mp.mpf(0.25), mp.mpf(0.625))
TARGETS = (1, 2, 3)
SCALED_TIMES = (mp.mpf(0.75), mp.mpf(1.5))
POINTS = list(product(TARGETS, SCALED_TIMES))
# At these scaled times the terms that a series leaves out are below 1e-50.
TERMS = 20
# A Gaussian is tested this many standard deviations from the mean.
DEVIATIONS = (-2, -1, 0, 1, 2)
