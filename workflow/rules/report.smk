"""Results to the comparison with the papers, to figures and tables, and to the report."""


rule compare_papers:
    input:
        inputs_of("reproduction"),
    output:
        f"{RECORDS}/reproduction.json",
        report(f"{PROCESSED}/reproduction.csv", category="Report"),
    params:
        job=job_of("reproduction"),
    log:
        "logs/reproduction.log",
    threads: 1
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule draw_section:
    input:
        inputs_of("publish/{source}"),
    output:
        f"{RECORDS}/publish/{{source}}.json",
    params:
        job=job_of("publish/{source}"),
    log:
        "logs/publish/{source}.log",
    threads: 1
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule write_report:
    input:
        inputs_of("report"),
    output:
        f"{RECORDS}/report.json",
        report("results/report.html", category="Report"),
        "results/macros.tex",
    params:
        job=job_of("report"),
    log:
        "logs/report.log",
    threads: 1
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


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
        CONFIRM_COMMAND
