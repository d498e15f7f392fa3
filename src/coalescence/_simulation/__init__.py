"""Monte Carlo simulators, their random streams, and the statistics of what they produce."""
