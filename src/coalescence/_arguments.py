"""Checks on the arguments of the public functions."""

import numbers

MAX_SITES = 10**12


def whole(name: str, value: object, low: int, high: int | None = None) -> int:
    """Return ``value`` as a Python integer, or raise an error that names it and its range."""
    allowed = f"of at least {low}" if high is None else f"from {low} to {high}"
    message = f"{name} must be a whole number {allowed}, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(message)
    try:
        number = int(value)  # type: ignore[call-overload]
    except (OverflowError, ValueError):
        raise ValueError(message) from None
    if number != value or number < low or (high is not None and number > high):
        raise ValueError(message)
    return int(number)
