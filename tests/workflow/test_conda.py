"""`snakemake --sdm conda` with a real conda, on a host that holds only Snakemake."""

import json
import os
import re
import shutil
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

import pytest
import yaml
from checkout import BIN, QUICK, ROOT, Checkout, executable, hashes, require, run, text_of
from pypdf import PdfReader

# One worker runs them all, so that the environments are made once.
pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("conda")]

UV = BIN / "uv"
PINNED_PACKAGE = "cycler"  # the smallest
# One of the quickest tables to make, and its script.
TABLE = "results/tables/limit_density.csv"
TABLES_SCRIPT = "scripts/limits/evaluate_limit_density.py"


@dataclass
class Host:
    """A machine with conda and Snakemake, whose checkouts share one ``--conda-prefix``."""

    variables: dict[str, str]
    prefix: Path

    def snakemake(self, checkout, *arguments, env=None, status=0):
        options = ["--cores", "all", "--conda-prefix", self.prefix, "--sdm", "conda", *QUICK]
        command = ["snakemake", *arguments, *options]
        return run(command, checkout.path, self.variables | (env or {}), status)

    def environment(self, name):
        """Return the folder that was made from ``envs/NAME.yaml``, which lies copied beside it."""
        wanted = (ROOT / f"envs/{name}.yaml").read_bytes()
        (copy,) = (file for file in self.prefix.glob("*.yaml") if file.read_bytes() == wanted)
        return copy.with_suffix("")

    def site_packages(self):
        return self.environment("python") / "lib/python3.11/site-packages"


@contextmanager
def removed(path):
    hidden = path.rename(path.with_name("hidden"))
    try:
        yield
    finally:
        hidden.rename(path)


@pytest.fixture(scope="module")
def conda(tmp_path_factory):
    """The `conda` on the path, or else one that micromamba installs."""
    if on_path := shutil.which("conda"):
        return Path(on_path)
    require(shutil.which("micromamba"), "needs conda or micromamba")
    home = tmp_path_factory.mktemp("conda")
    create = ["micromamba", "create", "--yes", "--root-prefix", home / "cache"]
    channel = ["--override-channels", "--channel", "conda-forge"]
    run([*create, *channel, "--prefix", home / "base", "conda"], home)
    return home / "base/condabin/conda"


@pytest.fixture(scope="module")
def host(conda, tmp_path_factory):
    """The host, with both environments made while a pinned package lay where pip would see it."""
    home = tmp_path_factory.mktemp("host")
    run([UV, "venv", "--python", sys.executable, home / "venv"], home)
    install = [UV, "pip", "install", "--compile-bytecode", "--python", home / "venv"]
    run([*install, f"snakemake=={metadata.version('snakemake')}"], home)

    (home / "condarc").write_text("channels: [conda-forge]\n")
    others = [folder for folder in os.get_exec_path() if folder != str(BIN)]
    path = os.pathsep.join([str(home / "venv/bin"), str(conda.parent), *others])
    host = Host({"PATH": path, "CONDARC": str(home / "condarc")}, prefix=home / "envs")

    pin = f"{PINNED_PACKAGE}=={metadata.version(PINNED_PACKAGE)}"
    run([*install, "--target", home / "user/lib/python3.11/site-packages", pin], home)
    run([*install, "--target", home / "module", pin], home)
    elsewhere = {"PYTHONUSERBASE": str(home / "user"), "PYTHONPATH": str(home / "module")}
    host.snakemake(Checkout.make(home / "checkout"), "--conda-create-envs-only", env=elsewhere)
    return host


@pytest.fixture(scope="module")
def built_by_conda(host, offline_tectonic, tmp_path_factory):
    checkout = Checkout.make(tmp_path_factory.mktemp("built") / "checkout")
    host.snakemake(checkout, env=offline_tectonic)
    return checkout


@pytest.fixture
def fresh(tmp_path):
    return Checkout.make(tmp_path / "checkout")


def dependencies(name):
    return yaml.safe_load((ROOT / f"envs/{name}.yaml").read_text())["dependencies"]


def test_the_tables_and_figures_have_the_bytes_that_venv_gives(built, built_by_conda):
    same = ["tables/*", "figures/*", "audit.csv"]
    assert hashes(built_by_conda.path, same) == hashes(built.path, same)


