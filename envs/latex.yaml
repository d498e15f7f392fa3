# The script that compiles the paper needs nothing but the standard library.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - tectonic=0.17.0
