"""A pytest plugin that tries each mutant against the tests that reach it."""

import ast
import gc
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Generator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import hypothesis
import pytest

from mutation import forks
from mutation.forks import Line, Test
from mutation.mutants import Mutant

# These run Snakemake, or need what a checkout does not have.
SLOW_FIXTURES = {"example", "study", "records", "opensees"}


@dataclass
class Trial:
    mutants: list[Mutant]
    processes: int
    seconds: float
    killers: dict[str, str | None]  # By the mutant's key: the test that failed, or None for a survivor.
    slow: dict[str, float]  # By test: the CPU seconds that it is known to exceed.
    tests: list[Test] = field(default_factory=list)
    on_import: set[Line] = field(default_factory=set)
    kills: defaultdict[ast.stmt, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))

    @pytest.hookimpl(wrapper=True)
    def pytest_collection(self) -> Generator[None, object, object]:
        """Spend no time on shrinking a failure."""
        hypothesis.settings.register_profile("mutants", hypothesis.settings.default, phases=["explicit", "generate"])
        hypothesis.settings.load_profile("mutants")
        with forks.tracing(self.on_import):
            return (yield)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise session.Interrupted("the tests cannot be collected")
        self.functions = forks.functions_of_the_package()
        gc.freeze()
        self._measure(session.items)
        self._check_importing_again()
        jobs = ((mutant, self._tests_for(mutant)) for mutant in self.mutants)
        for done, ((mutant, _), killer) in enumerate(forks.in_forks(jobs, self._killer, self.processes), 1):
            self.killers[mutant.key] = killer
            if killer:
                self.kills[mutant.function or mutant.statements[0]][killer] += 1
                self.kills[mutant.statements[-1]][killer] += 1
            if done % 200 == 0:
                print(f"{done} of {len(self.mutants)} mutants", file=sys.stderr)
        return True

    def _measure(self, items: list[pytest.Item]) -> None:
        """Run each test alone and unmutated. A failure ends the run, so that it cannot count as a kill."""
        quick = [item for item in items if self._may_be_quick(item)]
        for item, result in forks.in_forks(quick, lambda item: forks.measure(item, self.seconds), self.processes):
            if result == forks.STOPPED:
                self.slow[item.nodeid] = self.seconds
            elif result:
                self.tests.append(Test(item, *result))
        seconds = sum(test.seconds for test in self.tests)
        print(f"{len(self.tests)} of {len(items)} tests are quick, and pass in {seconds:.0f} s", file=sys.stderr)

    def _may_be_quick(self, item: pytest.Item) -> bool:
        fixtures = SLOW_FIXTURES.intersection(getattr(item, "fixturenames", ()))
        return not fixtures and not item.get_closest_marker("xfail") and self.slow.get(item.nodeid, 0) < self.seconds

    def _check_importing_again(self) -> None:
        """The quickest test of each file must pass when an unchanged module is put in as a mutant would be."""
        path = self.mutants[0].path.resolve()
        code = compile(path.read_bytes(), path, "exec")
        quickest = {test.item.path: test for test in sorted(self.tests, key=lambda test: -test.seconds)}
        for _, failure in forks.in_forks([[*quickest.values()]], lambda tests: forks.import_again(code, tests), 1):
            if failure:
                raise RuntimeError(f"{failure} fails with no mutant when the package is imported again")

    def _tests_for(self, mutant: Mutant) -> list[Test]:
        """Those that killed its neighbours, then the quickest, until the time for one mutant is spent."""
        file, statement = str(mutant.path.resolve()), mutant.statements[-1]
        lines = {(file, line) for line in range(statement.lineno, mutant.line + 1)}
        reaching = [test for test in self.tests if not lines.isdisjoint(test.lines)]
        if self._acts_on_import(mutant):
            reaching = self._users(mutant)
        here, near = self.kills[statement], self.kills[mutant.function or mutant.statements[0]]
        reaching.sort(key=lambda test: test.seconds / (1 + 20 * here[test.item.nodeid] + near[test.item.nodeid]))
        chosen, left = [], self.seconds
        for test in reaching:
            if test.seconds <= left:
                chosen.append(test)
                left -= test.seconds
        return chosen

    def _acts_on_import(self, mutant: Mutant) -> bool:
        return mutant.function is None or (str(mutant.path.resolve()), mutant.line) in self.on_import

    def _users(self, mutant: Mutant) -> list[Test]:
        """The tests that run a line of the module, or that name what the mutant defines, or run a line that does."""
        name = re.findall(r"\w+", getattr(mutant.statements[0], "name", ast.unparse(mutant.statements[0])))[0]
        file = mutant.path.resolve()
        lines = {(str(file), line) for line in range(len(_lines(file)) + 1)} | _lines_naming(name)
        return [test for test in self.tests if not lines.isdisjoint(test.lines) or name in _words(test.item.path)]

    def _killer(self, job: tuple[Mutant, list[Test]]) -> str | None:
        mutant, tests = job
        try:
            code = mutant.compiled()
        except SyntaxError:
            return forks.INVALID
        if not tests:
            return None
        if mutant.function and forks.swap_function(mutant, code, self.functions):
            killer = forks.first_failure([test.item for test in tests], tests)
            if killer or not self._acts_on_import(mutant):
                return killer
        return forks.import_again(code, tests)


@cache
def _lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


@cache
def _words(path: Path) -> set[str]:
    return set(re.findall(r"\w+", path.read_text(encoding="utf-8")))


@cache
def _lines_naming(name: str) -> set[Line]:
    found = set()
    for path in (forks.ROOT / "src").rglob("*.py"):
        if name in _words(path):
            found |= {(str(path), number) for number, line in enumerate(_lines(path), 1) if name in line}
    return found
