"""The one way the library compiles its hot loops."""

import os
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba loads SciPy's linear algebra just to see whether it is there, which is a fifth of a short
# job. No kernel uses it.
if (_BLAS := "scipy.linalg.cython_blas") not in sys.modules:
    sys.modules[_BLAS] = cast(Any, None)
    import_module("numba.np.arraymath")
    del sys.modules[_BLAS]


def kernel(function: Function) -> Function:
    """Compile with Numba, without fastmath, which would make results depend on the processor.

    Machine code is kept on disk only where NUMBA_CACHE_DIR names a place for it. Numba's own
    default writes into the installation, and fails where nothing is writable.
    """
    cache = bool(os.environ.get("NUMBA_CACHE_DIR"))
    return cast(Function, numba.njit(cache=cache, error_model="numpy")(function))
