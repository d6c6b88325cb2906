"""No result is lost, none that is out of date passes as current, and a kept study comes back whole."""

import json
import os
import shutil
import signal
import subprocess
import time

import pytest
from support import COMMAND, contents, masoncal, outputs, parameters, record, refused, replace_text, specimens, write

import masoncal as package
from masoncal.provenance.digests import content_digest
from masoncal.study import succession
from masoncal.study.history import archive
from masoncal.study.history.entries import entry_file, read_entry
from masoncal.study.history.keeping import keep_study
from masoncal.study.layout import quick_hasher
from masoncal.study.locking import job_lock
from masoncal.study.options import parse_options
from masoncal.study.plan import make_plan
from masoncal.study.staleness import Survey

BATCH = "data/raw/compression/b"
NOTICE = "data/processed/OUT-OF-DATE.txt"


def run(study, *arguments, **options):
    return masoncal("run", study, "--no-report", *arguments, **options)


def stiffen(study):
    replace_text(study / "config/config.yaml", "5000", "6000")


def restored(study, name):
    masoncal("restore", name, study.parent / name, "--study", study)
    return study.parent / name


def test_a_run_says_what_it_replaced_and_the_history_gives_it_back(tiny):
    before, modulus = contents(tiny, "history", "logs"), parameters(tiny, "materials/mat").value["modulus_mpa"]
    stiffen(tiny)
    printed = run(tiny)
    after = parameters(tiny, "materials/mat").value["modulus_mpa"]
    assert "Replaced: materials/mat." in printed and "as run-1" in printed
    assert f"materials/mat modulus_mpa: {modulus} -> {after} ({after / modulus - 1:+.2%})" in printed
    assert contents(restored(tiny, "run-1")) == before
    masoncal("verify", tiny.parent / "run-1")
    assert "Replaced" not in run(tiny)
    listed = masoncal("history", tiny).splitlines()
    assert "superseded" in listed[2] and "now in the study" in listed[3] and len(listed) == 5


def test_a_failed_run_leaves_the_results_marked_and_undoing_the_edit_clears_the_marks(reported):
    before, sound = outputs(reported), (reported / BATCH / "s0.csv").read_bytes()
    write(reported, {f"{BATCH}/s0.csv": "not a record"})
    for _ in range(2):
        printed = masoncal("run", reported, status=1)
        assert "OUT OF DATE" in printed and "f'm" not in printed and "Report:" not in printed
        now = outputs(reported)
        assert [name for name in before if now[name] != before[name]] == ["results/report.html"]
        assert now["results/report.html"].count(b"OUT OF DATE") == 1
    assert "materials/mat/parameters.csv" in now[NOTICE].decode() and "s0.csv" in now[NOTICE].decode()
    masoncal("verify", reported, status=1)
    masoncal("keep", "wrong", reported, status=1)
    with pytest.warns(UserWarning, match="s0.csv"):
        package.open_study(reported).table("materials/mat/parameters")

    write(reported, {f"{BATCH}/s0.csv": sound})
    masoncal("verify", reported)
    assert "Replaced" not in masoncal("run", reported)
    assert outputs(reported) == before and not (reported / "history/runs/run-2.json").exists()


def test_a_job_that_fails_after_its_source_was_replaced_is_out_of_date(tiny):
    material = (tiny / "data/processed/materials/mat/parameters.csv").read_bytes()
    replace_text(tiny / BATCH / "specimens.csv", ",190,", ",,")
    printed = run(tiny, status=1)
    assert "Replaced: compression/b." in printed and "left as they were: materials/mat." in printed
    assert (tiny / "data/processed/materials/mat/parameters.csv").read_bytes() == material
    masoncal("trace", tiny / "data/processed/materials/mat/parameters.csv", "E_m", status=1)
    assert "out of date" in masoncal("history", tiny).splitlines()[3]
    masoncal("verify", restored(tiny, "run-1"))


def test_results_without_a_successor_and_edits_by_hand_go_to_the_history(reported):
    write(reported, {"data/processed/materials/mat/parameters.csv": "signed by hand"})
    before = outputs(reported)
    printed = run(reported)
    assert "parameters.csv had been edited by hand" in printed and "no successor: figures, the report" in printed
    assert not (reported / "results/report.html").exists()
    masoncal("verify", reported)
    assert outputs(restored(reported, "run-2")) == before


