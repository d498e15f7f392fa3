"""The one way the library compiles its hot loops."""

import os
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile with Numba, without fastmath, which would make results depend on the processor.

    Machine code is kept on disk only where NUMBA_CACHE_DIR names a place for it. Numba's own
    default writes into the installation, and fails where nothing is writable.
    """
    cache = bool(os.environ.get("NUMBA_CACHE_DIR"))
    return cast(Function, numba.njit(cache=cache, error_model="numpy")(function))
