"""Lesson 02: one hub grows among thirty ordinary nodes."""

import numpy as np
from matplotlib.axes import Axes

from ... import admissibility, edge_probabilities, expected_degrees, sample
from ...model import ONE, VARIANTS
from ..drawing import draw_matrix
from ..style import BLUE, GREY, ORANGE
from .explorer import Control, Scene

OTHERS = np.linspace(7, 1, 30)  # Their sum is 120.
HUBS = [7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 30, 35, 40, 50, 60]


def draw(left: Axes, right: Axes, seed: int, hub: float, variant: str) -> str:
    w = np.append(hub, OTHERS)
    q, verdict = np.outer(w, w) / w.sum(), admissibility(w)
    exists = verdict.admissible or variant != "original"
    matrix = edge_probabilities(w, variant=variant) if exists else q
    draw_matrix(left, matrix, "Edge probabilities; × marks q > 1", scale="probability")
    left.set_anchor("W")
    left.plot(*np.nonzero(q > ONE), "x", color=ORANGE, ms=5, mew=1.8)
    right.plot([0, 60], [0, 60], "--", color=GREY, label="its weight")
    reach = [h for h in HUBS if variant != "original" or h * h <= h + OTHERS.sum()]
    curve = [expected_degrees(np.append(h, OTHERS), variant=variant)[0] for h in reach]
    right.plot(reach, curve, color=ORANGE, lw=2.2, label=f"expected degree, {variant}")
    right.axvline(hub, color=GREY, lw=0.6)
    right.set(title="What the hub gets", xlabel="hub weight", ylabel="hub degree")
    right.set(xlim=(0, 62), ylim=(0, 62))
    if not exists:
        return f"{verdict} The original model does not exist here. Choose a variant."
    degree = sample(w, variant=variant, rng=seed).degrees()[0]
    right.plot(hub, degree, "o", color=BLUE, ms=7, label="degree in one sample")
    right.legend(loc="upper left")
    return f"{verdict} The hub asks for {hub:g} edges and can expect {matrix[0].sum():.1f}."


SCENE = Scene(
    draw,
    {
        "hub": Control("w₁, weight of the hub", HUBS, 30),
        "variant": Control("variant, the rule for a pair", list(VARIANTS), "clipped"),
    },
)
