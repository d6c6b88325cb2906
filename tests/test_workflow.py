"""The rules say what their jobs read and write, a study can add rules, and no job surveys the study."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from fnmatch import fnmatchcase

import pandas as pd
import psutil
import pytest
from support import COMMAND, ROOT, edit_config, masoncal, need, outputs, record, write

from masoncal.provenance.record import load_records, record_path
from masoncal.study.locking import job_lock

RULES = "".join(path.read_text(encoding="utf-8") for path in sorted((ROOT / "workflow/rules").glob("*.smk")))
SNAKEMAKE = [sys.executable, "-m", "snakemake", "tables", "--snakefile", ROOT / "Snakefile", "--cores", "2"]


def declared(study, *targets):
    """Each job's rule, inputs and outputs, as Snakemake prints them."""
    printed = masoncal("run", study, "--", *targets, "--dry-run", "--forceall")
    jobs = {}
    for rule, body in re.findall(r"(?m)^(?:local)?rule (\w+):\n((?:    .*\n)+)", printed):
        files = {key: set(text.split(", ")) for key, text in re.findall(r"    (input|output): (.*)", body)}
        for path in files.get("output", ()):
            if found := re.fullmatch(r"data/processed/provenance/(.*)\.json", path):
                jobs[found[1]] = (
                    rule,
                    files.get("input", set()),
                    files["output"] - {path, f".snakemake/masoncal/made/{found[1]}.mark"},
                )
    return jobs


def without_commented(paths, rule, section, job):
    """Leave out the files that match a `# and` comment under the rule's input or output."""
    body = re.search(rf"\nrule {rule}:\n(?:    .*\n)*?    {section}:\n((?:        .*\n)+)", RULES)[1]
    name = job.partition("/")[2]
    patterns = [pattern.format(name=name, source=name) for pattern in re.findall(r"# and (\S+)", body)]
    return {path for path in paths if not any(fnmatchcase(path, pattern) for pattern in patterns)}


def assert_declared_as_recorded(study, *targets):
    records, jobs = load_records(study), declared(study, *targets)
    assert set(jobs) == set(records)
    listed = {record_path(job): set(each.outputs) for job, each in records.items()}
    for job, (rule, inputs, written) in jobs.items():
        assert written == without_commented(records[job].outputs, rule, "output", job), job
        assert inputs - set(listed) <= set(records[job].inputs), job
        covered = inputs.union(*(listed.get(path, ()) for path in inputs))
        assert without_commented(records[job].inputs, rule, "input", job) <= covered, job
    return {rule for rule, _, _ in jobs.values()}


def test_each_rule_declares_what_its_job_reads_and_writes(example, study, tmp_path):
    edit_config(study, lambda config: config.update(pools={"both": {"batches": ["blocks", "other"]}}))
    masoncal("run", study, "--no-report")
    checked = assert_declared_as_recorded(study, "tables")
    checked |= assert_declared_as_recorded(shutil.copytree(example, tmp_path / "example"))
    assert set(re.findall(r"(?m)^rule (\w+):", RULES)) - checked == {"reduce_part"}


@pytest.fixture
def own(study):
    """The study with the manual's example of own rules."""
    manual = (ROOT / "docs/own-rules.md").read_text(encoding="utf-8")
    return write(study, dict(re.findall(r"(?s)In `(\S+)`:\n\n```\w+\n(.*?)```", manual)))


def run(study, *arguments, **options):
    return masoncal("run", study, "--no-report", *arguments, **options)


def weakest(study, batch="blocks"):
    return pd.read_csv(study / f"results/own/{batch}/weakest.csv").specimen.tolist()


def edit_rules(study, old, new):
    rules = (study / "rules.smk").read_text()
    assert old in rules
    (study / "rules.smk").write_text(rules.replace(old, new))


def test_own_rules_follow_the_tables_and_their_file(own):
    printed = run(own)
    assert ": done" not in printed and "Nothing to do" not in printed
    assert weakest(own) == ["s0", "s1", "s2"]
    assert "Nothing to do" in run(own)

    other = own / "results/own/other/weakest.csv"
    written = other.stat().st_mtime_ns
    write(own, {"data/raw/compression/blocks/s4.csv": record(7)})
    os.utime(own / "data/raw/compression/blocks/s4.csv", (1e9, 1e9))
    run(own)
    assert weakest(own) == ["s4", "s0", "s1"] and other.stat().st_mtime_ns == written

    edit_rules(own, "COUNT = 3", "COUNT = 1")
    run(own, "--", "--cores", "1")
    assert weakest(own) == ["s4"]
    assert "Nothing to do" in run(own)

    edit_rules(own, "COUNT = 1", "COUNT = 2")
    other.unlink()
    subprocess.run(SNAKEMAKE, cwd=own, check=True, capture_output=True)
    assert weakest(own, "other") == ["s0", "s1"]
    edit_rules(own, "COUNT = 2", "COUNT = 1")
    run(own)
    assert weakest(own, "other") == ["s0"]


def test_own_results_are_kept_and_pass_verify_and_export(own, tmp_path):
    ours = outputs(own)
    run(own)
    assert "own" not in masoncal("verify", own)
    masoncal("export", own, "--crate", tmp_path / "study.zip")
    (own / "rules.smk").unlink()
    assert "Nothing to do" in run(own)
    assert weakest(own) and ours.items() <= outputs(own).items()


