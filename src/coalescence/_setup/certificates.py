"""Running pip or uv, each of which misses some certificates that the other trusts."""

import ssl
from pathlib import Path

from coalescence._setup import Command, SetupError, capture
from coalescence._setup.pip import find_pip
from coalescence._workflow import PROJECT


def run_with_any_certificate(
    tool: str, command: Command, variables: dict[str, str], stdin: str = ""
) -> str:
    """Return the output of pip or uv. If it refuses a certificate, offer it the other bundles."""
    for bundle in [{}, *_other_bundles()]:
        done = capture(command, variables | bundle, stdin=stdin, cwd=PROJECT)
        if done.returncode == 0:
            return done.stdout
        printed = (done.stdout + done.stderr).strip()
        if "certificate" not in printed:
            break
    raise SetupError(f"{tool} failed:\n{printed}")


def _other_bundles() -> list[dict[str, str]]:
    """Return the variables that select each bundle that this machine trusts."""
    system = ssl.get_default_verify_paths()
    candidates = [system.cafile or system.capath]
    for name in ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "PIP_CERT"):
        candidates.append(find_pip().variables.get(name, ""))
    files = dict.fromkeys(str(Path(file).expanduser()) for file in candidates if file)
    bundles = [{"SSL_CERT_FILE": file, "REQUESTS_CA_BUNDLE": file} for file in files]
    return [*bundles, {"UV_SYSTEM_CERTS": "1"}]
