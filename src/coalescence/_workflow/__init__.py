"""What the Snakefile and the scripts share. Each package here says what may go in it."""

from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# A wheel carries the workflow inside the package; a checkout has it two folders up.
PROJECT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]
# What a build keeps between runs, in the folder where it builds.
STATE = Path(".snakemake")
