"""The masoncal workflow. It runs in a study's folder: `masoncal run`, or `snakemake --cores 2`."""

from snakemake.utils import min_version

from masoncal.study.workflow import Workflow

min_version("9.27")

# This validates config/config.yaml, finds the batches, and compares the results with their records.
STUDY = Workflow(config)


wildcard_constraints:
    name="[^/]+",


include: "workflow/rules/common.smk"
include: "workflow/rules/batches.smk"
include: "workflow/rules/cases.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    localrule: True
    input:
        everything("all"),


rule tables:
    localrule: True
    input:
        everything("tables"),


onstart:
    STUDY.start()
