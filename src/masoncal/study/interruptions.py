"""Why a run stopped: a signal, or an error that Snakemake was told not to print."""

import logging
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import FrameType

_CAUSES = {"SIGINT": "Ctrl-C", "SIGTERM": "a request to terminate", "SIGHUP": "the closing of the terminal"}


@contextmanager
def _handled_by(handler: Callable[[int, FrameType | None], None]) -> Iterator[None]:
    """A signal that was to be ignored, as under nohup, stays so."""
    numbers = [getattr(signal, name) for name in _CAUSES if hasattr(signal, name)]
    saved = {number: signal.getsignal(number) for number in numbers}
    try:
        for number in (number for number in numbers if saved[number] != signal.SIG_IGN):
            signal.signal(number, handler)
        yield
    finally:
        for number, before in saved.items():
            signal.signal(number, before)


@contextmanager
def noting_signals(causes: list[str]) -> Iterator[Callable[[], object]]:
    """Snakemake ends alike after Ctrl-C and after a failure, so the signal is noted on its way there.

    Its scheduler takes SIGTERM over. What this gives takes it back.
    """

    def note(number: int, _: FrameType | None) -> None:
        causes.append(_CAUSES[signal.Signals(number).name])
        raise KeyboardInterrupt

    with _handled_by(note):
        yield partial(signal.signal, signal.SIGTERM, signal.getsignal(signal.SIGTERM))


@contextmanager
def uninterrupted() -> Iterator[None]:
    """For putting results back, which a second Ctrl-C must not leave half done."""
    with _handled_by(lambda *_: None):
        yield


@contextmanager
def noting_errors(errors: list[str]) -> Iterator[None]:
    """Those that Snakemake logs. Of a traceback only the last line is taken, which names the cause."""

    def note(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.ERROR and (text := record.getMessage().strip()):
            errors.append(text.splitlines()[-1] if text.startswith("Traceback") else text)
        return True

    logger = logging.getLogger("snakemake.logging")
    logger.addFilter(note)
    try:
        yield
    finally:
        logger.removeFilter(note)
