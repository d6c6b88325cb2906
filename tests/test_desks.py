"""A study among other people's files, on other disks, and carried between systems."""

import os
import re
import resource
import shlex
import shutil
import subprocess
import tempfile
import unicodedata
from pathlib import Path

import pytest
from support import COMMAND, contents, masoncal, need, outputs, record, refused, specimens, tiny_study, write

from masoncal.provenance.record import JobRecord, record_path
from masoncal.study.plan import make_plan

BATCH = "data/raw/compression/b"


def cloned_with_crlf(study):
    need(shutil.which("git"), "git is not installed")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in (["init"], ["add", "--all"], [*identity, "commit", "-m", "Results"]):
        subprocess.run(["git", *arguments], cwd=study, check=True, capture_output=True)
    subprocess.run(["git", "-c", "core.autocrlf=true", "clone", "-q", study, study.parent / "clone"], check=True)
    return study.parent / "clone"


def test_a_study_from_init_survives_git(tiny, tmp_path):
    masoncal("init", tmp_path / "new")
    for name in (".gitattributes", ".gitignore"):
        shutil.copy(tmp_path / "new" / name, tiny)
    masoncal("keep", "signed", tiny)
    clone = cloned_with_crlf(tiny)
    assert not (clone / ".snakemake").exists() and not (clone / "logs").exists()
    assert "warning" not in masoncal("verify", clone)
    assert "Nothing to do" in masoncal("run", clone, "--no-report")


def test_an_older_study_is_told_that_only_line_ends_differ_and_its_history_survives(tiny, tmp_path):
    masoncal("keep", "signed", tiny)
    clone = cloned_with_crlf(tiny)
    write(clone, {f"{BATCH}/s1.csv": record(7).replace("\n", "\r\n")})
    printed = masoncal("verify", clone, status=1)
    assert "s0.csv: input changed: only its line ends" in printed and "s1.csv: input changed\n" in printed
    assert "* -text" in printed
    masoncal("restore", "signed", tmp_path / "signed", "--study", clone)
    masoncal("verify", tmp_path / "signed")


def test_init_leaves_the_users_git_files(tmp_path):
    write(tmp_path, {".gitignore": "mine\n"})
    assert ".gitignore is yours" in masoncal("init", tmp_path)
    assert (tmp_path / ".gitignore").read_text() == "mine\n" and "* -text" in (tmp_path / ".gitattributes").read_text()


def test_litter_is_passed_over_everywhere(tiny, tmp_path):
    folders = ["config", "data/raw", "data/raw/wind/new", BATCH, "data/processed/provenance", "history/runs", "results"]
    names = ["desktop.ini", "Desktop.ini", "Thumbs.db", "~$specimens.xlsx", ".~lock.specimens.csv#", "._b.json"]
    write(tiny, {f"{folder}/{name}": "x" for folder in folders for name in names})
    before = contents(tiny)
    assert "Nothing to do" in masoncal("run", tiny, "--no-report")
    printed = masoncal("check", tiny) + masoncal("verify", tiny) + masoncal("history", tiny)
    masoncal("export", tiny, "--crate", tmp_path / "study.zip")
    assert not [name for name in names if name in printed] and contents(tiny) == before


def test_the_users_files_among_the_records_stay(tiny):
    folder = tiny / "data/processed/provenance"
    mine = {
        "signoff.json": b'{"signed": "AB"}',
        "compression/b-signed.json": (folder / "compression/b.json").read_bytes(),
    }
    write(folder, mine | {"notes.json": b"not JSON"})
    write(tiny, {f"{BATCH}/s0.csv": record(7)})
    masoncal("run", tiny, "--no-report")
    assert mine.items() <= contents(folder).items()
    printed = masoncal("verify", tiny, status=1)
    assert printed.count("no job wrote this file") == 3 and "move or delete it" in printed
    masoncal("trace", tiny / "data/processed/materials/mat/parameters.csv")


@pytest.mark.parametrize(
    "path", ["results/report.html", "results/results.xlsx", "results/tables/materials/mat/parameters.tex"]
)
def test_a_file_in_the_way_of_an_output_is_not_overwritten(tiny, path):
    write(tiny, {path: "mine"})
    assert f"{path}: masoncal did not write this file" in masoncal("run", tiny, status=1)
    assert (tiny / path).read_text() == "mine"


@pytest.mark.parametrize("deleted", [["data/processed"], ["data/processed", "history"]])
def test_our_own_report_is_replaced_although_its_records_were_deleted(reported, deleted):
    before = outputs(reported)
    for folder in deleted:
        shutil.rmtree(reported / folder)
    masoncal("run", reported)
    assert outputs(reported) == before


def test_export_and_plot_overwrite_nothing_unless_told_to(reported, tmp_path):
    thesis, report = write(tmp_path, {"thesis.docx": "mine"}) / "thesis.docx", reported / "results/report.html"
    for command in (["export", reported, "--crate"], ["plot", "b", "s0", reported, "-o"]):
        assert "--force" in masoncal(*command, thesis, status=1) and thesis.read_text() == "mine"
        assert "the study's own files" in masoncal(*command, report, "--force", status=1)
    masoncal("plot", "b", "s0", reported, "-o", thesis, "--force")
    masoncal("plot", "b", "s1", reported, "-o", thesis)
    assert ">s1<" in thesis.read_text(encoding="utf-8")

    masoncal("export", reported, "--crate", tmp_path / "study.zip")
    signed = (tmp_path / "study.zip").read_bytes()
    assert "study.1.zip" in masoncal("export", reported, "--crate", tmp_path / "study.zip", "--license", "CC0-1.0")
    assert (tmp_path / "study.1.zip").read_bytes() == signed != (tmp_path / "study.zip").read_bytes()


