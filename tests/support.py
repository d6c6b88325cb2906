"""Studies, walls and commands for the tests."""

import copy
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from masoncal.compression import Masonry, popovics
from masoncal.compression.masonry import peak_strain_for_chord
from masoncal.inplane import Wall, match_wall
from masoncal.jobs.execution import execute
from masoncal.outofplane import FreeWall
from masoncal.problems import InputError
from masoncal.settings.batch import CyclicSettings
from masoncal.study.plan import make_plan

ROOT = Path(__file__).resolve().parent.parent
COMMAND = [sys.executable, "-m", "masoncal"]
_EXAMPLE = yaml.safe_load((ROOT / "config/config.yaml").read_bytes())
SHAPES = {"uniform": lambda share: 1.0, "triangular": lambda share: share}
CLAY = Masonry(3.0, 2250.0, 2.0, peak_strain_for_chord(3, 2250, 2))


def need(available, reason):
    """Skip elsewhere; in CI, which installs everything, a missing tool is a failure."""
    if not available:
        pytest.fail(reason) if os.environ.get("MASONCAL_REQUIRE_ALL") else pytest.skip(reason)


def masoncal(*arguments, status=0, cwd=None, env=None):
    """Run the command, check its status and that it shows no traceback, and return what it printed."""
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, cwd=cwd, env=env, timeout=1500
    )
    printed = done.stdout + done.stderr
    assert done.returncode == status, printed
    assert "Traceback" not in printed, printed
    return printed


def write(root, files):
    for name, content in files.items():
        path = root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, dict):
            content = yaml.safe_dump(content, allow_unicode=True, sort_keys=False)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return root


def compute(root, report=False):
    """Run a study's jobs in this process, without Snakemake."""
    plan = make_plan(root)
    for job in plan.wanted(report):
        execute(plan, job.id)
    return root


def batch(root, kind, files):
    """Compute a study of one batch, `b`, and return a reader of its tables."""
    compute(write(root, {f"data/raw/{kind}/b/{name}": content for name, content in files.items()}))
    return lambda name: table(root, f"{kind}/b/{name}.csv")


def refused(function, *arguments, **options):
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    return str(caught.value)


def table(root, path):
    text = dict.fromkeys(("specimen", "wall", "station", "flags", "doubts", "line", "note"), str)
    frame = pd.read_csv(root / "data/processed" / path, dtype=text)
    frame = frame.fillna({name: "" for name in ("flags", "doubts", "note") if name in frame})
    return frame.astype({"line": int}) if "half_cycles" in path or "rejected" in path else frame


def parameters(root, job):
    return table(root, f"{job}/parameters.csv").set_index("parameter")


def curve(strength=10.0, n=2.5, peak_strain=0.004, readings=240):
    """Stress and strain of a noise-free test that runs to 1.2 times its strain at peak."""
    ratios = np.linspace(0, 1.2, readings + 1)
    return strength * popovics(ratios, n), ratios * peak_strain


def record(strength=10.0, n=2.5, peak_strain=0.004, readings=240):
    """That test on 10,000 mm² and a gauge length of 100 mm."""
    rows = zip(*curve(strength, n, peak_strain, readings), strict=True)
    return "load_kn,deformation_mm\n" + "".join(f"{10 * s:.6f},{100 * e:.7f}\n" for s, e in rows)


def specimens(strengths, coefficient=20.0, extra=None):
    """The files of a batch whose specimens lie on n_b = coefficient/f'b + 1."""
    extra = extra or {}
    head = ",".join(["specimen,file,gauge_length_mm,net_area_mm2", *extra])
    rows = [",".join([f"s{i},s{i}.csv,100,10000", *map(str, extra.values())]) for i in range(len(strengths))]
    files = {f"s{i}.csv": record(f, coefficient / f + 1, 0.007 - 1e-4 * f) for i, f in enumerate(strengths)}
    return files | {"specimens.csv": "\n".join([head, *rows]) + "\n"}


def path(targets, steps=100):
    return np.concatenate(
        [[0], *(np.linspace(a, b, steps + 1)[1:] for a, b in zip([0, *targets], targets, strict=False))]
    )


