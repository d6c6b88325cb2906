"""Fitting, signals and arrays. Nothing here knows masonry."""
