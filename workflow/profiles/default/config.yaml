# The workflow's own defaults. Snakemake lets them win over a user's profile.
cores: all
# A profile that leaves any of these out would hide a stale result.
rerun-triggers: [code, input, mtime, params, software-env]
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
