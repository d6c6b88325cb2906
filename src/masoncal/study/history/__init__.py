"""Kept and superseded results, in the study's history/ folder."""
