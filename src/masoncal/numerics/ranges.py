"""A value against the least and the greatest that are plausible."""

from masoncal.notes import Note, flag


def is_outside(value: float, limits: tuple[float, float]) -> bool:
    return value < limits[0] or value > limits[1]


def in_range(what: str, value: float, limits: tuple[float, float], code: str = "implausible_value") -> list[Note]:
    if not is_outside(value, limits):
        return []
    return [
        flag(code, f"{what} is {value:,.4g}, outside {limits[0]:g} to {limits[1]:,g}; check the values and their units")
    ]
