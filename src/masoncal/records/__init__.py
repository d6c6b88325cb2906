"""Bytes to validated frames in kN, mm, MPa and m/s. This package knows no engineering."""
