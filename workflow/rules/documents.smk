"""Results to the paper, the certificates and the workbook.

These jobs may read any file of the jobs that they follow, so each takes those jobs' records, which list the files.
"""


rule compile_paper:
    input:
        manuscript=given("paper", "paper/main.typ"),
        # and paper/*
        records=made_for("paper", "data/processed/provenance/{job}.json"),
    output:
        paper=report("results/paper.pdf", category="Report"),
        record="data/processed/provenance/paper.json",
        made=made("paper"),
    params:
        job=job_of("paper"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/paper.log",
    resources:
        mem_mb=1500,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule issue_certificate:
    input:
        logo=given("certificates/{source}", "config/*"),
        records=made_for("certificates/{source}", "data/processed/provenance/{job}.json"),
    output:
        certificate="results/certificates/{source}.pdf",
        digests="results/certificates/{source}.sha256",
        record="data/processed/provenance/certificates/{source}.json",
        made=made("certificates/{source}"),
    params:
        job=job_of("certificates/{source}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/certificates/{source}.log",
    resources:
        mem_mb=1500,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule write_workbook:
    input:
        records=made_for("workbook", "data/processed/provenance/{job}.json"),
    output:
        workbook=report("results/results.xlsx", category="Report"),
        citable="results/keys.csv",
        record="data/processed/provenance/workbook.json",
        made=made("workbook"),
    params:
        job=job_of("workbook"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/workbook.log",
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND
