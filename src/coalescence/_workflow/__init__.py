"""What the Snakefile and the scripts share: configuration, files, figures and LaTeX."""
