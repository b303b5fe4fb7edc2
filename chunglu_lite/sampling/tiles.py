"""The default sampler: skipping, done a whole tile at a time by NumPy. Cost O(n + m).

Every cell of a tile becomes a candidate with the tile's bound as its probability, and is then
kept with probability p/bound. So it is an edge with probability p, independently of the rest.
No cell comes up twice, and so there are no repeats to remove.
"""

import math
from collections.abc import Iterator

import numpy as np

from .._arguments import Floats, Integers
from ..model import Probability
from .tiling import Tile, cut

CHUNK = 16_384  # Candidates in one go: few enough for the arrays to stay in the cache.


def tiles(x: Floats, probability: Probability, loops: bool, rng: np.random.Generator) -> Integers:
    """The edges, where x = w/√σ, so that q = x_i·x_j."""
    order, ceiling = None, x
    if np.any(x[1:] > x[:-1]):
        order = _roughly_heaviest_first(x)
        x = x[order]
        ceiling = np.maximum.accumulate(x[::-1])[::-1]  # A true bound, however rough the order.
    plan = list(cut(ceiling, probability))
    # Room for the expected candidates. What is never written to takes no memory.
    room = sum(len(tile.rows) * len(tile.columns) * tile.bound for tile in plan)
    edges, m = np.empty((int(room), 2), dtype=np.int64), 0
    for tile in plan:
        for i, j in _tile_edges(tile, x, probability, loops, rng):
            if order is not None:
                i, j = order.take(i), order.take(j)
                i, j = np.minimum(i, j), np.maximum(i, j)
            if m + len(i) > len(edges):
                edges.resize((m + len(i) + CHUNK, 2), refcheck=False)  # Rare: a lucky draw.
            edges[m : m + len(i), 0], edges[m : m + len(i), 1] = i, j
            m += len(i)
    return edges[:m]


def _roughly_heaviest_first(x: Floats) -> Integers:
    """The leading 16 bits of a float give its size to within 3%, and sort in linear time."""
    size = (x.view(np.uint64) >> 47).astype(np.uint16)
    return np.argsort(~size, kind="stable")


def _tile_edges(
    tile: Tile, x: Floats, probability: Probability, loops: bool, rng: np.random.Generator
) -> Iterator[tuple[Integers, Integers]]:
    """Turn the tile's candidates into pairs (i, j), and keep each with probability p/bound."""
    rows, columns, bound = tile
    for cell in candidates(len(rows) * len(columns), bound, rng):
        i = cell // len(columns)
        j = cell - i * len(columns)
        i += rows.start
        j += columns.start
        keep = rng.random(len(cell)) * bound < probability(x.take(i) * x.take(j))
        if rows == columns:
            keep &= i <= j if loops else i < j
        kept = keep.nonzero()[0]
        yield i.take(kept), j.take(kept)


def candidates(cells: int, bound: float, rng: np.random.Generator) -> Iterator[Integers]:
    """Pick each of 0 … cells−1 with probability `bound`, by jumping from one pick to the next.

    The gaps are geometric, and an exponential divided by −log(1 − bound), floored, is just that.
    """
    rate = -math.log1p(-bound) if bound < 1 else math.inf
    last = -1
    while last < cells - 1:
        expected = (cells - 1 - last) * bound
        gaps = rng.standard_exponential(min(int(expected + 2 * math.sqrt(expected)) + 1, CHUNK))
        # Any gap past the end is as good as another; capped, it cannot overflow.
        np.minimum(gaps, (cells + 1) * rate, out=gaps)
        gaps /= rate
        picks = gaps.astype(np.int64)
        picks += 1
        picks[0] += last
        picks.cumsum(out=picks)
        last = int(picks[-1])
        yield picks[: picks.searchsorted(cells)]
