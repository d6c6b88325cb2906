"""A wheel, and an install from git, each work outside the checkout."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, need, outputs


def run(*command, cwd):
    env = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, env=env)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_a_fresh_install_runs_the_example(example, tmp_path, source):
    need(os.environ.get("MASONCAL_TEST_INSTALL"), "set MASONCAL_TEST_INSTALL=1: this downloads every dependency")
    home = tmp_path / "año nuevo"
    home.mkdir()
    run(sys.executable, "-m", "venv", "mi entorno", cwd=home)
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", home, ROOT, cwd=home)
        (package,) = home.glob("*.whl")
    else:
        package = f"git+{ROOT.as_uri()}"
    scripts = home / "mi entorno/bin"
    constraints = shutil.copy(ROOT / "requirements.lock", tmp_path)
    run(scripts / "python", "-m", "pip", "install", "--constraint", constraints, package, cwd=home)
    run(scripts / "masoncal", "init", "estudio de muros", "--example", cwd=home)
    assert "report.html" in run(scripts / "masoncal", "run", "estudio de muros", cwd=home)
    assert outputs(home / "estudio de muros").keys() == outputs(example).keys()
    assert "Verified" in run(scripts / "masoncal", "verify", "estudio de muros", cwd=home)
