"""Results to the comparison with the papers, to figures and tables, and to the report.

These jobs may read any file of the jobs that they follow, so each takes those jobs' records, which list the files.
"""


rule compare_papers:
    input:
        papers=given("reproduction", "data/published/*.yaml"),
        records=made_for("reproduction", "data/processed/provenance/{job}.json"),
    output:
        reproduction=report("data/processed/reproduction.csv", category="Report"),
        record="data/processed/provenance/reproduction.json",
        made=made("reproduction"),
    params:
        job=job_of("reproduction"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/reproduction.log",
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule draw_section:
    input:
        records=made_for("publish/{source}", "data/processed/provenance/{job}.json"),
    output:
        section="data/processed/sections/{source}.json",
        # and results/figures/{source}/*
        # and results/colour/{source}/*.png
        # and results/tables/{source}/*
        # and results/specimens/*/*.svg
        # and results/stations/*/*.svg
        record="data/processed/provenance/publish/{source}.json",
        made=made("publish/{source}"),
    params:
        job=job_of("publish/{source}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/publish/{source}.log",
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule write_report:
    input:
        sections=made_for("report", "data/processed/sections/{publish}.json"),
        records=made_for("report", "data/processed/provenance/{job}.json"),
    output:
        report=report("results/report.html", category="Report"),
        macros="results/macros.tex",
        record="data/processed/provenance/report.json",
        made=made("report"),
    params:
        job=job_of("report"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/report.log",
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND
