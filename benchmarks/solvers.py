"""The science alone, in one process, beside other libraries."""

import contextlib
import io
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.inputs import blocks
from benchmarks.timing import best_of, line
from masoncal.compression import fit_laws, reduce_curve
from masoncal.compression.synthetic import GAUGE_LENGTH_MM, NET_AREA_MM2
from masoncal.inplane import match_wall
from masoncal.outofplane import Analysis
from masoncal.outofplane.assessment import WallModels

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests"))


def popovics(folder: Path) -> Iterator[str]:
    """Both start from stress and strain in memory. paramaterial runs with two toe corrections."""
    import paramaterial as pam

    specimens = blocks(300, 500)
    frames = [
        pd.DataFrame(
            {"Stress_MPa": b.load_kn * 1000 / NET_AREA_MM2, "Strain": np.mean(b.lvdt_mm, axis=0) / GAUGE_LENGTH_MM}
        )
        for b in specimens
    ]
    truth, found = np.array([(b.n_b, b.eps_b) for b in specimens]), {}

    def ours() -> None:
        fits = (fit_laws(reduce_curve(f.Stress_MPa, f.Strain), ["popovics"])[0] for f in frames)
        found["ours"] = [(fit.n, fit.peak_strain) for fit in fits]

    def theirs(own_toe: bool) -> None:
        data = pam.DataSet()
        for index, frame in enumerate(frames):
            rising = frame.iloc[: frame.Stress_MPa.argmax() + 1].copy()
            strength = rising.Stress_MPa.max()
            if not own_toe:
                straight = rising[rising.Stress_MPa.between(0.05 * strength, 0.15 * strength)]
                rising["Strain"] -= np.polyfit(straight.Stress_MPa, straight.Strain, 1)[1]
            data.data_items.append(
                pam.DataItem(f"s{index}", rising, pd.Series({"test_id": f"s{index}", "strength": strength}))
            )
        if own_toe:
            data = pam.correct_foot(pam.find_upl_and_lpl(data, preload=0.5))

        def law(strain: np.ndarray, values: tuple[float, ...]) -> np.ndarray:
            strength, n, millistrain = values
            x = strain.clip(min=0) * 1000 / millistrain
            return strength * n * x / (1 + (n - 1) * x ** (n / (n - 1)))

        model = pam.ModelSet(law, ["strength"], ["n", "eps"], bounds=[(1.05, 20), (1, 20)], initial_guess=(2.2, 5))
        with contextlib.redirect_stderr(io.StringIO()):
            model.fit_to(data, "Strain", "Stress_MPa")
        found["theirs"] = model.fitting_table[["n", "eps"]].to_numpy(dtype=float) / [1, 1000]

    def errors(name: str) -> str:
        n, strain = 100 * np.abs(found[name] / truth - 1).mean(axis=0)
        return f"{name}: n_b {n:.2f}%, ε_b {strain:.2f}%"

    seconds = best_of(2, ours)
    for own_toe, title in ((True, "its own toe correction"), (False, "a hand-written toe correction")):
        peer = best_of(1, lambda own_toe=own_toe: theirs(own_toe))
        yield line(
            f"300 Popovics fits against paramaterial with {title}",
            seconds,
            peer,
            f"Mean errors, {errors('ours')}; {errors('theirs')}",
        )


def walls(folder: Path) -> Iterator[str]:
    import oracles
    from support import nine_walls

    tested = list(nine_walls().values())
    ours = best_of(5, lambda: [match_wall(t.wall, t.forces_kn, t.displacements_mm).m for t in tested])
    peer = best_of(5, lambda: [oracles.inplane_stiffnesses(t.wall, t.forces_kn) for t in tested])
    yield line("Nine walls against OpenSeesPy", ours, peer)


def plate(folder: Path) -> Iterator[str]:
    """An 80 × 60 mesh. Ours includes P-Delta and the beam's tension; the peer's is one linear solve."""
    import oracles
    from support import CLAY, medellin

    supports = {"left": "pinned", "right": "pinned", "masonry_edges": "free"}
    wall = medellin(columns=[0, 1.8, 3.6, 5.7, 12, 13.8], supports=supports)

    def ours() -> None:
        models = WallModels(wall, CLAY, Analysis(), "C")
        assert models.layout.solid.shape == (80, 60)
        models.factory("plate")(models.shape("uniform")).respond(100)

    peer = best_of(
        2, lambda: oracles.plate(wall, 225.0, 0.25, 114.0, 100, lambda _: 1, False, (300, 100), second_order=False)
    )
    yield line("The 80 × 60 plate against OpenSeesPy", best_of(3, ours), peer)
