# Snakemake finds this file through the link `profiles` beside the Snakefile.
cores: all
rerun-incomplete: true
show-failed-logs: true
# The default scheduler starts a solver for each decision, which takes longer than most jobs here.
scheduler: greedy
# Everything but `source-cache`, which Snakemake keeps in a home directory that may be read-only.
shared-fs-usage:
  - input-output
  - persistence
  - software-deployment
  - software-deployment-cache
  - sources
  - storage-local-copies
