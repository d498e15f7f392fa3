"""The master equations in scaled variables, expanded in ε = 1/√N.

A density is stood in for by a wave, exp(aσ + bt) or exp(aθ + bx). Two linear differential operators
that agree on every wave are the same operator. Every expression is divided by the wave, which
leaves a rational function: the density is 1, and its derivatives are products of a and b.
"""

from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import Any

import sympy as sp

from coalescence._model import merge_probability

# With t + 1 as a generator nearly every denominator is a monomial, which SymPy cancels at once.
FIELD, a, b, sigma, theta, epsilon, t_plus_1, x = sp.field("a b sigma theta epsilon u x", sp.QQ)
t = t_plus_1 - 1
N = epsilon**-2
s = N / (t + 1) + sigma / epsilon
v = N * x

S, S_sigma, S_sigma_sigma, S_t = FIELD.one, a, a**2, b
T, T_theta, T_theta_theta, T_x = FIELD.one, a, a**2, b


def d_dt(function: Any) -> Any:
    return function.diff(t_plus_1)


def truncated(expression: Any) -> Any:
    """Drop the terms of order N^(−3/2) and beyond."""
    slope = expression.diff(epsilon)
    terms = expression, slope, slope.diff(epsilon) / 2
    return sum(term.subs(epsilon, 0) * epsilon**i for i, term in enumerate(terms))


@dataclass(frozen=True)
class Scaling:
    """The numbers of particles and updates, as functions of the variables of a wave."""

    particles: Any
    updates: Any
    fast: Any
    slow: Any

    def derivative(self, steps: str) -> Any:
        """Differentiate the wave by the particles for each s or v, by the updates for each k."""
        n, k = self.particles, self.updates
        jacobian = n.diff(self.fast) * k.diff(self.slow) - n.diff(self.slow) * k.diff(self.fast)
        wave = FIELD.one
        for step in steps:
            fixed = -n if step == "k" else k
            by_fast, by_slow = wave.diff(self.fast) + a * wave, wave.diff(self.slow) + b * wave
            wave = (by_fast * fixed.diff(self.slow) - by_slow * fixed.diff(self.fast)) / jacobian
        return wave

    def third_derivatives(self) -> list[Any]:
        return [self.derivative("".join(each)) for each in combinations_with_replacement("sk", 3)]


SURVIVORS = Scaling(s, N * t, sigma, t_plus_1)
PASSAGE = Scaling(v, theta / epsilon + N * (1 / x - 1), theta, x)


def _wave(fast_shift: Any, slow_shift: Any) -> Any:
    exponent = a * truncated(fast_shift) + b * slow_shift
    return 1 + exponent + exponent**2 / 2


def survivors_update() -> Any:
    """Return the right side of the master equation for the particle number, to order 1/N."""
    earlier = t - 1 / N
    stay, come = (_wave((n - N / (earlier + 1)) * epsilon - sigma, -1 / N) for n in (s, s + 1))
    return truncated((1 - merge_probability(s, N)) * stay + merge_probability(s + 1, N) * come)


def passage_update() -> Any:
    """Return the right side of the master equation for the first passage, to order 1/N."""
    earlier = PASSAGE.updates - 1
    stay, come = (_wave((earlier / N - N / n + 1) / epsilon - theta, n / N - x) for n in (v, v + 1))
    merge = merge_probability(v + 1, N)
    return truncated((1 - merge) * stay + merge * come)
