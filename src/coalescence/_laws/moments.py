"""Exact means and variances, in ball arithmetic because the variances cancel heavily.

With λ = n(n−1), equations 2.13 and 2.14 for a start from m particles are

    ⟨s − 1⟩ = Σ (2n−1) A(n),   ⟨s(s−1)⟩ = Σ (2n−1) λ A(n),   n = 2, ..., m,
    A(n) = m! (m−1)! (1 − λ/N²)^k / [(m−n)! (m+n−1)!].

A(n) is close to exp(−aλ), with a = 1/m + k/N². Where a is small the sums have millions of terms,
and their Euler–Maclaurin expansion, a series in powers of a, takes their place.
"""

from flint import arb, ctx

from coalescence._laws.passage import log_stay
from coalescence._laws.precision import certify

# The variance can be as small as 1e-36 of the squared mean. Below this a, the expansion to this
# order is good to more than 60 digits.
_SMALL_DECAY = 1e-4
_ORDER = 40


def passage_variance(sites: int, target: int, initial: int) -> float:
    """Return the variance Σ (1 − p)/p² of the first-passage time (equation 3.11)."""
    if target == initial:
        return 0.0

    def variance() -> arb:
        mean = arb(sites**2 * (initial - target)) / (target * initial)
        return sites**4 * (_inverse_squares(target) - _inverse_squares(initial)) - mean

    return certify(variance)


def limit_variance(target: float) -> float:
    """Return the limit of the variance of k/N² (3.20), continued between the whole targets."""
    return certify(lambda: _inverse_squares(target))


def survivor_mean(sites: int, updates: int, initial: int) -> float:
    """Return the mean number of particles after ``updates`` (equation 2.13)."""
    if updates == 0:
        return float(initial)
    if _is_alone(sites, updates, initial):
        return 1.0
    return certify(lambda: 1 + _factorial_moments(sites, updates, initial)[0])


def survivor_variance(sites: int, updates: int, initial: int) -> float:
    """Return the variance of the number of particles after ``updates``."""
    if updates == 0 or _is_alone(sites, updates, initial):
        return 0.0

    def variance() -> arb:
        surplus, pairs = _factorial_moments(sites, updates, initial)
        return pairs - surplus * (surplus + 1)

    return certify(variance, bits=192)


def _is_alone(sites: int, updates: int, initial: int) -> bool:
    """Whether the chance of a second particle, below 3 exp(−2k/N²), is zero as a float."""
    return initial == 1 or updates > 400 * sites**2


def _inverse_squares(particles: float) -> arb:
    """Return Σ 1/[s(s−1)]² over all s above ``particles``."""
    s = arb(particles)
    return 2 * arb(2).zeta(s) - (2 * s + 1) / s**2


def _factorial_moments(sites: int, updates: int, initial: int) -> tuple[arb, arb]:
    """Return ⟨s − 1⟩ and ⟨s(s−1)⟩, both of which vanish as the last particle is left alone."""
    if updates < sites**2 and 1 / initial + updates / sites**2 < _SMALL_DECAY:
        return _expand(sites, updates, initial)
    return _add_up(sites, updates, initial)


def _add_up(sites: int, updates: int, initial: int) -> tuple[arb, arb]:
    surplus, pairs, product = arb(0), arb(0), arb(1)
    negligible = arb(2) ** -ctx.prec
    for n in range(2, initial + 1):
        product = product * (initial - n + 1) / (initial + n - 1)
        term = (2 * n - 1) * product * (updates * log_stay(n, sites)).exp()
        surplus += term
        pairs += n * (n - 1) * term
        # The terms are by now falling like a Gaussian, so the rest is lost in the rounding too.
        if term.upper() <= (negligible * surplus).upper():
            break
    return surplus, pairs


def _expand(sites: int, updates: int, initial: int) -> tuple[arb, arb]:
    """Sum over x = n − ½. A is even in x: ln A = constant − Σ c(j) x^(2j) / j."""
    middle, square = arb(initial) + 0.5, arb(sites**2) + 0.25
    c = [arb(2 * j).zeta(middle) + updates / square**j for j in range(1, _ORDER + 1)]
    decay = c[0]
    taylor = _exponentiate(c)
    without_gaussian = _exponentiate([arb(0), *c[1:]])

    def total(power: int) -> arb:
        """Return Σ 2x^(2·power + 1) A(x) / A(0): an integral, and corrections from x = 0."""
        value = arb(0)
        for j in range(_ORDER + 1):
            i = j + power
            value += without_gaussian[j] * arb.fac_ui(i) / decay ** (i + 1)
            value -= taylor[j] * arb(0.5).bernoulli_poly(2 * i + 2) / (i + 1)
        return value

    log_centre = 2 * (arb(initial).lgamma() - middle.lgamma()) + arb(initial).log()
    centre = (log_centre + updates * (arb(0.25) / sites**2).log1p()).exp()
    plain = total(0)
    return centre * plain - 1, centre * (total(1) - plain / 4)


def _exponentiate(c: list[arb]) -> list[arb]:
    """Return the Taylor coefficients of exp(−Σ c[j−1] y^j / j)."""
    taylor = [arb(1)]
    for j in range(1, len(c) + 1):
        taylor.append(-sum((c[i] * taylor[j - 1 - i] for i in range(j)), arb(0)) / j)
    return taylor
