"""The record of what made each result. Jobs write it, and the planning reads it.

Snakemake's own records cannot serve. They list a failed job's params as if it had succeeded, and
the contents of an input count only if its date is newer than the output's.
"""
