"""Downloading one locked wheel where there is no uv yet: by pip, or else by urllib."""

import hashlib
import re
from pathlib import Path
from urllib import parse, request

from coalescence._setup import SetupError
from coalescence._setup.certificates import run_with_any_certificate
from coalescence._setup.lock import Wheel
from coalescence._setup.pip import Pip, find_pip

_TIMEOUT = 180  # seconds
# my-corp=https://mirror.example/simple
_NAMED_INDEX = re.compile(r"(?P<name>[\w.-]+)=(?P<address>.+://.+)")


def download(wheel: Wheel, folder: Path) -> Path:
    """Put a wheel in ``folder``, check its hash, and return its path."""
    pip = find_pip()
    index = _chosen_index(pip.variables)
    file = folder / wheel.file_name
    if pip.command:
        _download_by_pip(pip, wheel, index, folder)
    else:
        try:
            file.write_bytes(_read_by_urllib(wheel, index))
        except Exception as error:  # urllib's errors have no other class in common.
            raise SetupError(f"{file.name} cannot be fetched without pip: {error}") from None
    if f"sha256:{hashlib.sha256(file.read_bytes()).hexdigest()}" != wheel.hash:
        raise SetupError(f"the download of {wheel.package} does not match uv.lock")
    return file


def _chosen_index(variables: dict[str, str]) -> str:
    """Return the address of the user's index with its login, or "" if there is none."""
    names = ("UV_DEFAULT_INDEX", "UV_INDEX_URL", "PIP_INDEX_URL")
    index = next((variables[name] for name in names if name in variables), "")
    named = _NAMED_INDEX.fullmatch(index)
    if named is None:
        return index
    # uv takes the login of the index my-corp from UV_INDEX_MY_CORP_USERNAME and so on.
    name = re.sub(r"\W", "_", named["name"].upper())
    user = variables.get(f"UV_INDEX_{name}_USERNAME", "")
    password = variables.get(f"UV_INDEX_{name}_PASSWORD", "")
    return _with_login(named["address"], user, password)


def _with_login(address: str, user: str, password: str) -> str:
    """Put a login into an address, where pip expects it."""
    if not (user or password):
        return address
    scheme, rest = address.split("://", 1)
    return f"{scheme}://{parse.quote(user, safe='')}:{parse.quote(password, safe='')}@{rest}"


def _download_by_pip(pip: Pip, wheel: Wheel, index: str, folder: Path) -> None:
    this_wheel_only = ["--no-deps", "--only-binary=:all:", "--platform", wheel.platform]
    command = [*pip.command, "download", *this_wheel_only, "-r", "/dev/stdin", "-d", str(folder)]
    variables = pip.variables | {"PIP_INDEX_URL": index}
    run_with_any_certificate("pip", command, variables, stdin=wheel.pin)


def _read_by_urllib(wheel: Wheel, index: str) -> bytes:
    opener, address = _log_in(index)
    url = _find_on_index(wheel, opener, address) if index else wheel.url
    with opener.open(url, timeout=_TIMEOUT) as response:
        return bytes(response.read())


def _log_in(index: str) -> tuple[request.OpenerDirector, str]:
    """Return an opener that sends the index's login to its host, and the address without it."""
    parts = parse.urlsplit(index)
    host = parts.netloc.rpartition("@")[2]
    user = parse.unquote(parts.username or "")
    password = parse.unquote(parts.password or "")
    logins = request.HTTPPasswordMgrWithPriorAuth()
    logins.add_password(None, host, user, password, is_authenticated=bool(user))
    opener = request.build_opener(request.HTTPBasicAuthHandler(logins))
    return opener, parts._replace(netloc=host).geturl()


def _find_on_index(wheel: Wheel, opener: request.OpenerDirector, index: str) -> str:
    """Return the address of a wheel, from its package's page on the index."""
    page_url = f"{index.rstrip('/')}/{wheel.package}/"
    if page_url.startswith("file:"):
        page_url += "index.html"
    with opener.open(page_url, timeout=_TIMEOUT) as page:
        text = page.read().decode()
    # <a href="../../packages/uv-1.0-py3-none-any.whl?sig=1&amp;until=9#sha256=ab12">
    link = re.search(rf"href=.(?P<target>[^> ]*{re.escape(wheel.file_name)}[^'\"]*)", text)
    target = link["target"].replace("&amp;", "&") if link else wheel.file_name
    return str(parse.urljoin(page.url, target))