def test_the_environments_tectonic_compiles_the_paper(built_by_conda):
    results = built_by_conda.path / "results"
    assert "xdvipdfmx" in PdfReader(results / "paper.pdf").metadata.producer
    assert "Kingman.Thecoalescent" in text_of(results / "paper.pdf")
    assert "Overfull" not in (results / "logs/compile_paper.log").read_text()


@pytest.mark.parametrize("name", ["python", "latex"])
def test_conda_installs_the_pinned_versions_from_conda_forge_alone(host, name):
    files = host.environment(name).glob("conda-meta/*.json")
    records = [json.loads(file.read_text()) for file in files]
    installed = {f"conda-forge::{record['name']}=={record['version']}" for record in records}
    assert {pin for pin in dependencies(name) if isinstance(pin, str)} <= installed
    assert all("/conda-forge/" in record["url"] for record in records)


def test_the_environment_holds_the_wheels_of_venv_whatever_the_user_has_elsewhere(host):
    found = metadata.distributions(path=[str(host.site_packages())])
    by_pip = {d.name.lower(): d.version for d in found if d.read_text("INSTALLER") == "pip\n"}
    pinned = re.findall(r"- ([\w-]+)==", (ROOT / "envs/python.yaml").read_text())
    assert PINNED_PACKAGE in pinned
    assert by_pip == {name: metadata.version(name) for name in pinned}


def test_a_wheel_with_another_hash_is_refused(host, fresh):
    def with_other_hashes(text):
        header = text[: re.search(r" +- [\w-]+==", text).start()]
        wheel = re.search(rf" +- {PINNED_PACKAGE}==.*\n( +--hash.*\n)+", text)[0]
        return header + re.sub(r"sha256:\w+", "sha256:" + "0" * 64, wheel)

    with fresh.edited("envs/python.yaml", with_other_hashes):
        output = host.snakemake(fresh, TABLE, status=1)
    assert "DO NOT MATCH THE HASHES" in output


def test_a_job_borrows_no_package_from_the_host(host, fresh):
    # As in an installation, the library has other packages beside it.
    (fresh.path / "src/sympy.py").write_text("raise SystemExit('borrowed')\n")
    with removed(host.site_packages() / "sympy"):
        host.snakemake(fresh, "audit", status=1)
    log = fresh.path / "results/logs/audit_article.log"
    assert "No module named 'sympy'" in log.read_text()


@pytest.mark.parametrize("lost", ["conda-meta", "bin/python"])
def test_a_job_whose_environment_is_damaged_never_runs_on_the_active_one(host, fresh, lost):
    """A purge of old files does such damage. Conda cannot activate a folder without conda-meta."""
    own, active = host.environment("python"), host.environment("latex")
    activated = {
        "CONDA_PREFIX": str(active),
        "CONDA_SHLVL": "1",
        "PATH": f"{active}/bin:{host.variables['PATH']}",
    }
    seen = fresh.path / "prefix.txt"
    report = f"import sys; open({str(seen)!r}, 'w').write(sys.prefix)\n"
    with fresh.edited(TABLES_SCRIPT, lambda text: report + text), removed(own / lost):
        if lost == "conda-meta":
            host.snakemake(fresh, TABLE, env=activated)
            assert seen.read_text() == str(own)
        else:
            host.snakemake(fresh, TABLE, env=activated, status=1)
            assert not seen.exists()


def test_another_tectonic_on_the_path_is_neither_run_nor_a_reason_to_compile(
    host, built_by_conda, offline_tectonic, tmp_path
):
    executable(tmp_path / "tectonic", f"touch '{tmp_path}/ran'")
    env = offline_tectonic | {"PATH": f"{tmp_path}:{host.variables['PATH']}"}
    assert "Nothing to be done" in host.snakemake(built_by_conda, env=env)

    before = hashes(built_by_conda.path)
    (built_by_conda.path / "results/paper.pdf").unlink()
    host.snakemake(built_by_conda, env=env)
    assert hashes(built_by_conda.path) == before
    assert not (tmp_path / "ran").exists()
