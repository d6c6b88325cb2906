"""Tests run in a fork of a process that has already imported and collected them."""

import gc
import os
import pickle
import resource
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FrameType, FunctionType
from typing import IO, Any, TypeVar

import pytest

from mutation.mutants import Mutant

ROOT = Path(__file__).resolve().parent.parent
PYTEST = ["-qq", "-s", "--assert=plain", "--tb=native", "-p", "no:cacheprovider", "-p", "no:hypothesispytest"]
# Several times what the libraries map, so that only a runaway allocation meets it.
MEMORY_BYTES = 6 * 2**30
# A test is taken to hang after this many times its usual CPU time, and this many seconds more.
HANG_FACTOR, HANG_SECONDS = 3, 2.0
# Ample for importing the package and collecting every test again, on a busy machine.
IMPORT_SECONDS = 60.0
STOPPED, INVALID = "(timeout or crash)", "(not Python)"

Job = TypeVar("Job")
Line = tuple[str, int]


@dataclass(frozen=True, eq=False)
class Test:
    item: pytest.Item
    seconds: float
    lines: set[Line]


class Ended(BaseException):
    """A test failed or was skipped."""


def in_forks(jobs: Iterable[Job], work: Callable[[Job], Any], processes: int) -> Iterator[tuple[Job, Any]]:
    """Each job with its result, which is STOPPED if a signal ended it. An error in `work` ends the run."""
    running: dict[int, tuple[Job, IO[bytes]]] = {}

    def finished() -> tuple[Job, Any]:
        pid, status = os.wait()
        job, file = running.pop(pid)
        with file:
            file.seek(0)
            if os.WIFSIGNALED(status):
                return job, STOPPED
            if status:
                raise RuntimeError(f"the harness failed:\n{file.read().decode()}")
            return job, pickle.load(file)

    for job in jobs:
        file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        if pid := os.fork():
            running[pid] = job, file
        else:
            _work_and_exit(work, job, file)
        if len(running) >= processes:
            yield finished()
    while running:
        yield finished()


def _work_and_exit(work: Callable[[Job], Any], job: Job, file: IO[bytes]) -> None:
    try:
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        pickle.dump(work(job), file)
        os._exit(0)
    except BaseException:
        file.write(traceback.format_exc().encode())
    finally:
        os._exit(1)


@contextmanager
def tracing(lines: set[Line]) -> Iterator[None]:
    """Add to `lines` those that run in the package's functions."""
    source = str(ROOT / "src")

    def on_line(frame: FrameType, event: str, _: Any) -> Any:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(source) else None)
    try:
        yield
    finally:
        sys.settrace(None)


class _Outcome:
    """A plugin that keeps the first exception of a test, and spares pytest the cost of formatting it."""

    error: BaseException | None = None

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.excinfo:
            self.error = call.excinfo.value
            raise Ended


def run_test(item: pytest.Item, following: pytest.Item | None, seconds: float) -> BaseException | None:
    """What the test raised, if anything. The process ends if it takes more CPU time than `seconds`."""
    outcome = _Outcome()
    item.config.pluginmanager.register(outcome)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
    except Ended:
        return outcome.error
    finally:
        item.config.pluginmanager.unregister(outcome)
    return None


def measure(item: pytest.Item, seconds: float) -> tuple[float, set[Line]] | None:
    """The CPU time and lines of an unmutated test; None if it is skipped or starts a process."""

    def refuse_processes(event: str, _: Any) -> None:
        if event in ("subprocess.Popen", "os.fork"):
            pytest.skip("starts a process")

    sys.addaudithook(refuse_processes)
    lines: set[Line] = set()
    start = time.process_time()
    with tracing(lines):
        error = run_test(item, None, seconds)
    if isinstance(error, pytest.skip.Exception):
        return None
    if error:
        raise RuntimeError(f"{item.nodeid} fails with no mutant") from error
    return time.process_time() - start, lines


def first_failure(items: list[pytest.Item], tests: list[Test]) -> str | None:
    for item, following, test in zip(items, [*items[1:], None], tests, strict=False):
        error = run_test(item, following, HANG_FACTOR * test.seconds + HANG_SECONDS)
        if error:
            return None if isinstance(error, pytest.skip.Exception) else item.nodeid
    return None


def functions_of_the_package() -> dict[Line, FunctionType]:
    """Every function that is loaded, however it is wrapped, by its file and first line."""
    functions = [each for each in gc.get_objects() if type(each) is FunctionType and each.__name__ != "<lambda>"]
    return {(each.__code__.co_filename, each.__code__.co_firstlineno): each for each in functions}


def swap_function(mutant: Mutant, code: CodeType, functions: dict[Line, FunctionType]) -> bool:
    """Give the loaded function its mutated body, if that can be done. It costs far less than importing again."""
    if mutant.function is None:
        return False
    first = (mutant.function.decorator_list or [mutant.function])[0].lineno
    function = functions.get((code.co_filename, first))
    for body in _bodies(code):
        if function and (body.co_firstlineno, body.co_name) == (first, function.__code__.co_name):
            function.__code__ = body
            return True
    return False


def _bodies(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _bodies(constant)


def import_again(code: CodeType, tests: list[Test]) -> str | None:
    """The first failure when the package and the tests are imported anew, with `code` in place of its file."""
    ours = (str(ROOT / "src"), str(ROOT / "tests"))
    for name, module in list(sys.modules.items()):
        if str(vars(module).get("__file__")).startswith(ours):
            del sys.modules[name]
    from_file = SourceFileLoader.get_code

    def get_code(self: SourceFileLoader, fullname: str) -> CodeType | None:
        return code if self.path == code.co_filename else from_file(self, fullname)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]
    failures: list[str | None] = []

    class Run:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            items = {item.nodeid: item for item in session.items}
            found = [test for test in tests if test.item.nodeid in items]
            if not session.testsfailed:
                failures.append(first_failure([items[test.item.nodeid] for test in found], found))
            return True

    signal.setitimer(signal.ITIMER_PROF, IMPORT_SECONDS)
    pytest.main([*PYTEST, *{str(test.item.path) for test in tests}], plugins=[Run()])
    return failures[0] if failures else "(import)"
