"""Start a job: ``python -E -P start.py LOG SCRIPT [ARGUMENTS]``.

The script runs in a clean environment, with this copy of the library, and writes to the log.
"""

import gc
import os
import runpy
import site
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path


def _import_library() -> None:
    """Import the library by its path, which hides the packages that are installed beside it."""
    package = Path(__file__).parents[2]
    # An installation, or a checkout that builds elsewhere, is not ours to write in.
    sys.pycache_prefix = os.environ.get("JOB_BYTECODE")
    sys.dont_write_bytecode = not (sys.pycache_prefix or package.is_relative_to(Path.cwd()))
    if not os.environ.get("JOB_PYTHON"):  # A conda environment is complete in itself.
        sys.path[:] = [path for path in sys.path if not path.startswith(site.getusersitepackages())]
    spec = spec_from_file_location("coalescence", package / "__init__.py")
    assert spec
    assert spec.loader
    sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])


def _run(script: str) -> int:
    try:
        _import_library()
        from coalescence._workflow.jobs.environment import enter_job

        enter_job()
        runpy.run_path(script, run_name="__main__")
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
        return int(bool(stop.code))
    except (Exception, KeyboardInterrupt) as error:
        sys.excepthook(type(error), error, error.__traceback__)
        return 1
    return 0


def main() -> None:
    # Most jobs are short, and would spend much of their time in the collector and in clearing up.
    gc.disable()
    _, log, *sys.argv = sys.argv
    screen = None if os.environ.get("JOB_SILENT") else os.fdopen(os.dup(1), "wb")
    with Path(log).open("wb") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    status = _run(sys.argv[0])
    sys.stdout.flush()
    if screen:
        with screen:
            screen.write(Path(log).read_bytes())
    os._exit(status)


if __name__ == "__main__":
    main()
