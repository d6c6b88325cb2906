"""Names that are nearly right."""

_LONG_WORD = 8  # letters, from which a word may hold two slips
_SHORTEST = 4  # letters; any change makes a shorter word another


def is_near(typed: str, known: str) -> bool:
    """Whether a letter or two were dropped, added, changed or swapped."""
    if len(known) < _SHORTEST:
        return typed == known
    return _is_within(typed, known, 2 if len(known) >= _LONG_WORD else 1)


def _is_within(first: str, second: str, slips: int) -> bool:
    if abs(len(first) - len(second)) > slips:
        return False
    while first and second and first[0] == second[0]:
        first, second = first[1:], second[1:]
    if not first or not second:
        return True
    if not slips:
        return False
    rests = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    if first[:2] == second[1::-1]:
        rests.append((first[2:], second[2:]))
    return any(_is_within(*rest, slips - 1) for rest in rests)