def plastic(displacement, stiffness=20.0, strength=40.0):
    force = [0.0]
    for step in np.diff(displacement):
        force.append(float(np.clip(force[-1] + stiffness * step, -strength, strength)))
    return np.array(force)


PROTOCOL = [sign * level for level in (1, 4, 10) for _ in range(3) for sign in (1, -1)]


def example_config():
    return copy.deepcopy(_EXAMPLE)


def medellin(**changes):
    return FreeWall(**example_config()["collapse"]["medellin-published"]["wall"] | changes)


def plain_wall(**changes):
    supports = {"left": "free", "right": "free", "masonry_base": "fixed"}
    return FreeWall(
        **{"length_m": 4, "height_m": 2, "thickness_mm": 200, "weight_pa": 3600, "supports": supports} | changes
    )


def stiffer(masonry, factor, strength_factor=1.0):
    return replace(
        masonry,
        strength_mpa=masonry.strength_mpa * strength_factor,
        modulus_mpa=masonry.modulus_mpa * factor,
        peak_strain=masonry.peak_strain * strength_factor / factor,
    )


def nine_walls():
    folder = ROOT / "data/raw/cyclic/cruz-1995"
    settings = CyclicSettings(**yaml.safe_load((folder / "batch.yaml").read_bytes()))
    found = {}
    for row in pd.read_csv(folder / "walls.csv").itertuples():
        points = pd.read_csv(folder / row.file)
        size = row.height_mm, row.length_mm, row.thickness_mm, row.axial_load_kgf * 9.80665e-3
        wall = Wall(*size, settings.masonry, settings.confinement, settings.concrete)
        found[row.wall] = match_wall(wall, points.force_kgf * 9.80665e-3, points.displacement_mm)
    return found


def small_study(root):
    """A quick study in which every stage feeds the next, with a second batch that feeds nothing."""
    files = {f"data/raw/compression/blocks/{k}": v for k, v in specimens([8, 9, 10, 11, 12, 14]).items()}
    files |= {f"data/raw/compression/other/{k}": v for k, v in specimens([20, 21]).items()}
    for folder in ("cyclic/cruz-1995", "wind/medellin-2017"):
        files |= {
            f"data/raw/{folder}/{path.name}": path.read_bytes() for path in (ROOT / "data/raw" / folder).iterdir()
        }
    example = example_config()
    material = example["materials"]["synthetic-blocks"] | {"batch": "blocks", "unit_height_mm": 190}
    del material["group"]
    config = {
        "materials": {"blocks": material},
        "walls": {"panel": example["walls"]["blocks-calibrated"] | {"material": "blocks", "damage_limit": 0.2}},
        "collapse": {"fence": example["collapse"]["blocks-boundary-wall"] | {"material": "blocks"}},
    }
    return write(root, files | {"config/config.yaml": config})


def tiny_study(root, batch="b"):
    """Four specimens, of which s3 is excluded, and a material made from them."""
    files = specimens([8, 9, 10, 11], extra={"height_mm": 190, "exclude": ""})
    files["specimens.csv"] = files["specimens.csv"].removesuffix("\n") + "dropped on the floor\n"
    mortar = {"strength_mpa": 12.5, "modulus_mpa": 5000, "joint_mm": 10}
    material = {"batch": batch, "unit_material": "concrete", "net_area_ratio": 0.6, "mortar": mortar}
    files = {f"data/raw/compression/{batch}/{name}": content for name, content in files.items()}
    return write(root, files | {"config/config.yaml": {"materials": {"mat": material}}})


def replace_text(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")


def contents(root, *left_out):
    """Every file but those of Snakemake, and those in these folders."""
    files = {path.relative_to(root): path for path in root.rglob("*") if path.is_file()}
    return {k.as_posix(): path.read_bytes() for k, path in files.items() if k.parts[0] not in (".snakemake", *left_out)}


def edit_config(root, change):
    config = yaml.safe_load((root / "config/config.yaml").read_bytes())
    change(config)
    write(root, {"config/config.yaml": config})


def outputs(root):
    files = (path for folder in ("data/processed", "results") for path in (root / folder).rglob("*") if path.is_file())
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in files}
