"""What every rule shares. A rule lists its record and its main files; the record lists all of them."""

PROCESSED = "data/processed"
RECORDS = "data/processed/provenance"
ENVIRONMENT = "../environment.yaml"
COMMAND = (
    "{PYTHON:q} {RUN_JOB} {params.job[id]:q} --revision {params.job[revision]}"
    " --threads {threads} --log {log:q}"
)


def inputs_of(pattern):
    """Content decides what is stale, so timestamps must not."""
    return lambda wildcards: ancient(STUDY.inputs(pattern.format(**wildcards)))


def job_of(pattern):
    def job(wildcards):
        name = pattern.format(**wildcards)
        return {"id": name, "revision": STUDY.revision(name)}

    return job


def threads_of(pattern):
    return lambda wildcards: STUDY.threads(pattern.format(**wildcards), workflow.cores)


def memory_of(pattern):
    return lambda wildcards, threads: STUDY.memory_mb(pattern.format(**wildcards), threads)


def records_of(wildcards):
    return STUDY.records(report=wildcards.scope == "all")


def everything(scope):
    records = STUDY.records(report=scope == "all")
    return records + [f".snakemake/masoncal/confirmed-{scope}"] * STUDY.may_skip_stale(scope == "all")


rule confirm_current:
    localrule: True
    input:
        records_of,
    output:
        temp(touch(".snakemake/masoncal/confirmed-{scope,all|tables}")),
    log:
        "logs/confirm-{scope}.log",
    conda:
        ENVIRONMENT
    shell:
        "{PYTHON:q} {RUN_JOB} confirm {wildcards.scope} --log {log:q}"
