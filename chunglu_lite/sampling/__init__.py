"""Ways to draw a graph: one file for each algorithm, with `sample` and `ensemble` in front."""

from .balls import ball_dropping
from .exact import sample
from .many import ensemble

__all__ = ["ball_dropping", "ensemble", "sample"]
