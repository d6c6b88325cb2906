"""Free-standing walls under wind: six models, their deflections, and their demand/capacity ratios."""

from masoncal.outofplane.assessment import assess_wall
from masoncal.settings.collapse import Analysis, FreeWall

__all__ = ["Analysis", "FreeWall", "assess_wall"]
