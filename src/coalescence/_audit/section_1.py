"""The abstract and section 1, which summarise the rest."""

import sympy as sp

from coalescence._audit import lattice
from coalescence._audit.claims import Claims
from coalescence._audit.continuum import t
from coalescence._audit.methods import FRACTIONS, SYMBOLIC, Chains

claims = Claims()
rate = sp.Symbol("k", positive=True)
MEAN_FIELD = 1 / (1 + rate * t)

claims.restatement("1.a", "Abstract: the late passage times fluctuate strongly", of="4.g")
claims.restatement("1.b", "Abstract: their limit laws are not Gaussian", of="4.h")
claims.quoted("1.c", "Mean-field theory holds above two dimensions")
claims.quoted("1.1", "Mean-field rate equation")


@claims.check("1.2", "Solution of the rate equation", SYMBOLIC)
def _() -> Chains:
    yield MEAN_FIELD.diff(t), -rate * MEAN_FIELD**2
    yield MEAN_FIELD.subs(t, 0), 1


claims.quoted("1.d", "Decay as 1/t on the Bethe lattice")
claims.quoted("1.e", "Decay as ln(t)/t in two dimensions")
claims.quoted("1.f", "Decay with exponent D/2 below two dimensions")
claims.quoted("1.g", "Exponent 1/2 measured in one dimension")


@claims.check("1.h", "The process ends with one particle", FRACTIONS)
def _() -> Chains:
    for N in lattice.SIZES:
        _, stationary = lattice.modes(N)[1]
        for s, chance in stationary.items():
            yield int(s == 1), chance


claims.restatement("1.3", "Limit mean and variance of the particle number", of="2.19")
claims.restatement("1.4", "Scaled particle number", of="2.20")
claims.restatement("1.i", "The scaled particle number is Gaussian", of="2.23")
claims.restatement("1.5", "Limit mean and variance of the passage time at fixed x", of="3.12")
claims.restatement("1.6", "Scaled passage time at fixed x", of="3.13")
claims.restatement("1.j", "The scaled passage time at fixed x is Gaussian", of="3.19")
claims.restatement("1.k", "Its variance diverges at zero density", of="4.f")
claims.restatement("1.7", "Limit mean and variance of the passage time at fixed v", of="3.20")
claims.restatement("1.8", "Scaled passage time at fixed v, and its mean", of="3.20, 3.21")
claims.restatement("1.9", "Limit density as a series and by a theta function", of="3.28, 3.30")
claims.restatement("1.10", "Both tails of the limit density", of="3.25, 3.35")
claims.restatement("1.l", "Exponential tail, and essential singularity at 0", of="3.25, 3.35")
