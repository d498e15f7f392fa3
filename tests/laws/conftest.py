import pytest

from coalescence._laws.routes import choice


@pytest.fixture
def single_values(monkeypatch):
    """The values that are computed in ball arithmetic from now on."""
    asked, certify = [], choice._certify
    monkeypatch.setattr(choice, "_certify", lambda *given: asked.append(given) or certify(*given))
    return asked


def pytest_configure(config):
    # The modules from which we borrow SciPy's checks use these, and unknown markers are errors.
    for name in ("thread_unsafe", "timeout", "xfail_on_32bit", "xslow"):
        config.addinivalue_line("markers", f"{name}: one of SciPy's")
