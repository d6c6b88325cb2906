"""From masonry test records and wind readings to calibrated parameters and wall verdicts."""

__version__ = "0.1.0"
