"""Comparisons of the closed forms in ``_theory`` with exact solves, for the checks of the build."""
