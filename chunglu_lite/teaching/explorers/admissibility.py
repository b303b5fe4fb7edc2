"""Lesson 02: one hub grows among thirty ordinary nodes."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes

from ... import admissibility, edge_probabilities, ensemble, expected_degrees, is_admissible
from ...model import ONE, VARIANTS
from ..drawing import draw_matrix
from ..style import BLUE, GREEN, GREY, ORANGE
from .explorer import Control, Scene

OTHERS = np.linspace(7, 1, 30)  # Their sum is 120.
COLOURS = {"clipped": BLUE, "poisson": GREEN, "maxent": ORANGE, "original": "black"}
HUBS = [7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 30, 35, 40, 50, 60]


@cache
def _curve(variant: str) -> tuple[list[int], list[float]]:
    """The hub's weights at which the variant exists, and its expected degree at each."""
    reach = [h for h in HUBS if variant != "original" or is_admissible(np.append(h, OTHERS))]
    return reach, [expected_degrees(np.append(h, OTHERS), variant=variant)[0] for h in reach]


def draw(left: Axes, right: Axes, seed: int, hub: float, variant: str) -> str:
    w = np.append(hub, OTHERS)
    q, verdict = np.outer(w, w) / w.sum(), admissibility(w)
    exists = verdict.admissible or variant != "original"
    matrix = edge_probabilities(w, variant=variant) if exists else q
    draw_matrix(left, matrix, "Edge probabilities; × marks q > 1", scale="probability")
    left.set_anchor("W")
    left.plot(*np.nonzero(q > ONE), "X", color=ORANGE, ms=8, mec="white", mew=0.6)
    right.plot([0, 60], [0, 60], "--", color=GREY, label="its weight")
    right.axhline(len(w), ls=":", color=GREY, label="joined to every node")
    for name, colour in COLOURS.items():
        right.plot(*_curve(name), color=colour, lw=3 if name == variant else 1, label=name)
    right.axvline(hub, color=GREY, lw=0.6)
    right.set(title="What the hub can expect", xlabel="hub weight", ylabel="hub degree")
    right.set(xlim=(0, 62), ylim=(0, 62))
    if not exists:
        return f"{verdict} The original model does not exist here. Choose a variant."
    degrees = ensemble(lambda graph: graph.degrees()[0], w, 5, variant=variant, rng=seed)
    side_by_side = hub + np.linspace(-1.2, 1.2, 5)
    right.plot(side_by_side, degrees, "o", color=COLOURS[variant], label="five samples")
    right.legend(loc="upper left", framealpha=1)
    return f"{verdict} The hub asks for {hub:g} edges and can expect {matrix[0].sum():.1f}."


SCENE = Scene(
    draw,
    {
        "hub": Control("w₁, weight of the hub", HUBS, 30),
        "variant": Control("variant, the rule for a pair", list(VARIANTS), "clipped"),
    },
)
