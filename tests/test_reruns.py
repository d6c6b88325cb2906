"""A change reruns what follows from it and nothing else, and an interrupted run leaves nothing false."""

import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from support import (
    COMMAND,
    ROOT,
    edit_config,
    masoncal,
    need,
    outputs,
    parameters,
    record,
    small_study,
    specimens,
    table,
    write,
)

from masoncal.provenance.digests import Hasher
from masoncal.study.locking import lock_study, unlock_study
from masoncal.study.plan import make_plan
from masoncal.study.staleness import Survey

FENCE = {"collapse/fence", "probability/fence"}
BLOCKS = {"compression/blocks", "materials/blocks", "walls/panel", *FENCE}


def jobs_in(printed):
    return set(re.findall(r"(?m)^(\w+/\S+): done$", printed))


def rerun(study, *arguments, **options):
    """The jobs that ran. No other job's files may have been written."""
    files = [path for path in (study / "data/processed").rglob("*") if path.is_file()]
    before = {path: path.stat().st_mtime_ns for path in files}
    jobs = jobs_in(masoncal("run", study, "--no-report", *arguments, **options))
    for path in (path for path in files if path.exists() and path.stat().st_mtime_ns != before[path]):
        assert any(job in path.as_posix() for job in jobs), path
    return jobs


def snakemake(study, *arguments, status=0):
    """Snakemake itself, without `masoncal run` before it."""
    command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", *arguments, "--cores", "2"]
    done = subprocess.run(command, cwd=study, capture_output=True, text=True, timeout=300)
    assert done.returncode == status, done.stderr
    return jobs_in(done.stderr)


def test_a_changed_record_reaches_what_it_feeds_even_with_an_older_timestamp(study):
    def results():
        cracked = table(study, "collapse/fence/results.csv").query("model == 'cracked'").failure_pressure_pa.iloc[0]
        return np.array(
            [
                parameters(study, "materials/blocks").value["modulus_mpa"],
                parameters(study, "walls/panel").value["k0_kn_per_mm"],
                cracked,
            ]
        )

    before, path = results(), study / "data/raw/compression/blocks/s2.csv"
    path.write_text(record(10, 3, 0.002))
    os.utime(path, (1e9, 1e9))
    assert rerun(study) == BLOCKS
    assert (results() > before).all()
    masoncal("verify", study)


def test_wind_feeds_the_collapse_alone_and_m_the_wall_alone(study):
    sheet, wall = study / "data/raw/wind/medellin-2017/stations.csv", study / "data/raw/cyclic/cruz-1995/AT.csv"
    pressure, m = parameters(study, "collapse/fence").value["pressure_pa"], parameters(study, "walls/panel").value["m"]
    sheet.write_text(sheet.read_text(encoding="utf-8").replace(",9.1\n", ",19.1\n"), encoding="utf-8")
    assert rerun(study) == {"wind/medellin-2017", *FENCE}
    wall.write_text(wall.read_text().replace("5.48", "7.5"))
    assert rerun(study) == {"cyclic/cruz-1995", "walls/panel"}
    assert parameters(study, "collapse/fence").value["pressure_pa"] > 2 * pressure
    assert parameters(study, "walls/panel").value["m"] < m


def test_touching_and_unrelated_changes_recompute_nothing(study):
    for path in study.rglob("*.*"):
        if ".snakemake" not in path.parts:
            os.utime(path, (time.time() + len(path.name),) * 2)
    edit_config(study, lambda config: config.update(report={"title": "Another"}))
    write(study, {"data/raw/compression/blocks/photo.jpg": b"jpeg"})
    assert rerun(study) == snakemake(study, "tables") == set()


def test_snakemake_alone_misses_no_trap(study):
    def swap(config):
        panel = config["walls"]["panel"]
        panel["height_mm"], panel["length_mm"] = panel["length_mm"], panel["height_mm"]

    original = outputs(study)
    edit_config(study, swap)
    (study / "data/processed/collapse/fence/checks.csv").write_text("edited by hand")
    assert snakemake(study, "data/processed/walls/panel/predictions.csv") == {"walls/panel"}
    assert snakemake(study, "tables") == FENCE
    assert snakemake(study, "tables") == set()
    edit_config(study, swap)
    (study / "data/processed/collapse/fence/results.csv").write_text("edited by hand")
    assert snakemake(study, "tables") == {"walls/panel", *FENCE}
    assert outputs(study) == original