def start_and_hold(study):
    """A run that waits in the job of the material, whose lock the caller holds."""
    started = subprocess.Popen(
        [*COMMAND, "run", study, "--no-report"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # tests in the background inherit it ignored
    )
    assert started.stderr.readline() == "compression/b: done\n"
    time.sleep(1)
    return started


@pytest.mark.parametrize(("number", "cause"), [(signal.SIGINT, "Ctrl-C"), (signal.SIGTERM, "a request to terminate")])
def test_an_interruption_is_named_and_loses_nothing(tiny, number, cause):
    before = {name: content for name, content in outputs(tiny).items() if "materials" in name}
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    with job_lock(tiny, "materials/mat"):
        started = start_and_hold(tiny)
        os.killpg(started.pid, number)
        printed = started.communicate(timeout=300)[1]
    assert started.returncode == 1 and f"Interrupted by {cause}" in printed and "Traceback" not in printed
    assert before.items() <= outputs(tiny).items() and (tiny / NOTICE).exists()


def test_after_a_kill_the_next_run_still_has_the_earlier_results(tiny):
    before = {name: content for name, content in outputs(tiny).items() if "materials" in name}
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    with job_lock(tiny, "materials/mat"):
        started = start_and_hold(tiny)
        os.killpg(started.pid, signal.SIGKILL)
        started.communicate()
    assert "as run-1" in masoncal("verify", tiny, status=1) and "run-1" in (tiny / NOTICE).read_text()
    assert "unfinished run" in masoncal("history", tiny, "--forget", "run-1", status=1)
    shutil.rmtree(tiny / ".snakemake")
    write(tiny, {f"{BATCH}/s0.csv": "not a record"})
    run(tiny, status=1)
    assert before.items() <= outputs(tiny).items()


def test_an_edit_during_the_run_is_named(tiny):
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    with job_lock(tiny, "materials/mat"):
        started = start_and_hold(tiny)
        write(tiny, {f"{BATCH}/s1.csv": record(7.5)})
    printed = started.communicate(timeout=300)[1]
    assert started.returncode == 1 and f"edited during the run; {BATCH}/s1.csv: input changed" in printed
    assert (tiny / NOTICE).exists()


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ("-nc1", 0),
        ("--dry-r -F", 0),
        ("--list-target-rules", 0),
        ("--summary", 0),
        ("--dryrnu", 2),
        ("--cores many", 1),
        ("tabels", 1),
        ("--no-hooks", 1),
        ("-d ..", 1),
    ],
)
def test_looking_and_mistyping_change_no_file(tiny, options, status):
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    before, cache = contents(tiny), contents(tiny / ".snakemake/masoncal/cache")
    done = subprocess.run([*COMMAND, "run", tiny, "--", *options.split()], capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    assert contents(tiny) == before and contents(tiny / ".snakemake/masoncal/cache") == cache


def test_a_named_file_is_made_again_without_snakemakes_metadata(tiny):
    shutil.rmtree(tiny / ".snakemake")
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    printed = run(tiny, "--", "data/processed/compression/b/fits.csv")
    assert "Replaced: compression/b." in printed and "left as they were: materials/mat." in printed


def unplug(study):
    shutil.rmtree(study / "data/raw")
    (study / "data/raw").symlink_to(study.parent / "unplugged")


def empty_batch(study):
    shutil.rmtree(study / BATCH)
    write(study, {f"{BATCH}/desktop.ini": "", **{f"data/raw/compression/c/{k}": v for k, v in specimens([9]).items()}})


@pytest.mark.parametrize(
    ("mishap", "message"),
    [
        (unplug, "which is not there"),
        (empty_batch, "its folder is empty"),
        (lambda study: shutil.rmtree(study / "data/raw"), "is missing, but compression/b had results"),
        (lambda study: shutil.rmtree(study / BATCH), "holds no batch"),
    ],
)
def test_raw_data_that_are_away_are_refused(tiny, mishap, message):
    (tiny / "config/config.yaml").unlink()
    mishap(tiny)
    before = contents(tiny)
    for command in ("run", "check", "verify"):
        assert message in masoncal(command, tiny, status=1)
    assert contents(tiny) == before
    masoncal("verify", restored(tiny, "run-1"))


def test_a_study_of_stated_materials_needs_no_raw_folder_and_an_empty_one_never_verifies(tmp_path):
    stated = {"materials": {"clay": {"strength_mpa": 3, "unit_material": "clay"}}}
    run(write(tmp_path / "stated", {"config/config.yaml": stated}))
    masoncal("verify", tmp_path / "stated")
    masoncal("init", tmp_path / "empty")
    assert "masoncal add FOLDER" in masoncal("run", tmp_path / "empty")
    assert "no results" in masoncal("verify", tmp_path / "empty", status=1)


def test_a_kept_study_comes_back_byte_for_byte_and_is_stored_once(reported):
    write(reported, {f"{BATCH}/photo.jpg": os.urandom(300_000), "scripts/plot.sh": "#!/bin/sh\n", ".gitignore": "x"})
    (reported / "scripts/plot.sh").chmod(0o755)
    before = contents(reported, "history", "logs")
    masoncal("keep", "año 1", reported)
    stored = contents(reported / "history/files")
    masoncal("keep", "again", reported)
    assert contents(reported / "history/files") == stored
    assert "Nothing to do" in masoncal("run", reported)
    write(reported, {f"{BATCH}/s0.csv": record(7), f"{BATCH}/photo.jpg": b"another"})
    run(reported)
    masoncal("history", reported, "--prune", "1")
    shutil.rmtree(reported / "data")
    copy = restored(reported, "año 1")
    assert contents(copy) == before and os.access(copy / "scripts/plot.sh", os.X_OK)
    masoncal("verify", copy)
    assert "not an empty folder" in masoncal("restore", "again", copy, "--study", reported, status=1)


@pytest.mark.parametrize("name", ["Signed", "../up", "run-7", "NUL", "aux.2026", ""])
def test_a_name_that_would_replace_another_or_that_some_desk_cannot_store(tiny, name):
    keep_study(tiny, "signed")
    before = contents(tiny)
    refused(keep_study, tiny, name)
    assert contents(tiny) == before


def test_pruning_frees_only_what_no_entry_needs(tiny):
    write(tiny, {"history/notes.txt": "mine", "history/files/ab/mine.txt": "mine"})
    stiffen(tiny)
    run(tiny)
    assert "Deleted run-1," in masoncal("history", tiny, "--prune", "1")
    needed = set(read_entry(entry_file(tiny, "run-2")).files.values())
    assert {path.name for path in (tiny / "history/files").glob("*/*")} == {*needed, "mine.txt"}
    assert (tiny / "history/notes.txt").exists()
    assert "did you mean 'run-2'" in masoncal("restore", "run-1", tiny.parent / "x", "--study", tiny, status=1)


def test_a_damaged_history_is_told_and_restores_nothing(tiny):
    keep_study(tiny, "signed")
    sha256 = read_entry(entry_file(tiny, "signed")).files[f"{BATCH}/s0.csv"]
    write(tiny, {f"history/files/{sha256[:2]}/{sha256}": "rotten"})
    assert "'signed' is damaged" in masoncal("verify", tiny)
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    assert "s0.csv is missing or damaged" in masoncal("restore", "signed", tiny / "x", "--study", tiny, status=1)
    assert not (tiny / "x").exists() and not list(tiny.glob(".*partial"))


def test_an_entry_cannot_write_outside_its_folder(tiny):
    file = entry_file(tiny, "run-1")
    content = json.loads(file.read_bytes())
    del content["sha256"]
    content["files"]["../outside.csv"] = content["files"][f"{BATCH}/s0.csv"]
    file.write_text(json.dumps(content | {"sha256": content_digest(content)}))
    assert "damaged" in masoncal("restore", "run-1", tiny / "x", "--study", tiny, status=1)
    assert not (tiny / "outside.csv").exists()


def test_large_raw_records_are_copied_only_by_keep(tiny, monkeypatch):
    shutil.rmtree(tiny / "history")
    monkeypatch.setattr(archive, "COPIED_RECORDS_BYTES", 1000)
    archive.archive_results(Survey(make_plan(tiny), quick_hasher(tiny)))
    assert "without copies of 4 inputs" in masoncal("history", tiny)
    write(tiny, {f"{BATCH}/s0.csv": record(7), f"{BATCH}/specimens.csv": "emptied"})
    printed = masoncal("restore", "run-1", tiny.parent / "old", "--study", tiny)
    assert printed.count("warning") == 1 and "s0.csv is left out" in printed


def test_asking_for_one_table_leaves_the_report_in_place(reported):
    stiffen(reported)
    printed = masoncal("run", reported, "--", "data/processed/materials/mat/parameters.csv")
    assert "no successor" not in printed and b"OUT OF DATE" in (reported / "results/report.html").read_bytes()
    assert "--touch cannot" in masoncal("run", reported, "--", "--touch", status=1)


def test_only_forcing_clears_the_cache_of_specimens(tiny):
    assert not parse_options(tiny, []).forces and parse_options(tiny, ["-Fc1"]).forces
    cached = {path: path.stat().st_mtime_ns for path in (tiny / ".snakemake/masoncal/cache/b").iterdir()}
    stiffen(tiny)
    run(tiny)
    assert cached and cached == {path: path.stat().st_mtime_ns for path in cached}


def test_options_that_would_bypass_the_history_or_overwrite_a_file(tiny):
    write(tiny, {"quick/config.yaml": "no-hooks: true", "report.html": "mine"})
    assert "--no-hooks" in refused(parse_options, tiny, ["--profile=quick"])
    assert "would overwrite" in refused(parse_options, tiny, ["--report"])


def test_outputs_that_snakemake_deletes_on_request_enter_the_history_first(reported):
    write(reported, {"results/report.html": "signed in place"})
    assert "as run-2" in masoncal("run", reported, "--", "--delete-all-output")
    assert (restored(reported, "run-2") / "results/report.html").read_text() == "signed in place"
    stiffen(reported)
    assert "outputs whose records had been deleted" in run(reported)
    assert not [name for name in outputs(reported) if name.startswith("results/")]
    masoncal("run", reported)


def test_a_killed_run_does_not_hide_that_the_raw_data_are_away(tiny):
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    survey = Survey(make_plan(tiny), quick_hasher(tiny))
    succession.secure(survey)
    succession.withdraw(survey)
    (tiny / "config/config.yaml").unlink()
    shutil.rmtree(tiny / "data/raw")
    assert "is missing, but compression/b had results" in run(tiny, status=1)
