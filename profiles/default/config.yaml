# Snakemake looks for this profile beside the Snakefile.
keep-going: true        # one bad batch does not stop the others
nolock: true            # masoncal holds a lock of its own, which a killed run does not leave behind
rerun-incomplete: true
scheduler: greedy
