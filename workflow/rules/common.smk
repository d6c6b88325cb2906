"""What every rule shares. Each function takes the id of the rule's job, such as "walls/{name}".

A rule's outputs include its provenance record. Files whose names depend on the data cannot be declared:
a comment that starts with `# and` gives their pattern, and the record lists them. Tests hold both to the records.
"""

import sys

ENVIRONMENT = "../environment.yaml"
# Snakemake quotes each part for the shell in use. -P keeps a study's own files off the import path.
COMMAND = (
    "{params.python:q} -P -m masoncal.jobs --log {log:q} {params.job[id]:q}"
    " --revision {params.job[revision]} --threads {threads}"
)
PART_COMMAND = COMMAND + " --part {wildcards.part}"


def given(job, pattern):
    """The user's files of this pattern: whichever the study has, in upper or lower case."""
    return _inputs(job, pattern, STUDY.given)


def made_for(job, pattern):
    """This file of each job that ours follows. `{wind}` is the name of each wind job, and so on; `{job}` is any id."""
    return _inputs(job, pattern, STUDY.made_for)


def _inputs(job, pattern, find):
    def inputs(wildcards):
        name = job.format(**wildcards)
        files = find(name, pattern)
        # A job whose content is current must not be rerun for a timestamp.
        return files if STUDY.is_stale(name) else ancient(files)

    return inputs


def made(job):
    """A mark that is removed as the run ends. The default targets ask for that of each stale job, and so make Snakemake run it."""
    return temp(touch(STUDY.mark(job)))


def job_of(job):
    def params(wildcards):
        name = job.format(**wildcards)
        return {"id": name, "revision": STUDY.revision(name)}

    return params


# These two stand apart from `job`. Snakemake reruns no job for a change in a parameter that takes `output`.
def interpreter(wildcards, output):
    return sys.executable


def nothing_in_the_way(wildcards, output):
    return STUDY.check_way(output)


def threads_of(job):
    return lambda wildcards: STUDY.threads(job.format(**wildcards))


def memory_of(job):
    return lambda wildcards, threads: STUDY.memory_mb(job.format(**wildcards), threads)
