"""Lesson 01: a small graph beside its degrees."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ... import is_admissible, sample
from ..drawing import draw_graph
from ..style import BLUE, ORANGE
from .explorer import Control, Impossible, Scene


def draw(left: Axes, right: Axes, seed: int, n: int, d: float, spread: float) -> str:
    w = np.geomspace(spread, 1, n)
    w *= d / w.mean()
    if not is_admissible(w):
        raise Impossible(
            f"The largest weight would be {w[0]:.1f} and σ is {w.sum():.0f}, so its loop would "
            f"need probability {w[0] ** 2 / w.sum():.2f}. Add nodes, or lower d or the spread. "
            "Lesson 02 is about this limit."
        )
    graph = sample(w, rng=seed)
    degrees, deviation = graph.degrees(), np.sqrt(np.maximum(w - (w / w.sum()) ** 2 * (w @ w), 0))
    left.set_position((0, 0, 0.48, 0.92))
    draw_graph(left, graph, "One sample of G(w)")
    nodes = np.arange(n)
    band = "± 2 standard deviations"
    right.fill_between(nodes, w - 2 * deviation, w + 2 * deviation, fc="#FAE6D6", label=band)
    right.plot(nodes, w, color=ORANGE, label="weight")
    right.plot(nodes, degrees, "o", color=BLUE, ms=3.5, label="degree in this sample")
    top = 10 * np.ceil(max(w[0] + 4 * np.sqrt(w[0]), degrees.max() + 1) / 10)
    right.set(title="Its degrees", xlabel="node", ylabel="degree", ylim=(-0.03 * top, top))
    right.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    right.legend(loc="upper right")
    inside = np.mean(np.abs(degrees - w) <= 2 * deviation)
    return (
        f"The mean degree is {degrees.mean():.2f}, for a mean weight of {d:g}. "
        f"{inside:.0%} of the nodes are inside the band. Isolated nodes: {np.sum(degrees == 0)}."
    )


SCENE = Scene(
    draw,
    {
        "n": Control("n, number of nodes", [20, 30, 40, 60, 80, 120, 160, 200], 80),
        "d": Control("d, mean weight", [0.5, 1, 1.5, 2, 3, 4, 6, 8, 10], 3),
        "spread": Control("spread, largest ÷ smallest weight", [1, 2, 3, 5, 10, 20, 50, 100], 10),
    },
)
