"""Lesson 03: the window of c that is admissible and gives a mean above 1."""

import numpy as np
from matplotlib.axes import Axes

from ... import PowerLaw, c_sharp, is_admissible, measure_giant, sample
from ..style import BLUE, GREEN, GREY, ORANGE
from .explorer import Control, Scene, steps

SIZES = [10, 20, 40, 100, 200, 300, 400, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000]
CONSTANTS = [1, 2, 3, 3.5, 4, 4.5, 5, 6, 6.5, 7, 8, 9, 10, 11, 12, 15, 17.5, 20, 25, 30, 40, 50]
CONSTANTS += [70, 100, 150, 200, 300, 500, 700, 1000]


def draw(left: Axes, right: Axes, seed: int, gamma: float, n: int, c: float) -> str:
    sizes = np.unique(np.geomspace(8, 130_000, 60).astype(int))
    most = np.array([c_sharp(size, gamma) for size in sizes])
    least, window = sizes / most, most**2 > sizes  # The mean is c·c_sharp/n.
    left.fill_between(sizes, least, most, window.tolist(), True, fc="#B5E2D5", label="the window")
    left.loglog(sizes, most, color=ORANGE, label="ceiling: just admissible")
    left.loglog(sizes, least, "--", color=GREEN, label="floor: mean 1")
    left.plot(n, c, "o", color="black", ms=7, label="your n and c")
    left.set(title="Which c will do?", xlabel="n, number of nodes", ylabel="c", ylim=(0.8, 1e4))
    left.legend(loc="upper left")

    w, limit = PowerLaw(n, gamma, c).weights, c_sharp(n, gamma)
    right.set(title="Component sizes in one sample", xscale="log", yscale="log")
    right.set(xlim=(0.7, 1.5e5), ylim=(0.7, 1.5e5), xlabel="nodes in the component")
    right.set_ylabel("number of components")
    state = "is closed" if limit**2 <= n else f"runs from c = {n / limit:.4g} to {limit:.4g}"
    if not is_admissible(w):
        right.text(300, 300, "not admissible: no graph", color=GREY, ha="center")
        return f"The window {state}. Your c is above {limit:.4g}, so it is not admissible."
    giant = measure_giant(sample(w, rng=seed), w)
    found = np.append(giant.fragment_sizes, round(n * giant.node_fraction))
    right.plot(*np.unique(found, return_counts=True), "o", color=BLUE)
    right.axvline(n, color=GREY, ls=":", label="all n nodes")
    right.legend(loc="upper right")
    return (
        f"The window {state}. Your weights have mean {w.mean():.3g}, and the largest component "
        f"holds {giant.node_fraction:.2%} of the nodes."
    )


SCENE = Scene(
    draw,
    {
        "gamma": Control("γ, exponent", steps(2.1, 3.6, 0.1), 2.5),
        "n": Control("n, number of nodes", SIZES, 100),
        "c": Control("c, the constant", CONSTANTS, 10),
    },
)
