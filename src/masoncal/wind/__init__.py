"""Wind: station peaks, gusts between stations, and pressure on a wall."""

from masoncal.wind.interpolation import interpolate_gusts

__all__ = ["interpolate_gusts"]
