"""The race against other libraries, on the same integer weights."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import chunglu_lite as cl

from .measure import header, peak_megabytes, race, row

CASES = {"γ = 2.5, n = 10⁶": 5, "γ = 2.5, n = 10⁴": 101, "uniform, n = 10⁶": 5}  # With rounds.
EDGES, CSR, FLOOR = "tiles, to edges", "tiles, to CSR", "one random double"
NAMES = [EDGES, CSR, "ball_dropping", "NetworKit", "igraph", "NetworkX", FLOOR]


def weights(case: str) -> NDArray[np.int64]:
    """Rounded, since NetworKit takes only integers."""
    if case.startswith("uniform"):
        return np.rint(np.random.default_rng(0).uniform(0, 8, 10**6)).astype(np.int64)
    n = 10**6 if case.endswith("⁶") else 10**4
    return np.rint(cl.PowerLaw.from_theorem(n, 2.5, 10).weights).astype(np.int64)


def contestant(name: str, w: NDArray[np.int64]) -> Callable[[], object]:
    """The whole call. Each gets the weights in the form that it likes best, made beforehand."""
    listed, m = w.tolist(), int(w.sum()) // 2
    if name == "NetworKit":
        import networkit

        return lambda: networkit.generators.ChungLuGenerator(listed).generate()
    if name == "igraph":
        import igraph

        igraph.set_random_number_generator(None)  # Its own, in C; the default calls into Python.
        return lambda: igraph.Graph.Chung_Lu(listed, loops=True)
    if name == "NetworkX":
        import networkx

        return lambda: networkx.expected_degree_graph(listed)
    return {
        EDGES: lambda: cl.sample(w),
        CSR: lambda: cl.sample(w).adjacency(),
        "ball_dropping": lambda: cl.ball_dropping(w),
        FLOOR: lambda: np.random.default_rng().random(m),
    }[name]


def compare(picture: Path | None) -> None:
    """Print the table of times, ratios and memory, and draw it if asked."""
    results = {}
    for case, rounds in CASES.items():
        w = weights(case)
        seconds = race({name: contestant(name, w) for name in NAMES}, rounds)
        results[case] = {name: 2e9 * seconds[name] / w.sum() for name in NAMES}
    header("Nanoseconds per edge", "Generator", *CASES, "Peak MB, first case")
    for name in NAMES:
        code = f"from benchmarks.peers import *; contestant({name!r}, weights([*CASES][0]))()"
        row(name, *(f"{ns[name]:,.0f}" for ns in results.values()), f"{peak_megabytes(code):,.0f}")
    header("Times faster than the faster of NetworKit and igraph", "Weights", "To edges", "To CSR")
    for case, ns in results.items():
        peer = min(ns["NetworKit"], ns["igraph"])
        row(case, f"{peer / ns[EDGES]:.1f}", f"{peer / ns[CSR]:.1f}")
    if picture:
        draw(results, picture)


def draw(results: dict[str, dict[str, float]], picture: Path) -> None:
    """One panel for each case, on a common logarithmic axis."""
    import matplotlib

    from chunglu_lite.teaching.style import BLUE, GREY, STYLE, finish, new_figure

    matplotlib.rcParams.update(STYLE)
    figure, axes = new_figure(len(results), height=2.9, share=True)
    for ax, (case, ns) in zip(axes, results.items(), strict=True):
        ax.scatter(
            ns.values(), ns.keys(), s=45, c=[BLUE if k in (EDGES, CSR) else GREY for k in ns]
        )
        for name, value in ns.items():
            ax.annotate(f"{value:,.0f}", (value, name), (7, -3), textcoords="offset points")
        ax.set(xscale="log", xlim=(1, 1e5), title=case, xlabel="nanoseconds per edge")
    axes[0].set_ylim(len(NAMES) - 0.5, -0.5)
    finish(figure)
    figure.savefig(picture, dpi=110)
