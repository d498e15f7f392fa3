"""What the Snakefile calls. It imports no numerical package: a host may have only Snakemake."""
