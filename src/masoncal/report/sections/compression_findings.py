"""What a compression batch or a pool calibrated, in a line or two."""

import pandas as pd

from masoncal.notes import merged
from masoncal.report.answers import Finding
from masoncal.report.formats import counted, rounded
from masoncal.report.page import Page

_RELATIONS = {"modulus_ratio": "E_b = {} f'b", "n_b_coefficient_mpa": "n_b = {}/f'b + 1"}


def are_corrected(specimens: pd.DataFrame) -> bool:
    return bool((specimens["corrected_strength_mpa"] - specimens["strength_mpa"]).abs().sum())


def add_extent(page: Page, specimens: pd.DataFrame) -> None:
    page.extent = counted(len(specimens), page.t("specimen", "probeta"), page.t("specimens", "probetas"))


def add_relations_found(page: Page, parameters: pd.DataFrame) -> None:
    known = parameters.dropna(subset="value").set_index("parameter")
    for name, relation in _RELATIONS.items():
        if name in known.index:
            value, doubts = known.loc[name, ["value", "doubts"]]
            page.findings.append(Finding(relation.format(rounded(value, 3)), doubts=doubts))


def add_strengths_found(page: Page, groups: pd.DataFrame, specimens: pd.DataFrame) -> None:
    t = page.t
    mean = t("corrected mean", "media corregida") if are_corrected(specimens) else t("mean", "media")
    for row in groups.dropna(subset="mean_mpa").itertuples():
        kind = f"{t.term(row.kind)}, {mean}" if groups["kind"].nunique() > 1 else mean
        page.findings.append(Finding(f"{kind} {rounded(row.mean_mpa, 3)} MPa", row.group, row.doubts))
    if groups["mean_mpa"].isna().all() and (doubts := merged(specimens["doubts"])):
        page.findings.append(Finding(t("no strength", "sin resistencia"), doubts=doubts))
