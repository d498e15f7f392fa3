"""Fetching a program from a mirror, with its hash checked."""

import hashlib
import io
import platform
import zipfile

import pytest
from setup.mirror import serving

from coalescence._setup import SetupError, wheels

NAME = f"tool-1-py3-none-musllinux_macosx_{platform.machine()}.whl"
VARIABLES = ["PIP_INDEX_URL", "UV_INDEX_URL", "UV_DEFAULT_INDEX"]


@pytest.fixture
def pages(tmp_path, monkeypatch):
    """A mirror's pages for a lock whose own address leads nowhere."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("tool-1.data/scripts/tool", "the program")
    digest = hashlib.sha256(content.getvalue()).hexdigest()
    wheel = f'{{ url = "{(tmp_path / NAME).as_uri()}", hash = "sha256:{digest}" }}'
    (tmp_path / "uv.lock").write_text(f'[[package]]\nname = "tool"\nwheels = [{wheel}]')
    monkeypatch.setattr(wheels, "PROJECT", tmp_path)
    for name in VARIABLES:
        monkeypatch.delenv(name, raising=False)
    index = f'<a href="../../files/{NAME}#sha256={digest}">{NAME}</a>'.encode()
    return {"/simple/tool/": index, f"/files/{NAME}": content.getvalue()}


@pytest.mark.parametrize("login", [None, "me:secret"])
@pytest.mark.parametrize("setting", [*VARIABLES, "pip.conf"])
def test_the_mirror_serves_the_locked_wheel(pages, tmp_path, monkeypatch, setting, login):
    with serving(pages.get, login) as (url, _):
        if setting == "pip.conf":
            (tmp_path / setting).write_text(f"[global]\nindex-url = {url}/simple/")
            monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / setting))
        else:
            monkeypatch.setenv(setting, f"{url}/simple")
        assert wheels.fetch("tool", tmp_path / "bin/tool").read_text() == "the program"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({f"/files/{NAME}": b"something else"}, "does not match uv.lock"),
        ({"/simple/tool/": b""}, "from your mirror: it does not list"),
        ({"/simple/tool/": None}, "from your mirror: HTTP Error 404"),
    ],
)
def test_a_faulty_mirror_leaves_nothing(pages, tmp_path, monkeypatch, change, message):
    with serving((pages | change).get) as (url, _):
        monkeypatch.setenv("PIP_INDEX_URL", f"{url}/simple")
        with pytest.raises(SetupError, match=message):
            wheels.fetch("tool", tmp_path / "bin/tool")
    assert not (tmp_path / "bin").exists()
