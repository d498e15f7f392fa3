# What all rules share. `use rule light as NAME with:` runs scripts/STAGE/NAME.py, which is called as
# main(*outputs, *inputs, **settings), and logs to results/logs/NAME.log.


rule heavy:
    """A job that a cluster runs. It must ask for its own resources."""
    conda:
        PYTHON_ENV
    # Not `script:`, which breaks on a space in Python's path and lets conda jobs import from the host.
    shell:
        '"${{JOB_PYTHON:-$CONDA_PREFIX/bin/python}}" -E -P -X utf8 "$JOB_START" {log:q}'
        " {input.script:q} {params:q} --inputs {input:q} --outputs {output:q}"


use rule heavy as light with:
    retries: 0
    resources:
        local_jobs=1,
