# ./reproduce --profile workflow/profiles/slurm \
#     --default-resources slurm_account=ACCOUNT slurm_partition=PARTITION
executor: slurm
jobs: 200
# The light rules run where Snakemake does, usually on a login node that others share.
local-cores: 2
# Each retry doubles a job's memory and run time.
retries: 2
latency-wait: 60
# Unlike sacct, squeue also answers on a cluster without an accounting database.
slurm-status-command: squeue
