"""All that we touch of Snakemake beyond its documented interface. Check it at each upgrade."""

import io
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr
from fnmatch import fnmatch
from logging import LogRecord
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from snakemake import cli
from snakemake.settings.types import DeploymentMethod, MaxJobsPerTimespan
from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

from coalescence._workflow import PROJECT
from coalescence._workflow.config.files import ConfigError
from coalescence._workflow.config.loading import load
from coalescence._workflow.config.model import Config
from coalescence._workflow.jobs import environment, start
from coalescence._workflow.planning.sources import library_files, marker, source


class Plan:
    """The Snakefile's view of its own ``workflow``."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self.uses_conda = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
        environment.prepare_host(self.uses_conda, start.__file__)

    def config(self) -> Config:
        """Stand in for `configfile:`, which lets repeated keys through and fails on encodings."""
        given = map(Path, self._workflow.overwrite_configfiles)
        files = [PROJECT / "config.yaml", *Path().glob("config.yaml"), *given]
        try:
            return load(files, self._workflow.config_settings.config)
        except ConfigError as error:
            sys.exit(str(error))

    def products(self, *patterns: str) -> Callable[[Any], list[str]]:
        """Return an input function for every file that rules name and a pattern matches."""

        def matching(_: Any) -> list[str]:
            rules = self._workflow.rules
            named = {file for rule in rules for file in _named([*rule.input, *rule.output])}
            return sorted(file for file in named if any(fnmatch(file, p) for p in patterns))

        return matching

    def figures(self) -> dict[str, dict[str, Any]]:
        """Return the files of each figure that the rules so far declare, by its name."""
        found = {}
        for rule in self._workflow.rules:
            if any(file.startswith("results/figures/") for file in rule.output):
                pdf, picture = map(str, rule.output)
                name = Path(pdf).stem.partition("_")[2]
                if rule.name != f"draw_{name}":
                    sys.exit(f"The rule {rule.name} draws {name}, so it must be named draw_{name}")
                files = {"pdf": pdf, "picture": picture, "script": source(_script(rule.name))}
                found[name] = files | {
                    "tables": [f for f in _named(rule.input) if f.endswith(".csv")]
                }
        return found

    def complete_rules(self) -> None:
        """Give each rule that uses a template what follows from its name.

        That is its script, the code that the script imports, and its log. `use rule` can pass on
        none of them, nor that a rule is local.
        """
        starter, command = Path(start.__file__), self._workflow.get_rule("heavy").shellcmd
        for rule in [rule for rule in self._workflow.rules if rule.shellcmd == command]:
            rule.log_modifier = rule.input_modifier = self._workflow.modifier.path_modifier
            wildcards = "_".join(f"{{{name}}}" for name in sorted(rule.wildcard_names))
            rule.set_log(f"results/logs/{Path(rule.name, wildcards)}.log")
            if "local_jobs" in rule.resources:
                self._workflow.localrules(rule.name)
            if rule.name not in ("light", "heavy"):
                script = _script(rule.name)
                code = [*map(source, [starter, *library_files(script, starter), rule.conda_env])]
                given = (file for file in _named(rule.input) if not file.startswith("results/"))
                texts = [file for file in given if Path(file).is_file()]
                code.append(marker([str(script), *code, *texts]))
                rule.set_input(script=source(script), code=code)

    def made(self, file: str) -> bool:
        """Whether a file was among those that this run was asked for."""
        return any(file in job.output for job in self._workflow.dag.jobs)

    def failed(self) -> set[str]:
        """Return the rules of the jobs that failed."""
        return {job.name for job in self._workflow.scheduler.failed}


def _named(files: Sequence[Any]) -> list[str]:
    """Return the files that a rule names outright, with neither a function nor a wildcard."""
    return [str(file) for file in files if isinstance(file, str) and "{" not in file]


def _script(rule: str) -> Path:
    found = sorted(PROJECT.glob(f"scripts/*/{rule}.py"))
    if len(found) != 1:
        sys.exit(f"The rule {rule} needs one script scripts/STAGE/{rule}.py, but has {len(found)}")
    return found[0]


def typed_options(line: Sequence[str]) -> Namespace:
    """Return the options on a command line alone, without those of any profile."""
    options: Namespace = cli.get_argument_parser().parse_args(list(line))
    return options


def all_options(line: Sequence[str]) -> tuple[Any, Namespace]:
    """Return Snakemake's parser, and the options with those of the profiles."""
    try:
        with redirect_stderr(io.StringIO()) as said:  # It names every profile that it reads.
            parser, options = cli.parse_args(list(line))
    except SystemExit:
        sys.stderr.write(said.getvalue())
        raise
    except Exception as error:
        sys.exit(f"A profile cannot be used: {error}")
    return parser, options


def is_local(options: Namespace) -> bool:
    return options.executor in (None, "local")


def drop_default_rate_limit(parser: Any, options: Namespace) -> None:
    """Keep only a limit on starting jobs that the user has set.

    Under a limit, each job that ends while others wait adds a thread that wakes the scheduler
    every second. They pile up, also on a cluster's login node.
    """
    default = MaxJobsPerTimespan.parse_choice(parser.get_default("max_jobs_per_timespan"))
    if vars(options.max_jobs_per_timespan) == vars(default):
        options.max_jobs_per_timespan = None


def execute(parser: Any, options: Namespace, show: Callable[[LogRecord], None] | None) -> bool:
    """Run Snakemake, and say whether it succeeded. ``show`` replaces its output to the screen."""

    class LogHandler(LogHandlerBase):
        writes_to_stream = has_filter = has_formatter = True
        writes_to_file = needs_rulegraph = False

        def emit(self, record: LogRecord) -> None:
            if show:
                show(record)

    if show:
        plugin: Any = SimpleNamespace(LogHandler=LogHandler)
        LoggerPluginRegistry().register_plugin("screen", plugin)
        options.logger = ["screen"]
    try:
        return bool(cli.args_to_api(options, parser))
    except Exception as error:
        cli.print_exception(error)
        return False
