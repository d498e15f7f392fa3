# Snakemake finds this file through the link `profiles` beside the Snakefile.
cores: all
rerun-incomplete: true
show-failed-logs: true
# The default scheduler starts a solver for each decision, which takes longer than most jobs here.
scheduler: greedy
