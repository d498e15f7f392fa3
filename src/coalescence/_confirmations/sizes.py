"""The sizes of the lattices on which the build confirms a limit. The paper quotes them."""

HUGE = 10**9  # Corrections of order 1/N are then far below any error in a formula.
HOPS = 500  # for Gumbel's law of the number of hops
ANNIHILATION = 400, 401  # for the last time of annihilation, with each parity
