# The validated configuration, and what every rule is built from.

import json
import os
import re
import sys
from importlib.metadata import version
from pathlib import Path

from snakemake.settings.types import DeploymentMethod

PROJECT = Path(workflow.basedir)
# A checkout runs its own library, whichever copy is installed.
if (PROJECT / "src").is_dir():
    sys.path.insert(0, str(PROJECT / "src"))

from coalescence._workflow import config as configuration, environment, resources as costs, tex
from coalescence._workflow.config_files import ConfigError, read
from coalescence._workflow.schedules import decay_times, update_pairs
from coalescence._workflow.sources import library_files


def load_config():
    """Stands in for `configfile:`, which lets repeated keys through and fails on some encodings."""
    files = [PROJECT / "config.yaml", *Path().glob("config.yaml"), *workflow.overwrite_configfiles]
    try:
        return configuration.load(map(Path, files), workflow.config_settings.config)
    except ConfigError as error:
        sys.exit(f"The configuration cannot be used:\n{error}")


cfg = load_config()
config.update(cfg.model_dump())

CONDA = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
os.environ.update(environment.variables(CONDA))

PYTHON_ENV, LATEX_ENV = str(PROJECT / "envs/python.yaml"), str(PROJECT / "envs/latex.yaml")
PAPER, AUDIT = "results/paper.pdf", "results/audit.csv"
SIMULATORS = ["lattice", "events"]
# The chance that a statistical check stops a correct build, at any seed.
FALSE_ALARMS = {"simulators": 4e-5, "ring": 1e-5}

# A shell command, because `script:` breaks on a space in the interpreter's path and lets a conda
# job import from the host.
RUN = (
    'PYTHONPATH="$JOB_LIBRARY" "$JOB_PYTHON" {input.script:q} {params:q}'
    " --inputs {input.data:q} --outputs {output:q} 2>&1 | tee {log:q}"
)


wildcard_constraints:
    experiment="survivors|first_passage|correlations",
    simulator="|".join(SIMULATORS),
    shard=r"\d+",
    replicas=r"\d+",


def source(path):
    """A file of the project, by a relative name where possible, so that a checkout can move."""
    path = PROJECT / path
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def job(name, *data):
    """The inputs of a job: its script, the data it reads, and all else its result rests on."""
    script, data = PROJECT / "scripts" / f"{name}.py", flatten(data)
    code = [*map(source, library_files(script)), source(PYTHON_ENV)]
    texts = [file for file in data if not file.startswith("results/")]
    marker = environment.marker([script, *code, *texts])
    return {"script": source(script), "data": data, "code": [*code, str(marker)]}


def settings(section=None, **values):
    """The keyword arguments of a script. A change in them reruns the job."""
    fixed = section.model_dump() if section else {}
    # A function, or Snakemake would take the braces for wildcards.
    return lambda wildcards: json.dumps(
        fixed | {k: v(wildcards) if callable(v) else v for k, v in values.items()}
    )


def tables(*names):
    return [f"results/tables/{name}.csv" for name in names]


def with_limit(name):
    """The table of exact values at finite sizes, and that of the curve they approach."""
    return tables(name, f"{name}_limit")


TORI = tables("torus_1d", "torus_2d", "torus_3d")


def products(folder):
    """Every file that the rules defined so far put in a folder."""
    named = [str(file) for rule in workflow.rules for file in rule.output]
    return [file for file in named + TORI if file.startswith(folder) and "{" not in file]


def experiment(name):
    """What the simulators are to measure."""
    if name == "survivors":
        part = cfg.survivors
        return {"sites": part.sites, "at": part.updates, "initial": part.initial}
    if name == "first_passage":
        return {"sites": cfg.first_passage.sites, "at": cfg.first_passage.targets}
    part = cfg.correlations
    pairs = update_pairs(part.simulated_sites, part.earlier_times, part.ratios)
    return {"sites": part.simulated_sites, "at": pairs}


def shard_settings(wildcards):
    # Not the total number of replicas: raising it must keep the shards that are done.
    shard = {"shard": int(wildcards.shard), "replicas": int(wildcards.replicas)}
    stream = {"seed": cfg.seed, "experiment": wildcards.experiment}
    return json.dumps(stream | shard | experiment(wildcards.experiment))


def shard_request(simulator):
    def cost(wildcards):
        plan = experiment(wildcards.experiment)
        replicas = int(wildcards.replicas)
        return costs.shard(simulator, wildcards.experiment, replicas, plan["sites"], plan["at"])

    return costs.request(cost)


def shards():
    starts = range(0, cfg.replicas, cfg.shard_size)
    sizes = [min(cfg.shard_size, cfg.replicas - start) for start in starts]
    folder = "results/shards/{experiment}/{simulator}"
    return [f"{folder}/{index}_{size}.npy" for index, size in enumerate(sizes)]


def figure(number, name):
    """The outputs of a figure: the PDF for the paper, and a picture of it."""
    stem = f"figure{number:02}_{name}"
    return [f"results/figures/{stem}.pdf", f"results/previews/{stem}.png"]


def figure_pages():
    """The page of each figure in the HTML report, and what goes on it."""
    captions, pages = read(PROJECT / "workflow/report/captions.yaml"), {}
    drawings = [each for each in workflow.rules if each.name.startswith("draw_")]
    for number, drawing in enumerate(drawings, start=1):
        picture, labels = str(drawing.output[1]), {"figure": f"{number:02}"}
        labels["shows"] = drawing.name.removeprefix("draw_").replace("_", " ")
        page = report(picture.replace(".png", ".html"), category="Figures", labels=labels)
        pages[page] = {
            "name": f"Figure {number}",
            "caption": captions[drawing.name],
            "picture": picture,
            "script": str(drawing.input.script),
            "tables": list(map(str, drawing.input.data)),
        }
    return pages


def paper_sources(*patterns):
    return [
        source(path) for pattern in patterns for path in sorted(PROJECT.glob(f"paper/{pattern}"))
    ]


def pinned_packages():
    return re.findall(r"- ([\w-]+)==", Path(PYTHON_ENV).read_text())


def reference():
    """The reference in the working directory, or else the one that came with the workflow."""
    own = Path("results/reference")
    return str(own) if own.is_dir() else source(own)


def announce(*files):
    made = {str(file) for job in workflow.dag.jobs for file in job.output}
    for file in files:
        if file in made:
            what = "paper" if file == PAPER else "archive"
            print(f"The {what} is at {Path(file).absolute()}", file=sys.stderr)


def ask_for_tex():
    """End with the line that installs TeX, if that is all that the run lacked."""
    failed = {job.name for job in workflow.scheduler.failed}
    if failed == {"compile_paper"} and not CONDA and not tex.find_engine():
        sys.exit(f"The tables and figures are in {Path('results').absolute()}\n{tex.advice()}")