def test_without_its_metadata_snakemake_still_makes_a_stale_result(study):
    shutil.rmtree(study / ".snakemake")
    write(study, {"data/raw/compression/other/s0.csv": record(25)})
    assert snakemake(study, "tables") == {"compression/other"}
    snakemake(study, "--config", "idw_power=3", status=1)


def test_an_edited_module_reruns_the_jobs_that_use_it(study, tmp_path):
    package = shutil.copytree(ROOT / "src/masoncal", tmp_path / "code/masoncal")
    for name in ("workflow", "profiles"):
        shutil.copytree(ROOT / name, package / "bundle" / name)
    shutil.copy(ROOT / "Snakefile", package / "bundle")
    env = os.environ | {"PYTHONPATH": str(package.parent)}
    assert rerun(study, env=env) == set()
    module = package / "inplane/model.py"
    module.write_text(
        module.read_text(encoding="utf-8").replace("DAMAGED_SHARE = 0.5", "DAMAGED_SHARE = 0.4"), encoding="utf-8"
    )
    before = parameters(study, "cyclic/cruz-1995").value["m"]
    assert "masoncal/inplane/model.py: code changed" in masoncal("verify", study, "--strict", status=1, env=env)
    assert "the files are intact" in masoncal("verify", study, env=env)
    assert rerun(study, env=env) == {"cyclic/cruz-1995", "walls/panel"}
    assert parameters(study, "cyclic/cruz-1995").value["m"] > before


def test_a_removed_specimen_and_a_removed_batch_leave_nothing_behind(study):
    sheet = study / "data/raw/compression/blocks/specimens.csv"
    sheet.write_text("".join(sheet.read_text().splitlines(keepends=True)[:-1]))
    shutil.rmtree(study / "data/raw/compression/other")
    assert "no longer in the study" in masoncal("verify", study, status=1)
    assert rerun(study) == BLOCKS
    assert len(table(study, "compression/blocks/specimens.csv")) == 5
    assert not [name for name in outputs(study) if "other" in name]


def test_a_bad_batch_fails_alone_and_leaves_its_old_results(study):
    before = {name: content for name, content in outputs(study).items() if "other" not in name}
    write(
        study, {"data/raw/compression/blocks/s0.csv": "not a record", "data/raw/compression/other/s0.csv": record(25)}
    )
    printed = masoncal("run", study, "--no-report", status=1)
    assert "blocks/s0.csv" in printed and "Failed: compression/blocks" in printed
    assert jobs_in(printed) == {"compression/other"}
    assert before.items() <= outputs(study).items()
    assert "f'm =" not in printed and "compression/other: 2 specimens" in printed


def test_a_damaged_cache_is_not_believed(study):
    original = outputs(study)
    for path in (study / ".snakemake/masoncal/cache/other").iterdir():
        path.write_bytes(path.read_bytes().replace(b'"strength_mpa": 2', b'"strength_mpa": 9'))
    (study / "data/processed/compression/other/fits.csv").unlink()
    assert rerun(study) == {"compression/other"} and outputs(study) == original


def test_a_busy_study_refuses_a_second_run(study):
    lock_study(study)
    try:
        assert "another run is in progress" in masoncal("run", study, status=1)
        snakemake(study, status=1)
    finally:
        unlock_study(study)


def assert_nothing_half_written(study, clean):
    """Each file is whole, and each job that passes as current has all its files."""
    assert all(
        content == clean[name]
        for name, content in outputs(study).items()
        if not re.search(r"\.partial|provenance|OUT-OF-DATE", name)
    )
    survey = Survey(make_plan(study), Hasher(study))
    for job in set(survey.records) - survey.stale:
        assert all((study / path).read_bytes() == clean[path] for path in survey.records[job].outputs)


