"""Lesson 05: a giant forms in a drawn graph."""

import numpy as np
from matplotlib.axes import Axes

from ... import Graph, PowerLaw, c_sharp, edge_probabilities, predict_giant, second_order_mean
from ..._arguments import Floats
from ...giant import largest_component
from ..drawing import draw_graph
from ..style import BLUE, GREY, ORANGE
from .explorer import Control, Scene, steps

N = 400
MEANS = [0.1, *steps(0.2, 1.6, 0.1), 1.8, 2, 2.5, 3, 4]


def _weights(d: float, gamma: float) -> Floats:
    """The default hub, or the unshifted law's if smaller: a planted hub would hide γ's effect."""
    unshifted = d * N / c_sharp(N, gamma)
    return PowerLaw.calibrated(N, gamma, d, min(unshifted, np.sqrt(d * N / 2))).weights


def draw(left: Axes, right: Axes, seed: int, d: float, gamma: float) -> str:
    weights = {mean: _weights(mean, gamma) for mean in MEANS}
    w = weights[d]
    # The same coins at every setting, so that raising d adds to the graph and does not replace it.
    coins = np.random.default_rng(seed).random((N, N))
    graph = Graph(N, np.argwhere(np.triu(coins < edge_probabilities(w))))
    inside, sizes = largest_component(graph)
    left.set_position((0, 0, 0.48, 0.92))
    draw_graph(left, graph, f"{N} nodes; the largest component is orange", highlight=inside)
    predicted = [predict_giant(each).node_fraction for each in weights.values()]
    right.plot(MEANS, predicted, color=BLUE, label="predicted")
    right.plot(d, inside.mean(), "o", color=ORANGE, ms=8, label="this sample")
    right.axvline(1, color=GREY, ls=":", lw=1)
    right.set(title="Its share of the nodes", xlabel="d, mean degree", ylabel="share of nodes")
    right.set(xlim=(0, 4.1), ylim=(-0.02, 1))
    right.legend(loc="lower right")
    first, second = np.sort(np.append(sizes, 0))[:-3:-1]
    return (
        f"mean = {d:g} and mean₂ = {second_order_mean(w):.2f}. "
        f"The largest component has {first} nodes, and the next has {second}."
    )


SCENE = Scene(
    draw,
    {
        "d": Control("d, mean degree", MEANS, 1.2),
        "gamma": Control("γ, exponent", [2.1, 2.3, 2.5, 2.7, 3, 3.5, 4, 5, 6], 3),
    },
)
