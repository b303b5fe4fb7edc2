"""Lesson 04: the paper's construction beside the calibrated one."""

import math

import numpy as np
from matplotlib.axes import Axes

from ... import PowerLaw, is_admissible, sample
from ..style import BLUE, GREY, ORANGE
from .explorer import Control, Impossible, Scene, steps

SIZES = [100, 300, 1000, 3000, 10_000, 30_000, 100_000]
HUBS = [5, 10, 15, 20, 30, 50, 70, 100, 150, 200, 250, 300, 400, 500, 700, 1000, 1400]


def draw(left: Axes, right: Axes, seed: int, n: int, gamma: float, d: float, M: float) -> str:
    if not M / n < d < M <= n:
        raise Impossible(
            f"No such weights: the largest, M = {M:g}, must be above the mean d = {d:g}, at most "
            f"n = {n:,}, and below the total nd = {n * d:,g}."
        )
    shown = np.unique(np.geomspace(1, n, 150).round().astype(int))
    sentence = f"The cut-off √(nd) is {math.sqrt(n * d):.0f}."
    for name, law, colour, marker in [
        ("theorem", PowerLaw.from_theorem(n, gamma, d, M), ORANGE, "o"),
        ("calibrated", PowerLaw.calibrated(n, gamma, d, M), BLUE, "^"),
    ]:
        w = law.weights
        left.plot(shown, w[shown - 1], color=colour, label=f"{name}, mean {law.mean:.2f}")
        if law.i0 >= 1:
            left.axvline(law.i0, ymin=0.27, color=colour, ls=":", lw=1)
        if admissible := is_admissible(w):
            at_least = np.cumsum(np.bincount(sample(w, rng=seed).degrees())[::-1])[::-1]
            k = np.flatnonzero(np.diff(at_least, append=0))
            right.plot(k[k > 0], at_least[k[k > 0]], marker, color=colour, ms=3, label=name)
        verdict = "admissible" if admissible else "not admissible, so not sampled"
        sentence += f" {name.capitalize()}: mean {law.mean:.2f}, i₀ = {law.i0:,.1f}, {verdict}."
    left.axhline(d, color=GREY, ls="--", lw=1, label="d, the mean asked for")
    left.set(
        title="The weights; a dotted line marks i₀, if above 1", xlabel="i, rank", ylabel="weight"
    )
    left.set(xscale="log", yscale="log", xlim=(1, 1e5), ylim=(0.03, 2000))
    left.legend(loc="lower left")
    if not right.lines:
        right.text(40, 300, "neither is admissible: no graphs", color=GREY, ha="center")
    right.set(title="Degrees in one sample of each", xlabel="k", ylabel="nodes of degree k or more")
    right.set(xscale="log", yscale="log", xlim=(0.8, 2000), ylim=(0.7, 1.5e5))
    return sentence


SCENE = Scene(
    draw,
    {
        "n": Control("n, number of nodes", SIZES, 10_000),
        "gamma": Control("γ, exponent", [2.05, *steps(2.1, 3.5, 0.1)], 2.3),
        "d": Control("d, mean degree asked for", [1, 2, 3, 4, 6, 8, 10, 15, 20], 10),
        "M": Control("M, largest weight", HUBS, 200),
    },
)
