"""Tavaré's sum for the number of ancestors, term by term, in balls wide enough to cancel."""

from itertools import count

from flint import arb, ctx


def mass(time, ancestors, initial):
    """Return Σ ±(2n−1) j₍ₙ₋₁₎ m[n] exp[−n(n−1)θ′] / [j! (n−j)! m₍ₙ₎] over n ≥ j, as a ball."""
    j, total = ancestors, arb(0)
    weight = arb(j).rising(j - 1) / arb.fac_ui(j)
    if initial is not None:
        weight *= arb(initial - j + 1).rising(j) / arb(initial).rising(j)
    for n in count(j):
        term = (2 * n - 1) * weight * (-n * (n - 1) * arb(time)).exp()
        total += term
        if n == initial or (n > j and not abs(term) > total.rad()):
            return total if n == initial else total + arb(0, term.abs_upper())
        weight = -weight * (n + j - 1) / (n + 1 - j)
        if initial is not None:
            weight = weight * (initial - n) / (initial + n)


def precisely(compute):
    """Return the floats of a list of balls, at a precision that makes them all tight."""
    for bits in (2**power for power in range(8, 21)):
        with ctx.workprec(bits):
            balls = compute()
            if all(ball.is_finite() and ball.rel_accuracy_bits() > 60 for ball in balls):
                return [float(ball) for ball in balls]
    raise AssertionError("the sum does not converge")


def logarithms(time, ancestors, initial):
    """Return ln pmf, ln cdf and ln sf of the count, for fewer ancestors than ``initial``."""

    def compute():
        masses = [mass(time, j, initial) for j in range(1, ancestors + 1)]
        # The offset keeps a logarithm that is all but zero from needing all its digits.
        return [p.log() - 1 for p in (masses[-1], sum(masses), 1 - sum(masses))]

    return [value + 1 for value in precisely(compute)]