def test_killed_runs_leave_nothing_half_written_and_need_no_unlock(study):
    clean = outputs(study)
    shutil.rmtree(study / "data/processed")
    # Kill it as the first job begins to write, and then as later jobs' files are being moved in.
    for watched, kill in [
        (".partial", os.killpg),
        ("provenance/compression/blocks.json", os.kill),
        ("provenance/materials/blocks.json", os.killpg),
        ("provenance/collapse/fence.json", os.killpg),
    ]:
        run = subprocess.Popen(
            [*COMMAND, "run", study, "--no-report"], stderr=subprocess.DEVNULL, start_new_session=True
        )
        while run.poll() is None and not (study / "data/processed" / watched).exists():
            time.sleep(0.0005)
        kill(run.pid, signal.SIGKILL)
        assert run.wait() == -signal.SIGKILL
        if kill is os.killpg:
            assert_nothing_half_written(study, clean)
    masoncal("run", study, "--no-report")
    assert outputs(study) == clean


def test_writes_that_fail_leave_nothing_half_written(study):
    clean = outputs(study)
    shutil.rmtree(study / "data/processed")
    shutil.rmtree(study / ".snakemake")
    done = subprocess.run(
        [*COMMAND, "run", study, "--no-report"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
    )
    assert done.returncode == 1 and "free some space" in done.stderr and "Traceback" not in done.stderr, done.stderr
    assert_nothing_half_written(study, clean)
    masoncal("run", study, "--no-report")
    assert outputs(study) == clean


def test_a_full_disk(study, tmp_path):
    clean, disk = outputs(study), tmp_path / "disk"
    disk.mkdir()
    if (
        not shutil.which("mount")
        or subprocess.run(["mount", "-t", "tmpfs", "-o", "size=400k", "tmpfs", disk], capture_output=True).returncode
    ):
        pytest.skip("a small file system cannot be mounted here")
    try:
        small_study(disk)
        masoncal("run", disk, "--no-report", status=1)
        assert_nothing_half_written(disk, clean)
        subprocess.run(["mount", "-o", "remount,size=50m", disk], check=True)
        masoncal("run", disk, "--no-report")
        assert outputs(disk) == clean
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_batch_split_over_cluster_jobs_or_cores_gives_the_same_bytes(tmp_path):
    need(shutil.which("bash"), "bash is not installed")
    files = {f"data/raw/compression/a b's/{k}": v for k, v in specimens([8 + 0.1 * i for i in range(160)]).items()}
    one, two, cluster = (write(tmp_path / name, files) for name in ("one", "two", "cluster"))
    masoncal("run", one, "--no-report", "--", "--cores", "1")
    masoncal("run", two, "--no-report", "--", "--cores", "2")
    submit = [
        "--executor",
        "cluster-generic",
        "--cluster-generic-submit-cmd",
        "bash",
        "--seconds-between-status-checks",
        "1",
    ]
    masoncal("run", cluster, "--no-report", "--", *submit, "--jobs", "2", "--config", "specimens_per_job=100")
    assert len(list((cluster / "logs/parts").rglob("*.log"))) == 2
    assert outputs(one) == outputs(two) == outputs(cluster)


def test_doubts_about_the_inputs_reach_the_verdicts(study):
    def flags():
        return [
            set(table(study, f"{case}/verdict.csv")["flags"][0].split(";"))
            for case in ("walls/panel", "collapse/fence")
        ]

    before, raw = flags(), study / "data/raw"
    shutil.copy(raw / "compression/blocks/s0.csv", raw / "compression/blocks/s1.csv")
    shutil.copy(raw / "cyclic/cruz-1995/AT.csv", raw / "cyclic/cruz-1995/BT.csv")
    with (raw / "wind/medellin-2017/stations.csv").open("a") as sheet:
        sheet.write("twin,,6.1935,-75.5276,9\n")
    rerun(study)
    added = [after - earlier for after, earlier in zip(flags(), before, strict=True)]
    assert added == [{"flagged_specimens", "flagged_walls"}, {"flagged_specimens", "flagged_stations"}]
