"""What each Snakemake rule runs: read, call the science, write. Each stage imports only what it uses."""
