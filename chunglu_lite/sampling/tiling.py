"""Cut the matrix into tiles, within each of which the probabilities are nearly equal."""

from collections.abc import Iterator
from typing import NamedTuple

from .._arguments import Floats
from ..model import Probability

# A tile costs a round of Python, so a cut pays only if it may spare this many candidates.
WASTE = 5000
# Jumps are drawn as floats, which must tell neighbouring cells apart with digits to spare.
MOST_CELLS = 2**42


class Tile(NamedTuple):
    """A block of the matrix, and a probability that none of its cells exceeds."""

    rows: range
    columns: range
    bound: float


def cut(ceiling: Floats, probability: Probability) -> Iterator[Tile]:
    """Tiles that cover each pair i ≤ j at most once, and miss only pairs of probability 0.

    `ceiling` never rises and is nowhere below x = w/√σ, so a tile's top left corner bounds it.
    Start from the whole matrix and halve any tile that could waste too many candidates.
    """
    everything = range(len(ceiling))
    pending = [(everything, everything)]
    while pending:
        rows, columns = pending.pop()
        top, bottom = ceiling.item(rows[0]), ceiling.item(rows[-1])
        left, right = ceiling.item(columns[0]), ceiling.item(columns[-1])
        bound = min(float(probability(top * left)), 1.0)
        if bound == 0:
            continue
        # On the diagonal, the half of the tile with i > j is all waste.
        useful = probability(bottom * right) * (0.5 if rows == columns else 1)
        cells = len(rows) * len(columns)
        if cells * (bound - useful) <= WASTE and cells <= MOST_CELLS:
            yield Tile(rows, columns, bound)
        elif rows == columns:
            heavy, light = _halves(rows)
            pending += [(light, light), (heavy, light), (heavy, heavy)]
        elif (bottom / top, len(columns)) < (right / left, len(rows)):  # The steeper, or longer.
            pending += [(half, columns) for half in _halves(rows)]
        else:
            pending += [(rows, half) for half in _halves(columns)]


def _halves(nodes: range) -> tuple[range, range]:
    return nodes[: len(nodes) // 2], nodes[len(nodes) // 2 :]