def test_results_and_history_on_another_disk(reported):
    if not Path("/dev/shm").is_dir() or Path("/dev/shm").stat().st_dev == reported.stat().st_dev:
        pytest.skip("there is no second disk")
    before = contents(reported / "results")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as disk:
        for folder in ("results", "history"):
            shutil.rmtree(reported / folder)
            (Path(disk) / folder).mkdir()
            (reported / folder).symlink_to(Path(disk) / folder)
        masoncal("run", reported)
        assert contents(Path(disk) / "results") == before
        masoncal("keep", "signed", reported)
        masoncal("restore", "signed", reported.parent / "signed", "--study", reported)
        assert contents(reported.parent / "signed/results") == before
    assert "results: this is a link to" in masoncal("run", reported, status=1)


def test_a_linked_folder_of_results_is_in_the_history(reported, tmp_path):
    shutil.move(reported / "results/certificates", tmp_path / "shared")
    (reported / "results/certificates").symlink_to(tmp_path / "shared")
    masoncal("keep", "unsigned", reported)
    masoncal("restore", "unsigned", tmp_path / "unsigned", "--study", reported)
    masoncal("verify", tmp_path / "unsigned")
    (tmp_path / "shared/b.pdf").write_text("signed in place")
    assert "b.pdf had been edited by hand" in masoncal("run", reported)
    masoncal("restore", "run-2", tmp_path / "signed", "--study", reported)
    assert (tmp_path / "signed/results/certificates/b.pdf").read_text() == "signed in place"
    assert (tmp_path / "shared/b.pdf").read_bytes().startswith(b"%PDF")


def test_a_file_where_a_new_batchs_table_is_to_go(tiny):
    write(tiny / "data/raw/compression/c", specimens([9]))
    write(tiny, {"data/processed/compression/c/notes.csv": "mine"})
    assert "c/notes.csv: masoncal did not write" in masoncal("run", tiny, "--no-report", status=1)
    assert (tiny / "data/processed/compression/c/notes.csv").read_text() == "mine"


def rename_all(root, form):
    for path in sorted(root.rglob("*"), reverse=True):
        path.rename(path.with_name(unicodedata.normalize(form, path.name)))


@pytest.mark.parametrize(("first", "second"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_accents_in_either_form(tmp_path, first, second):
    study = tiny_study(tmp_path / "study", "año")
    folder = study / "data/raw/compression/año"
    (folder / "s0.csv").rename(folder / "ñ.csv")
    for file in (folder / "specimens.csv", study / "config/config.yaml"):
        text = file.read_text(encoding="utf-8").replace("s0.csv", "ñ.csv")
        file.write_text(unicodedata.normalize(second, text), encoding="utf-8")
    rename_all(study, first)
    masoncal("run", study, "--no-report")
    tables = {name: content for name, content in outputs(study).items() if "provenance" not in name}

    rename_all(study, second)
    masoncal("verify", study)
    stored = next((study / "data/processed/compression").iterdir()) / "specimens.csv"
    assert "| load_kn,deformation_mm" in masoncal("trace", stored, "E_m", "--row", "s0")
    assert "Inputs: no changes" in masoncal("diff", "run-1", study)
    masoncal("keep", "signed", study)
    masoncal("export", study, "--crate", tmp_path / "study.zip")
    assert "no successor" not in masoncal("run", study, "--no-report")
    masoncal("verify", study)
    assert tables == {name: content for name, content in outputs(study).items() if "provenance" not in name}


@pytest.mark.parametrize("name", ["CON", "aux", "Nul.2026", "com1", "LPT9"])
def test_names_that_windows_reserves_are_refused_unless_they_already_have_results(tmp_path, name):
    stated = {"materials": {name: {"strength_mpa": 3, "unit_material": "clay"}}}
    assert "Windows" in refused(make_plan, write(tmp_path / "case", {"config/config.yaml": stated}))
    write(tmp_path / "batch/data/raw/compression" / name, specimens([9]))
    assert "Windows" in refused(make_plan, tmp_path / "batch")
    write(tmp_path / "batch", {record_path(f"compression/{name}"): JobRecord(f"compression/{name}").to_bytes()})
    assert "Windows" in make_plan(tmp_path / "batch").warnings[0]


@pytest.mark.parametrize("name", ["concrete", "con mortero", "com10", "auxiliar", "b.con"])
def test_names_that_only_look_reserved(tmp_path, name):
    assert f"compression/{name}" in make_plan(tiny_study(tmp_path, name)).jobs


def test_the_rules_commands_need_no_shell(tmp_path):
    study = tiny_study(tmp_path, "a b's $HOME")
    printed = masoncal("run", study, "--", "--dry-run", "--printshellcmds")
    commands = [
        shlex.split(line) for line in re.findall(r"(?m)^(?:Shell command: )?(.* -m masoncal\.jobs .*)$", printed)
    ]
    assert len(commands) == len(make_plan(study).jobs) and all(os.access(each[0], os.X_OK) for each in commands)
    subprocess.run(next(each for each in commands if "compression/a b's $HOME" in each), cwd=study, check=True)
    assert (study / "data/processed/compression/a b's $HOME/specimens.csv").exists()


def test_a_failure_inside_snakemake_names_its_cause(tmp_path):
    done = subprocess.run(
        [*COMMAND, "run", tiny_study(tmp_path), "--no-report"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024)),
    )
    assert done.returncode == 1 and "File too large" in done.stderr and "Traceback" not in done.stderr, done.stderr
