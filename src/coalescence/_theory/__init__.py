"""Closed forms: formulas that are evaluated as they stand, with no route to choose."""
