"""Raw records to calibrated parameters. One job covers a batch."""


rule reduce_compression:
    input:
        inputs_of("compression/{name}"),
    output:
        f"{RECORDS}/compression/{{name}}.json",
        report(f"{PROCESSED}/compression/{{name}}/specimens.csv", category="Compression"),
        report(f"{PROCESSED}/compression/{{name}}/parameters.csv", category="Compression"),
    params:
        job=job_of("compression/{name}"),
    log:
        "logs/compression/{name}.log",
    threads: threads_of("compression/{name}")
    resources:
        mem_mb=memory_of("compression/{name}"),
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule reduce_part:
    """One share of a large batch, when `specimens_per_job` is set. It fills the cache that the batch's job reads."""
    output:
        temp(touch(".snakemake/masoncal/parts/{name}/{part}")),
    params:
        job=job_of("compression/{name}"),
    log:
        "logs/parts/{name}/{part}.log",
    threads: 1
    resources:
        mem_mb=memory_of("compression/{name}"),
    conda:
        ENVIRONMENT
    shell:
        PART_COMMAND


rule pool_batches:
    input:
        inputs_of("pools/{name}"),
    output:
        f"{RECORDS}/pools/{{name}}.json",
        report(f"{PROCESSED}/pools/{{name}}/parameters.csv", category="Compression"),
        report(f"{PROCESSED}/pools/{{name}}/agreement.csv", category="Compression"),
    params:
        job=job_of("pools/{name}"),
    log:
        "logs/pools/{name}.log",
    threads: 1
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule reduce_cyclic:
    input:
        inputs_of("cyclic/{name}"),
    output:
        f"{RECORDS}/cyclic/{{name}}.json",
        report(f"{PROCESSED}/cyclic/{{name}}/walls.csv", category="Cyclic walls"),
        report(f"{PROCESSED}/cyclic/{{name}}/half_cycles.csv", category="Cyclic walls"),
        report(f"{PROCESSED}/cyclic/{{name}}/cross_validation.csv", category="Cyclic walls"),
    params:
        job=job_of("cyclic/{name}"),
    log:
        "logs/cyclic/{name}.log",
    threads: threads_of("cyclic/{name}")
    resources:
        mem_mb=memory_of("cyclic/{name}"),
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule interpolate_wind:
    input:
        inputs_of("wind/{name}"),
    output:
        f"{RECORDS}/wind/{{name}}.json",
        report(f"{PROCESSED}/wind/{{name}}/stations.csv", category="Wind"),
        report(f"{PROCESSED}/wind/{{name}}/sites.csv", category="Wind"),
    params:
        job=job_of("wind/{name}"),
    log:
        "logs/wind/{name}.log",
    threads: threads_of("wind/{name}")
    resources:
        mem_mb=memory_of("wind/{name}"),
    conda:
        ENVIRONMENT
    shell:
        COMMAND
