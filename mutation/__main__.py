"""Plant small errors in the science, one at a time and in memory, and report the share that the tests notice."""

import argparse
import json
import os
import random
import sys
from itertools import chain
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ[variable] = "1"

import lmfit  # noqa: E402, F401 - the science imports these two lazily, which every fork would repeat
import pytest  # noqa: E402
import scipy.signal  # noqa: E402, F401
from scipy.stats import binomtest  # noqa: E402

from mutation import forks  # noqa: E402
from mutation.mutants import Mutant, mutants_of  # noqa: E402
from mutation.trial import Trial  # noqa: E402

PACKAGE = Path("src/masoncal")
STATE = Path(".mutants.json")
STRICT, REST = "codes and verdicts", "the rest of the science"
TARGETS = {STRICT: 0.95, REST: 0.85}
# Each package of the science, with the files in tests/ that serve it besides those in tests/science/.
SCIENCE = {
    "codes": ["codes"],
    "compression": ["compression", "uncertainty"],
    "masonry": ["verdicts"],
    "inplane": ["inplane", "verdicts"],
    "outofplane": ["outofplane", "verdicts", "uncertainty"],
    "wind": ["wind", "screening", "verdicts"],
    "numerics": ["compression", "uncertainty"],
}


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m mutation", description=__doc__)
    parser.add_argument("paths", nargs="*", default=list(SCIENCE), help=f"files or folders in {PACKAGE}")
    parser.add_argument("--tests", nargs="+", help="test files to use in place of the usual ones")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--seconds", type=float, default=5, help="CPU time of the tests tried on one mutant (5)")
    parser.add_argument("--retry", action="store_true", help="take the kills of earlier runs as they stand")
    parser.add_argument("--sample", type=int, metavar="N", help="try N random mutants of each group")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    return parser.parse_args()


def source_files(names: list[str]) -> list[Path]:
    files = set()
    for name in names:
        path = PACKAGE / name.removeprefix(f"{PACKAGE}/")
        if not path.exists() or path == PACKAGE or _package(path) not in SCIENCE:
            sys.exit(f"{path} is not part of the science: {', '.join(SCIENCE)}")
        files |= set(path.rglob("*.py")) if path.is_dir() else {path}
    return sorted(files)


def test_files(sources: list[Path]) -> list[str]:
    """Those of the mutated packages. A file in tests/science/ that is named for no package serves them all."""
    packages = {_package(path) for path in sources}
    others = tuple(f"test_{package}_" for package in SCIENCE.keys() - packages)
    files = {str(path) for path in Path("tests/science").glob("test_*.py") if not path.name.startswith(others)}
    for package in packages:
        files |= {f"tests/test_{name}.py" for name in SCIENCE[package]}
    return sorted(files)


def _package(path: Path) -> str:
    return path.relative_to(PACKAGE).parts[0]


def group_of(mutant: Mutant) -> str:
    return STRICT if _package(mutant.path) == "codes" or mutant.path.name == "verdicts.py" else REST


def sample(mutants: list[Mutant], size: int, seed: int) -> list[Mutant]:
    chosen = set()
    for group in TARGETS:
        members = [mutant for mutant in mutants if group_of(mutant) == group]
        chosen |= set(random.Random(seed).sample(members, min(size, len(members))))
    return [mutant for mutant in mutants if mutant in chosen]


def report(mutants: list[Mutant], killers: dict[str, str | None], sampled: bool) -> bool:
    """Print the survivors and the scores, and say whether the targets are met."""
    valid = [mutant for mutant in mutants if killers[mutant.key] != forks.INVALID]
    killed: dict[str, list[bool]] = {}
    for mutant in valid:
        file = mutant.path.relative_to(PACKAGE)
        killed.setdefault(str(file), []).append(bool(killers[mutant.key]))
        if not killers[mutant.key]:
            print(f"{file}:{mutant.line}: {mutant.change}")
    print()
    for name, results in killed.items():
        print(_score(name, results))
    print()
    met = True
    for group, target in TARGETS.items():
        results = [bool(killers[mutant.key]) for mutant in valid if group_of(mutant) == group]
        if not results:
            continue
        line = f"{_score(group, results)}  target {target:.0%}"
        if sampled:
            low, high = binomtest(sum(results), len(results)).proportion_ci(method="wilson")
            line += f", 95% interval {low:.1%} to {high:.1%}"
        print(line)
        met &= sum(results) >= target * len(results)
    return met


def _score(name: str, results: list[bool]) -> str:
    return f"{name:32} {sum(results):5} of {len(results):5} killed {sum(results) / len(results):7.1%}"


def main() -> int:
    chosen = options()
    os.chdir(forks.ROOT)
    sys.path.insert(0, str(forks.ROOT / "src"))
    sources = source_files(chosen.paths)
    mutants = list(chain.from_iterable(map(mutants_of, sources)))
    print(f"{len(mutants)} mutants in {len(sources)} files", file=sys.stderr)
    if chosen.sample:
        mutants = sample(mutants, chosen.sample, chosen.seed)
    state = json.loads(STATE.read_bytes()) if STATE.exists() else {"killers": {}, "slow": {}}
    pending = [mutant for mutant in mutants if not (chosen.retry and state["killers"].get(mutant.key))]
    trial = Trial(pending, chosen.processes, chosen.seconds, state["killers"], state["slow"])
    try:
        if pending and pytest.main([*forks.PYTEST, *(chosen.tests or test_files(sources))], plugins=[trial]):
            return 2
    finally:
        STATE.write_text(json.dumps(state, indent=0))
    met = report(mutants, trial.killers, sampled=bool(chosen.sample))
    print(f"{len(pending)} mutants tried in {sum(os.times()[:4]):.0f} s of CPU time")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
