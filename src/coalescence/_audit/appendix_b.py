"""Appendix B: the moments of the particle number on a large lattice."""

from collections.abc import Callable
from functools import cache
from math import isqrt
from typing import Any

from mpmath import mp

from coalescence._audit import large
from coalescence._audit.claims import Claims
from coalescence._audit.methods import HIGH_PRECISION, Chains, Equality, limit
from coalescence._audit.numerics import quadrature
from coalescence._audit.points import TIMES

claims = Claims()
Term = Callable[[Any, int, Any], Any]
# The modes that matter have n near √N, where a remainder of n⁶/N⁵ is of order 2.
ROOTS = limit(2, [4**j for j in range(3, 8)], step=0.5)
ON_SQUARES = "Checked where n is the root of N."


def exact_factors(N: int, n: int, t: Any) -> tuple[Any, Any]:
    """Equation B.1."""
    P = mp.fprod(mp.mpf(N - j) / (N + j) for j in range(n))
    return P, (1 - mp.mpf(n * (n - 1)) / N**2) ** (t * N)


def f(n: Any, N: int, t: Any) -> Any:
    exponent = -n * (n - 1) / N * (t + 1) - (n * (n - 1)) ** 2 / (6 * N**3) * (3 * t + 1)
    return (2 * n - 1) / N * mp.exp(exponent)


def g(n: Any, N: int, t: Any) -> Any:
    return (1 + n * (n - 1)) / N * f(n, N, t)


def infinity(N: int) -> int:
    """Return an n beyond which f and g are below 1e-20, far less than any remainder."""
    return 6 * isqrt(N)


@cache
def total(rho: Term, N: int, t: Any) -> Any:
    return mp.fsum(rho(n, N, t) for n in mp.arange(1, infinity(N)))


@cache
def integral(rho: Term, N: int, t: Any) -> Any:
    return quadrature(lambda n: rho(n, N, t), 0, infinity(N))


def slope(rho: Term, n: int, N: int, t: Any) -> Any:
    return mp.diff(lambda n: rho(n, N, t), n)


@cache
def laplace(a: Any, b: Any) -> Any:
    return quadrature(lambda u: u**a * mp.exp(-b * u), 0, 128 / b)


claims.definition("B.1", "Names for the two factors that depend on N")


@claims.check("B.2", "Expansions of their logarithms", ROOTS, note=ON_SQUARES)
def _(N: int) -> Chains:
    n = mp.sqrt(N)
    logs = mp.fsum(mp.log(1 - j / N) - mp.log(1 + j / N) for j in mp.arange(1, n))
    powers = -2 * mp.fsum(j / N + j**3 / (3 * N**3) for j in mp.arange(1, n))
    for t in TIMES:
        log_P, log_E = map(mp.log, exact_factors(N, int(n), t))
        yield Equality((logs, log_P))
        yield powers, -n * (n - 1) / N - (n * (n - 1)) ** 2 / (6 * N**3), log_P
        yield Equality((t * N * mp.log(1 - n * (n - 1) / N**2), log_E))
        yield -t * (n * (n - 1) / N + (n * (n - 1)) ** 2 / (2 * N**3)), log_E


@claims.check("B.3", "Expansions of the two factors", ROOTS, note=ON_SQUARES)
def _(N: int) -> Chains:
    n = mp.sqrt(N)
    for t in TIMES:
        P, E = exact_factors(N, int(n), t)
        yield mp.exp(-n * (n - 1) / N - (n * (n - 1)) ** 2 / (6 * N**3)) / P, 1
        yield mp.exp(-t * (n * (n - 1) / N + (n * (n - 1)) ** 2 / (2 * N**3))) / E, 1


@claims.check("B.4", "The two moments as sums of smooth terms", limit(2))
def _(N: int) -> Chains:
    for t in TIMES:
        mean, square = large.survivors_moments(N, t)
        yield total(f, N, t), mean / N
        yield total(g, N, t), square / N**2


@claims.check("B.5", "Euler-Maclaurin formula for these sums", limit(2))
def _(N: int) -> Chains:
    far = infinity(N)
    for t in TIMES:
        for rho in (f, g):
            ends = (rho(mp.mpf(far), N, t) - rho(mp.zero, N, t)) / 2
            slopes = (slope(rho, far, N, t) - slope(rho, 0, N, t)) / 12
            yield integral(rho, N, t) + ends + slopes, total(rho, N, t)


@claims.check("B.a", "Euler's integral for the gamma function", HIGH_PRECISION)
def _() -> Chains:
    for t in TIMES:
        for a in range(4):
            b = t + 1
            yield mp.gamma(a + 1) / b ** (a + 1), laplace(a, b)


@claims.check("B.6", "The two integrals, to order 1/N", limit(2))
def _(N: int) -> Chains:
    for t in TIMES:
        u = [laplace(a, t + 1) for a in range(4)]
        closed = 1 / (t + 1) - (3 * t + 1) / (3 * N * (t + 1) ** 3)
        yield u[0] - (3 * t + 1) / (6 * N) * u[2], closed, integral(f, N, t)
        closed = 1 / (t + 1) ** 2 + (1 / (t + 1) - (3 * t + 1) / (t + 1) ** 4) / N
        yield u[1] + u[0] / N - (3 * t + 1) / (6 * N) * u[3], closed, integral(g, N, t)


@claims.check(
    "B.b",
    "f(0) = -1/N and f'(0) = 2/N, which add 1/(3N) to the mean",
    limit(2),
    note="The slope is printed as exact; it omits a term of order 1/N^2, which does no harm.",
    expected="leading order",
)
def _(N: int) -> Chains:
    for t in TIMES:
        yield Equality((-mp.one / N, f(mp.zero, N, t)))
        yield Equality((mp.mpf(2) / N, slope(f, 0, N, t)))
        yield mp.one / (3 * N), total(f, N, t) - integral(f, N, t)


@claims.check("B.7", "Mean particle number, to order 1/N", limit(2))
def _(N: int) -> Chains:
    for t in TIMES:
        mean, _ = large.survivors_moments(N, t)
        yield 1 / (t + 1) + (1 - (3 * t + 1) / (t + 1) ** 3) / (3 * N), mean / N


@claims.check("B.c", "The sum of g is its integral, up to order 1/N^2", limit(2))
def _(N: int) -> Chains:
    for t in TIMES:
        yield integral(g, N, t), total(g, N, t)


@claims.check("B.8", "Mean square particle number, to order 1/N", limit(2))
def _(N: int) -> Chains:
    for t in TIMES:
        _, square = large.survivors_moments(N, t)
        yield 1 / (t + 1) ** 2 + (1 - (3 * t + 1) / (t + 1) ** 3) / (N * (t + 1)), square / N**2


@claims.check(
    "B.9",
    "Variance of the particle number, to leading order",
    limit(1),
    note="Repeats the variance in 2.19.",
)
def _(N: int) -> Chains:
    for t in TIMES:
        mean, square = large.survivors_moments(N, t)
        yield 1 / (3 * (t + 1)) * (1 - (3 * t + 1) / (t + 1) ** 3), (square - mean**2) / N
