# Made by `./reproduce renew` from uv.lock. The script that compiles the paper needs nothing
# but the standard library. Pip is pinned because conda adds it to every Python.
channels:
  - conda-forge
dependencies:
  - conda-forge::python==3.11.17
  - conda-forge::pip==26.2.1
  - conda-forge::tectonic==0.17.0
