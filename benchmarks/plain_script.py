"""What a careful user would write without masoncal: python plain_script.py BATCH_FOLDER OUTPUT_FOLDER."""

import sys
from pathlib import Path

import lmfit
import numpy as np
import pandas as pd
import pandera.pandas as pa

SCHEMA = pa.DataFrameSchema(
    {name: pa.Column(float, pa.Check(np.isfinite), coerce=True) for name in ("load_kn", "lvdt1_mm", "lvdt2_mm")}
)
LAWS = {
    "hognestad": lambda x, n: 2 * x - x**2,
    "smith_young": lambda x, n: x * np.exp(1 - x),
    "sargin": lambda x, n: (n * x - x**2) / (1 + (n - 2) * x),
    "popovics": lambda x, n: n * x / (1 + (n - 1) * x ** (n / (n - 1))),
}


def misfit(parameters: lmfit.Parameters, law: str, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return LAWS[law](x / parameters["ratio"].value, parameters["n"].value) - y


def reduce(path: Path, area: float, length: float) -> dict[str, float]:
    frame = SCHEMA.validate(pd.read_csv(path))
    stress = frame.load_kn.to_numpy() * 1000 / area
    strain = (frame.lvdt1_mm + frame.lvdt2_mm).to_numpy() / 2 / length
    peak = int(np.argmax(stress))
    stress, strain, strength = stress[: peak + 1], strain[: peak + 1], stress[peak]
    low, high = np.interp([0.05 * strength, 0.33 * strength], stress, strain)
    modulus = 0.28 * strength / (high - low)
    strain = (strain - (low - 0.05 * strength / modulus)).clip(min=0)
    row = {"strength_mpa": strength, "modulus_mpa": modulus}
    for law in LAWS:
        parameters = lmfit.Parameters()
        parameters.add("ratio", 1.0, min=0.5, max=2)
        parameters.add("n", 2.2, min=1.05, max=20, vary=law in ("sargin", "popovics"))
        fit = lmfit.minimize(misfit, parameters, args=(law, strain / strain[-1], stress / strength))
        row |= {f"{law}_n": fit.params["n"].value, f"{law}_eps": fit.params["ratio"].value * strain[-1]}
    return row


if __name__ == "__main__":
    folder, output = map(Path, sys.argv[1:])
    sheet = pd.read_csv(folder / "specimens.csv")
    table = pd.DataFrame([reduce(folder / s.file, s.net_area_mm2, s.gauge_length_mm) for s in sheet.itertuples()])
    table.to_csv(output / "specimens.csv")
    inverse = 1 / table.strength_mpa
    (output / "coefficient.txt").write_text(str(((table.popovics_n - 1) * inverse).sum() / (inverse**2).sum()))
