"""Lesson 00: two graphs with the same mean degree, one even and one with hubs."""

import numpy as np
from matplotlib.axes import Axes

from ... import PowerLaw, sample
from ..drawing import draw_graph
from .explorer import Control, Scene

N, D = 300, 3.0


def draw(left: Axes, right: Axes, seed: int, hub: float) -> str:
    even = sample(np.full(N, D), loops=False, rng=seed)
    uneven = sample(PowerLaw.calibrated(N, 2.1, D, M=hub).weights, loops=False, rng=seed)
    left.set_position((0, 0, 0.5, 0.92))
    right.set_position((0.5, 0, 0.5, 0.92))
    draw_graph(left, even, "Every node expects 3 edges", highlight=even.degrees() >= 12)
    draw_graph(right, uneven, f"A few expect up to {hub:g}", highlight=uneven.degrees() >= 12)
    return (
        f"{N} nodes on each side, with {len(even.edges)} edges on the left and "
        f"{len(uneven.edges)} on the right. The busiest nodes have {even.degrees().max()} and "
        f"{uneven.degrees().max()}. Orange nodes have 12 edges or more, and grey nodes have none."
    )


SCENE = Scene(draw, {"hub": Control("M, largest expected degree", range(4, 31, 2), 28)})
