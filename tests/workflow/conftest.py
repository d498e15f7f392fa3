import pytest
from checkout import NO_HOME, Checkout


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The quick paper, built in an awkward place. Tests that change it work on ``copied``."""
    checkout = Checkout.make(tmp_path_factory.mktemp("built") / "Loïc's paper")
    checkout.output = checkout.build(env=NO_HOME | {"TZ": "WEST+12"})
    return checkout


@pytest.fixture
def copied(built, tmp_path):
    return built.copy(tmp_path / "copy")
