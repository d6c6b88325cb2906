"""What every rule shares. A rule lists its record and its main files; the record lists all of them."""

PROCESSED = "data/processed"
RECORDS = "data/processed/provenance"
ENVIRONMENT = "../environment.yaml"
# -P keeps a study's own files off the import path.
STAGES = '"$MASONCAL_PYTHON" -P -m masoncal.jobs --log {log:q}'
COMMAND = f"{STAGES} {{params.job[id]:q}} --revision {{params.job[revision]}} --threads {{threads}}"
PART_COMMAND = f"{COMMAND} --part {{wildcards.part}}"
CONFIRM_COMMAND = f"{STAGES} confirm {{wildcards.scope}}"


def inputs_of(pattern):
    def inputs(wildcards):
        name = pattern.format(**wildcards)
        # A job whose content is current must not be rerun for a timestamp.
        return STUDY.inputs(name) if STUDY.is_stale(name) else ancient(STUDY.inputs(name))

    return inputs


def job_of(pattern):
    def job(wildcards):
        name = pattern.format(**wildcards)
        return {"id": name, "revision": STUDY.revision(name)}

    return job


def threads_of(pattern):
    return lambda wildcards: STUDY.threads(pattern.format(**wildcards))


def memory_of(pattern):
    return lambda wildcards, threads: STUDY.memory_mb(pattern.format(**wildcards), threads)


def records_of(wildcards):
    return STUDY.records(report=wildcards.scope == "all")


def everything(scope):
    records = STUDY.records(report=scope == "all")
    return records + [f".snakemake/masoncal/confirmed-{scope}"] * STUDY.may_skip_stale(scope == "all")
