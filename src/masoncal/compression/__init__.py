"""Compression tests: curves, moduli, stress–strain laws, and their relations to strength."""

from masoncal.compression.curve import reduce_curve
from masoncal.compression.fits import fit_laws
from masoncal.compression.laws import hognestad, popovics, sargin, smith_young
from masoncal.compression.masonry import Masonry
from masoncal.compression.relations import calibrate_relations

__all__ = [
    "Masonry",
    "calibrate_relations",
    "fit_laws",
    "hognestad",
    "popovics",
    "reduce_curve",
    "sargin",
    "smith_young",
]
