# masoncal run DIR -- --profile slurm      (needs the `slurm` extra, and a file system that all nodes share)
executor: slurm
jobs: 50
cores: 100
latency-wait: 60
config:
  - specimens_per_job=500
default-resources:
  runtime: 60
