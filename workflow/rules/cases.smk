"""Calibrated parameters to materials and verdicts. Each job depends on its own settings alone."""


rule derive_material:
    input:
        inputs_of("materials/{name}"),
    output:
        f"{RECORDS}/materials/{{name}}.json",
        report(f"{PROCESSED}/materials/{{name}}/parameters.csv", category="Materials"),
    params:
        job=job_of("materials/{name}"),
    log:
        "logs/materials/{name}.log",
    threads: 1
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule predict_wall:
    input:
        inputs_of("walls/{name}"),
    output:
        f"{RECORDS}/walls/{{name}}.json",
        report(f"{PROCESSED}/walls/{{name}}/predictions.csv", category="In-plane walls"),
    params:
        job=job_of("walls/{name}"),
    log:
        "logs/walls/{name}.log",
    threads: 1
    resources:
        mem_mb=2000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule assess_collapse:
    input:
        inputs_of("collapse/{name}"),
    output:
        f"{RECORDS}/collapse/{{name}}.json",
        report(f"{PROCESSED}/collapse/{{name}}/results.csv", category="Collapse"),
    params:
        job=job_of("collapse/{name}"),
    log:
        "logs/collapse/{name}.log",
    threads: 1
    resources:
        mem_mb=4000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule sample_collapse:
    input:
        inputs_of("probability/{name}"),
    output:
        f"{RECORDS}/probability/{{name}}.json",
        report(f"{PROCESSED}/collapse/{{name}}/probability.csv", category="Collapse"),
    params:
        job=job_of("probability/{name}"),
    log:
        "logs/probability/{name}.log",
    threads: 1
    resources:
        mem_mb=4000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule vary_layout:
    input:
        inputs_of("alternatives/{name}"),
    output:
        f"{RECORDS}/alternatives/{{name}}.json",
        report(f"{PROCESSED}/collapse/{{name}}/alternatives.csv", category="Collapse"),
    params:
        job=job_of("alternatives/{name}"),
    log:
        "logs/alternatives/{name}.log",
    threads: 1
    resources:
        mem_mb=4000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND
