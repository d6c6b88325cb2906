"""Calibrated parameters to materials and verdicts. Each job also reads its own entry of config/config.yaml."""


rule derive_material:
    input:
        specimens=made_for("materials/{name}", "data/processed/compression/{compression}/specimens.csv"),
        summaries=made_for("materials/{name}", "data/processed/compression/{compression}/summary.json"),
    output:
        parameters=report("data/processed/materials/{name}/parameters.csv", category="Materials"),
        stress_strain="data/processed/materials/{name}/stress_strain.csv",
        sap2000="data/processed/materials/{name}/sap2000.csv",
        opensees_py="data/processed/materials/{name}/opensees.py",
        opensees_tcl="data/processed/materials/{name}/opensees.tcl",
        abaqus="data/processed/materials/{name}/abaqus.inp",
        notes="data/processed/materials/{name}/notes.csv",
        summary="data/processed/materials/{name}/summary.json",
        record="data/processed/provenance/materials/{name}.json",
        made=made("materials/{name}"),
    params:
        job=job_of("materials/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/materials/{name}.log",
    resources:
        mem_mb=1000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule predict_wall:
    input:
        material=made_for("walls/{name}", "data/processed/materials/{materials}/summary.json"),
        cyclic=made_for("walls/{name}", "data/processed/cyclic/{cyclic}/summary.json"),
    output:
        verdict="data/processed/walls/{name}/verdict.csv",
        predictions=report("data/processed/walls/{name}/predictions.csv", category="In-plane walls"),
        capacity="data/processed/walls/{name}/capacity.csv",
        curves="data/processed/walls/{name}/curves.csv",
        parameters="data/processed/walls/{name}/parameters.csv",
        notes="data/processed/walls/{name}/notes.csv",
        summary="data/processed/walls/{name}/summary.json",
        record="data/processed/provenance/walls/{name}.json",
        made=made("walls/{name}"),
    params:
        job=job_of("walls/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/walls/{name}.log",
    resources:
        mem_mb=2000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule assess_collapse:
    input:
        material=made_for("collapse/{name}", "data/processed/materials/{materials}/summary.json"),
        sites=made_for("collapse/{name}", "data/processed/wind/{wind}/sites.csv"),
        wind=made_for("collapse/{name}", "data/processed/wind/{wind}/summary.json"),
    output:
        verdict="data/processed/collapse/{name}/verdict.csv",
        code_check=report("data/processed/collapse/{name}/code_check.csv", category="Collapse"),
        mechanism="data/processed/collapse/{name}/mechanism.csv",
        results=report("data/processed/collapse/{name}/results.csv", category="Collapse"),
        checks="data/processed/collapse/{name}/checks.csv",
        deflections="data/processed/collapse/{name}/deflections.csv",
        curves="data/processed/collapse/{name}/curves.csv",
        parameters="data/processed/collapse/{name}/parameters.csv",
        notes="data/processed/collapse/{name}/notes.csv",
        summary="data/processed/collapse/{name}/summary.json",
        # and data/processed/collapse/{name}/fields/*.vtk
        record="data/processed/provenance/collapse/{name}.json",
        made=made("collapse/{name}"),
    params:
        job=job_of("collapse/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/collapse/{name}.log",
    resources:
        mem_mb=4000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule sample_collapse:
    input:
        case=made_for("probability/{name}", "data/processed/collapse/{collapse}/summary.json"),
    output:
        probability=report("data/processed/collapse/{name}/probability.csv", category="Collapse"),
        fragility="data/processed/collapse/{name}/fragility.csv",
        sensitivity="data/processed/collapse/{name}/sensitivity.csv",
        uncertainty="data/processed/collapse/{name}/uncertainty.json",
        record="data/processed/provenance/probability/{name}.json",
        made=made("probability/{name}"),
    params:
        job=job_of("probability/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/probability/{name}.log",
    resources:
        mem_mb=4000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND


rule vary_layout:
    input:
        case=made_for("alternatives/{name}", "data/processed/collapse/{collapse}/summary.json"),
        verdict=made_for("alternatives/{name}", "data/processed/collapse/{collapse}/verdict.csv"),
    output:
        alternatives=report("data/processed/collapse/{name}/alternatives.csv", category="Collapse"),
        ranges="data/processed/collapse/{name}/ranges.csv",
        record="data/processed/provenance/alternatives/{name}.json",
        made=made("alternatives/{name}"),
    params:
        job=job_of("alternatives/{name}"),
        python=interpreter,
        way=nothing_in_the_way,
    log:
        "logs/alternatives/{name}.log",
    resources:
        mem_mb=4000,
    conda:
        ENVIRONMENT
    shell:
        COMMAND