def test_an_own_rule_that_fails_leaves_its_earlier_output_under_a_notice(own):
    edit_rules(own, '"{sys.executable:q} {input.script:q}', '"\\"$MASONCAL_PYTHON\\" {input.script:q}')
    run(own)
    script = own / "scripts/weakest.py"
    sound = script.read_text()
    script.write_text("raise SystemExit(1)")
    run(own, status=1)
    assert weakest(own) == ["s0", "s1", "s2"]
    assert "results/own/blocks/weakest.csv" in (own / "results/OUT-OF-DATE.txt").read_text()
    assert "out of date" in masoncal("keep", "signed", own, status=1)
    run(own, status=1)
    script.write_text(sound.replace("nsmallest", "nlargest"))
    run(own)
    assert weakest(own) == ["s5", "s4", "s3"] and not (own / "results/OUT-OF-DATE.txt").exists()

    write(own, {"data/raw/compression/other/s0.csv": record(25)})
    assert "left as they were: the outputs of rules.smk" in run(own, "--", "data/processed/compression/other/fits.csv")
    assert "Replaced: the outputs of rules.smk" in run(own)


def test_own_names_do_not_reach_our_rules(study):
    rules = 'STUDY = COMMAND = "cp"\n\nrule predict_wall:\n    input: "data/processed/walls/panel/verdict.csv"\n'
    rules += '    output: "results/own/copy.csv"\n    shell: "{COMMAND} {input} {output}"\n'
    verdict = study / "data/processed/walls/panel/verdict.csv"
    verdict.unlink()
    assert "walls/panel: done" in run(write(study, {"rules.smk": rules}))
    assert (study / "results/own/copy.csv").read_bytes() == verdict.read_bytes()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    output:", "    outptu:", "outptu"),
        ("COUNT = 3", "COUNT = (3", "check its brackets"),
        ("COUNT = 3", "COUNT = three", "three"),
        ("processed/compression/{batch}/specimens", "processed/compression/{batch}/specimen", "specimen.csv"),
        ("processed/compression/{batch}/", "processed/compression/bricks/", "the study has no compression/bricks"),
        ("results/own/", "data/processed/", "among the study's data"),
        ("{sys.executable:q}", "echo half > {output:q}; false", "Failed: a rule of rules.smk"),
    ],
)
def test_an_error_in_own_rules_names_their_file(own, old, new, message):
    before = outputs(own)
    edit_rules(own, old, new)
    done = subprocess.run([*COMMAND, "run", own, "--no-report"], capture_output=True, text=True)
    assert done.returncode == 1 and message in done.stderr, done.stderr
    assert "rules.smk" in "".join(done.stderr.splitlines()[-2:])
    assert outputs(own) == before


COUNTING = """
import os
from masoncal.study.staleness import Survey

def counted(self, *arguments, survey=Survey.__init__):
    with open(os.environ["SURVEYS"], "a") as file:
        file.write("x")
    survey(self, *arguments)

Survey.__init__ = counted
"""
CLUSTER = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", "bash", "--jobs", "1"]


@pytest.mark.parametrize("how", ["masoncal", "snakemake", "cluster"])
def test_a_run_surveys_the_study_only_before_and_after_its_jobs(study, tmp_path, how):
    write(tmp_path, {"hook/sitecustomize.py": COUNTING})
    paths = os.pathsep.join([str(tmp_path / "hook"), str(ROOT / "src")])
    env = os.environ | {"PYTHONPATH": paths, "SURVEYS": str(tmp_path / "surveys")}
    verdict = study / "data/processed/walls/panel/verdict.csv"
    verdict.unlink()
    if how == "snakemake":
        subprocess.run(SNAKEMAKE, cwd=study, env=env, check=True)
    elif how == "cluster":
        need(shutil.which("bash"), "bash is not installed")
        run(study, "--", *CLUSTER, "--seconds-between-status-checks", "1", env=env)
    else:
        run(study, env=env)
    assert verdict.exists() and (tmp_path / "surveys").read_text() == "xx"


linux_only = pytest.mark.skipif(sys.platform != "linux", reason="jobs are forked only on Linux")


@linux_only
def test_forked_jobs_share_one_import_and_write_what_separate_jobs_do(example, tmp_path):
    study = shutil.copytree(example, tmp_path / "study")
    report = ["results/report.html", "--snakefile", ROOT / "Snakefile", "--cores", "2"]
    shutil.rmtree(study / "data/processed/materials/cruz-clay")
    printed = masoncal("run", study, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert printed.count(": done") > 2 and len(re.findall(r"(?m)\| +pandera$", printed)) == 1
    shutil.rmtree(study / "data/processed/materials/cruz-clay")
    subprocess.run([sys.executable, "-m", "snakemake", *report], cwd=study, check=True)
    again, original = outputs(study), outputs(example)
    assert [name for name in {*again, *original} if again.get(name) != original.get(name)] == []


def forked_job_and_its_command(run):
    while run.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = psutil.Process(run.pid).children(recursive=True)
            servers = [each for each in family if "--serve" in each.cmdline()]
            if len(servers) == 2:
                return servers[1], next(each for each in reversed(family) if "walls/panel" in each.cmdline())
        time.sleep(0.05)
    pytest.fail("no job was forked")


@linux_only
@pytest.mark.parametrize("victim", ["job", "command"])
def test_a_forked_job_and_its_command_end_together(study, victim):
    (study / "data/processed/walls/panel/verdict.csv").unlink()
    with job_lock(study, "walls/panel"):  # which keeps the job waiting
        started = subprocess.Popen([*COMMAND, "run", study, "--no-report"], stderr=subprocess.PIPE, text=True)
        job, command = forked_job_and_its_command(started)
        time.sleep(0.5)
        (job if victim == "job" else command).send_signal(signal.SIGKILL)
        printed = started.communicate(timeout=300)[1]
    assert started.returncode == 1 and "Failed: walls/panel" in printed and not job.is_running()
    assert ("the job was killed" in printed) == (victim == "job")
