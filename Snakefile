"""The masoncal workflow. It runs in a study's folder: `masoncal run`, or `snakemake --cores 2`."""

from snakemake.utils import min_version

from masoncal.study.workflow import open_workflow

min_version("9.27")

# This validates config/config.yaml and finds the batches.
STUDY = open_workflow(config)


wildcard_constraints:
    name="[^/]+",


include: "workflow/rules/common.smk"
include: "workflow/rules/batches.smk"
include: "workflow/rules/cases.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/documents.smk"


# The study's rules.smk: see docs/own-rules.md. As a module, it shares no names with these files.
if STUDY.own_rules.exists:

    module own:
        snakefile:
            str(STUDY.own_rules.path)

    use rule * from own as own_*

    # Snakemake also looks here for the names that a module's shell commands use.
    globals().update(vars(own) | globals())


OWN_TARGETS = STUDY.own_rules.targets(rules)


rule all:
    default_target: True
    localrule: True
    input:
        lambda wildcards: STUDY.targets("all"),
        OWN_TARGETS,


rule tables:
    localrule: True
    input:
        lambda wildcards: STUDY.targets("tables"),
        OWN_TARGETS,


rule tidy:
    """Makes a run start when it has no job to do, but results to move to the history."""
    localrule: True
    output:
        made("tidying"),


onstart:
    STUDY.start()


onsuccess:
    STUDY.on_end(succeeded=True)


onerror:
    STUDY.on_end(succeeded=False)
