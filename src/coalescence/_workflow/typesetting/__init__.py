"""All that knows of TeX. Only `captions` needs more than the standard library."""
