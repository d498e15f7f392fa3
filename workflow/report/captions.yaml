# What the HTML report says of each figure. The legends carry the parameters.
draw_survivors: >-
  The law of the number of survivors: exact (lines), and from each simulator (markers, with standard
  errors).
draw_survivor_moments: >-
  Mean and variance of the number of survivors, per site. Markers are exact values; the lines are
  the limits x(t) and κ(t).
draw_survivor_collapse: >-
  The rescaled law of the survivors. Markers are exact values; the lines are Gaussians of variance
  κ(t).
draw_staircase: >-
  One run of the lattice simulator, and the weights of the ways to leave one of its steps.
draw_passage_moments: >-
  Mean and rescaled variance of the time to reach the density x. Markers are exact values; the lines
  are 1/x − 1 and χ(x).
draw_passage_collapse: >-
  The rescaled law of the first passage to a finite density. Markers are exact values; the lines are
  Gaussians of variance χ(x).
draw_late_moments: >-
  Mean and variance of the time to reach a few particles. Markers are exact values; the lines are
  their limits.
draw_late_collapse: >-
  The rescaled law of the first passage to a few particles, about its mean. Markers are exact
  values; the lines are the limit densities.
draw_limit_density: >-
  The limit density of the first passage to a few particles, with its early (dotted) and late
  (dashed) asymptotes.
draw_agreement: >-
  Standardised residuals of both simulators against the exact laws. The band spans two standard
  deviations either way.
draw_convergence: >-
  The largest gap between each rescaled exact law and its limit, against the number of sites, with
  fitted powers.
draw_correlations: >-
  The two-time covariance: its limit beside lattice simulations, the collapse of exact values at
  finite sizes, and the approach to simple ageing.
draw_large_deviations: >-
  Exact tails of the first passage to a fixed density, the rate function that they approach, and the
  Gaussian that fails there.
draw_partial_filling: >-
  Moments from a partly filled lattice. Markers are exact values; lines are the scaling functions.
draw_dimensions: >-
  The decay on periodic lattices in one, two and three dimensions beside that on the complete graph,
  and its ratio to the late-time forms.
