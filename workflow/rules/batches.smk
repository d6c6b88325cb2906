"""Raw records to calibrated parameters. One job covers a batch, and its sheet names the records in its folder."""


rule reduce_compression:
    input:
        sheet=given("compression/{name}", "data/raw/compression/{name}/specimens.*"),
        settings=given("compression/{name}", "data/raw/compression/{name}/batch.y*"),
        # and data/raw/compression/{name}/*
        parts=lambda wildcards: STUDY.parts(f"compression/{wildcards.name}"),
    output:
        specimens=report("data/processed/compression/{name}/specimens.csv", category="Compression"),
        curves="data/processed/compression/{name}/curves.parquet",
        fits="data/processed/compression/{name}/fits.csv",
        acceptance=report("data/processed/compression/{name}/acceptance.csv", category="Compression"),
        laws="data/processed/compression/{name}/laws.csv",
        parameters=report("data/processed/compression/{name}/parameters.csv", category="Compression"),
        relations="data/processed/compression/{name}/relations.csv",
        groups="data/processed/compression/{name}/groups.csv",
        correlations="data/processed/compression/{name}/correlations.csv",
        notes="data/processed/compression/{name}/notes.csv",
        summary="data/processed/compression/{name}/summary.json",
        reading="data/processed/compression/{name}/reading.json",
        record="data/processed/provenance/compression/{name}.json",
        made=made("compression/{name}"),
    params:
        job=job_of("compression/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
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
    """Reduce one share of a large batch, when `specimens_per_job` is set, into the cache that the batch's job reads."""
    input:
        sheet=given("compression/{name}", "data/raw/compression/{name}/specimens.*"),
        settings=given("compression/{name}", "data/raw/compression/{name}/batch.y*"),
        # and data/raw/compression/{name}/*
    output:
        temp(touch(".snakemake/masoncal/parts/{name}/{part}")),
    params:
        job=job_of("compression/{name}"),
        python=interpreter,
    log:
        "logs/parts/{name}/{part}.log",
    resources:
        mem_mb=memory_of("compression/{name}"),
    conda:
        ENVIRONMENT
    shell:
        PART_COMMAND


rule pool_batches:
    input:
        specimens=made_for("pools/{name}", "data/processed/compression/{compression}/specimens.csv"),
        summaries=made_for("pools/{name}", "data/processed/compression/{compression}/summary.json"),
    output:
        specimens="data/processed/pools/{name}/specimens.csv",
        agreement=report("data/processed/pools/{name}/agreement.csv", category="Compression"),
        parameters=report("data/processed/pools/{name}/parameters.csv", category="Compression"),
        relations="data/processed/pools/{name}/relations.csv",
        groups="data/processed/pools/{name}/groups.csv",
        correlations="data/processed/pools/{name}/correlations.csv",
        notes="data/processed/pools/{name}/notes.csv",
        summary="data/processed/pools/{name}/summary.json",
        record="data/processed/provenance/pools/{name}.json",
        made=made("pools/{name}"),
    params:
        job=job_of("pools/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/pools/{name}.log",
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule reduce_cyclic:
    input:
        sheet=given("cyclic/{name}", "data/raw/cyclic/{name}/walls.*"),
        settings=given("cyclic/{name}", "data/raw/cyclic/{name}/batch.y*"),
        # and data/raw/cyclic/{name}/*
    output:
        walls=report("data/processed/cyclic/{name}/walls.csv", category="Cyclic walls"),
        capacity=report("data/processed/cyclic/{name}/capacity.csv", category="Cyclic walls"),
        capacity_scores="data/processed/cyclic/{name}/capacity_scores.csv",
        half_cycles=report("data/processed/cyclic/{name}/half_cycles.csv", category="Cyclic walls"),
        loops="data/processed/cyclic/{name}/loops.parquet",
        envelopes="data/processed/cyclic/{name}/envelopes.csv",
        parameters="data/processed/cyclic/{name}/parameters.csv",
        cross_validation=report("data/processed/cyclic/{name}/cross_validation.csv", category="Cyclic walls"),
        predictions="data/processed/cyclic/{name}/predictions.csv",
        meshes="data/processed/cyclic/{name}/meshes.csv",
        notes="data/processed/cyclic/{name}/notes.csv",
        summary="data/processed/cyclic/{name}/summary.json",
        reading="data/processed/cyclic/{name}/reading.json",
        record="data/processed/provenance/cyclic/{name}.json",
        made=made("cyclic/{name}"),
    params:
        job=job_of("cyclic/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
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
        sheet=given("wind/{name}", "data/raw/wind/{name}/stations.*"),
        settings=given("wind/{name}", "data/raw/wind/{name}/batch.y*"),
        # and data/raw/wind/{name}/*
    output:
        stations=report("data/processed/wind/{name}/stations.csv", category="Wind"),
        rejected="data/processed/wind/{name}/rejected.csv",
        series="data/processed/wind/{name}/series.csv",
        sites=report("data/processed/wind/{name}/sites.csv", category="Wind"),
        cross_validation="data/processed/wind/{name}/cross_validation.csv",
        distances="data/processed/wind/{name}/distances.csv",
        notes="data/processed/wind/{name}/notes.csv",
        summary="data/processed/wind/{name}/summary.json",
        reading="data/processed/wind/{name}/reading.json",
        record="data/processed/provenance/wind/{name}.json",
        made=made("wind/{name}"),
    params:
        job=job_of("wind/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/wind/{name}.log",
    threads: threads_of("wind/{name}")
    resources:
        mem_mb=memory_of("wind/{name}"),
    conda:
        ENVIRONMENT
    shell:
        COMMAND
