"""The journal style: one or two columns wide, legible in grey, and the same bytes on every run."""

import io
import logging
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from masoncal.report.colours import of_series
from masoncal.report.symbols import in_figure

COLUMN_INCHES, PAGE_INCHES, DPI = 3.5, 7.2, 300
MARKERS = "os^Dv<>PX*"
DASHES: list[Any] = ["-", "--", ":", "-.", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3)), (0, (1, 3))]
_STYLE = {
    "font.size": 8,
    "axes.titlesize": 8,
    "legend.fontsize": 6.5,
    "legend.framealpha": 0.85,
    "legend.edgecolor": "0.85",
    "patch.linewidth": 0.5,
    "lines.linewidth": 1.0,
    "lines.markersize": 3.5,
    "lines.markeredgewidth": 0.7,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": "cycler('color', ['k'])",
    "text.parse_math": False,  # a name with dollar signs stays text
    "pdf.fonttype": 42,
}


class Drawn(NamedTuple):
    """Two PNG files, of one drawing, and a PDF."""

    grey: bytes
    colour: bytes
    pdf: bytes


def create(rows: int, columns: int, wide: bool, height: float) -> tuple[Figure, list[Any]]:
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on the date inside matplotlib's fonts
    mpl.rcdefaults()
    mpl.rcParams.update(_STYLE)  # type: ignore[arg-type]
    figure = Figure((PAGE_INCHES if wide else COLUMN_INCHES, height), DPI, layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def render(figure: Figure, footer: str) -> Drawn:
    """The footer names the origin of the data, which so stays with the figure wherever it is copied."""
    figure.supxlabel(footer, x=0.99, ha="right", fontsize=6.5, color="0.25")
    canvas, pdf = FigureCanvasAgg(figure), io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        figure.set_layout_engine("none")
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return Drawn(_png(image.convert("L")), _png(_with_palette(image)), pdf.getvalue())


def _png(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.save(file, "png", dpi=(DPI, DPI))
    return file.getvalue()


def _with_palette(image: Image.Image) -> Image.Image:
    """A third of the size. Averaging dulls the white, which is put back."""
    reduced = image.quantize(method=Image.Quantize.FASTOCTREE)
    palette = np.reshape(reduced.getpalette() or [], (-1, 3))
    palette[palette.sum(axis=1).argmax()] = 255
    reduced.putpalette(palette.ravel().tolist())
    return reduced


def label(axes: Any, x: str, y: str, title: str = "") -> None:
    """Our own labels, which alone may hold mathematics."""
    axes.set_xlabel(in_figure(x), parse_math=True)
    axes.set_ylabel(in_figure(y), parse_math=True)
    if title:
        axes.set_title(in_figure(title), parse_math=True)


def scatter(axes: Any, frame: pd.DataFrame, by: str, x: str, y: str, scale: float = 1.0) -> None:
    """One marker for each group, named in the legend while there are markers enough."""
    groups = frame.groupby(by, sort=False)
    for index, (name, rows) in enumerate(groups):
        shown = f" {name}" if name and len(groups) <= len(MARKERS) else None  # a leading _ would hide it
        style = {"marker": MARKERS[index % len(MARKERS)], "mfc": "none", "ls": "none", "color": of_series(index)}
        axes.plot(rows[x], scale * rows[y], label=shown, **style)


def dashed(axes: Any, frame: pd.DataFrame, by: str, x: str, y: str, name_of: Callable[[str], str]) -> None:
    """One line for each group, each with a dash of its own."""
    for index, (dash, (name, rows)) in enumerate(zip(DASHES, frame.groupby(by, sort=False), strict=False)):
        axes.plot(rows[x], rows[y], ls=dash, color=of_series(index), label=name_of(name))


def legend(axes: Any, **options: Any) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(**options)
