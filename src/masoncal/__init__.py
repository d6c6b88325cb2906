"""From masonry test records and wind readings to calibrated parameters and wall verdicts."""

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from masoncal.study.results import Study

__version__ = "0.1.0"
__all__ = ["open_study"]


def open_study(path: str | PathLike[str]) -> "Study":
    """The results of the study in this folder: `open_study(path).table("compression/b/specimens")`."""
    from masoncal.study.results import Study  # here, so that the commands start without pandas

    return Study(path)
