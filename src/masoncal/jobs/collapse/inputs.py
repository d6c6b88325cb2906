"""What the three jobs of a collapse case share."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from masoncal.compression.masonry import Masonry
from masoncal.outofplane.assessment import WallModels
from masoncal.settings.collapse import Analysis, FreeWall


def masonry_of(material: Mapping[str, Any]) -> Masonry:
    return Masonry(**{field.name: material["parameters"][field.name] for field in fields(Masonry)})


def models_of(summary: Mapping[str, Any]) -> WallModels:
    """The wall of a case, exactly as its results were computed."""
    case = summary["case"]
    wall, analysis = FreeWall.model_validate(case["wall"]), Analysis.model_validate(case["analysis"])
    return WallModels(wall, masonry_of(summary["material"]), analysis, case["wind"]["exposure"])
