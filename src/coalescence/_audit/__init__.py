"""The audit: each equation of the article, as printed, against an independent route.

``report.audit`` runs it. The modules named after a section or an appendix hold the claims and keep
the article's symbols, so that they can be read beside it. The independent routes are in
``lattice``, ``large`` and ``continuum``, their tools in ``algebra`` and ``numerics``, and the pass
criteria in ``methods``.
"""
