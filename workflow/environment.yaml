# Jobs run in the interpreter that runs Snakemake, where masoncal is installed; requirements.lock pins its
# packages. Snakemake's lint asks every rule for an environment, and this one adds nothing to that.
channels:
  - conda-forge
dependencies:
  - python>=3.11
