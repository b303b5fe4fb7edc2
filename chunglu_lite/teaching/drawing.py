"""Pictures of a graph and of a matrix."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from .._arguments import Floats
from ..graph import Graph
from .style import BLUE, GREY, ORANGE

_MOST_NODES = 2000


def draw_graph(
    ax: Axes,
    graph: Graph,
    title: str = "",
    *,
    highlight: ArrayLike | None = None,
    numbered: bool = False,
) -> None:
    """Draw up to 2,000 nodes, with areas that grow with degree and a small ring for a loop.

    Isolated nodes are grey. `highlight` picks nodes, by index or by mask, to be orange.
    `numbered` suits a tiny graph: it puts the nodes on a circle and writes their indices.
    """
    if not 0 < graph.n <= _MOST_NODES:
        raise ValueError(f"draw_graph takes 1 to {_MOST_NODES:,} nodes; got {graph.n:,}")
    angle = np.pi / 2 - 2 * np.pi * np.arange(graph.n) / graph.n
    xy = np.column_stack([np.cos(angle), np.sin(angle)]) if numbered else _spring_layout(graph)
    degrees = graph.degrees()
    area = 330 + 0 * degrees if numbered else (1.5 + degrees) * min(10, 50 / np.sqrt(graph.n))
    colours = np.where(degrees > 0, BLUE, "#AAAAAA")
    if highlight is not None and np.size(highlight):
        colours[np.asarray(highlight)] = ORANGE
    width = 1.3 if numbered else 0.55
    ink = np.clip(900 / (1 + len(graph.edges)), 0.1, 0.75)  # Or many edges merge into a blot.
    ax.add_collection(LineCollection(list(xy[graph.edges]), colors=GREY, lw=width, alpha=ink))
    looped = graph.edges[graph.edges[:, 0] == graph.edges[:, 1], 0]
    rings = xy[looped] * 1.2 if numbered else xy[looped] + 0.012 + np.sqrt(area[looped, None]) / 330
    ax.plot(*rings.T, "o", ms=17 if numbered else 7, mfc="none", mec=GREY, mew=width)
    ax.scatter(xy[:, 0], xy[:, 1], s=area, c=colours, edgecolors="white", lw=0.4, zorder=3)
    if numbered:
        for i, (x, y) in enumerate(xy):
            ax.text(x, y, str(i), color="white", weight="bold", ha="center", va="center_baseline")
    edge = 1.45 if numbered else 1.07
    ax.set(title=title, xlim=(-edge, edge), ylim=(-edge, edge), aspect="equal")
    ax.set_axis_off()


def _spring_layout(graph: Graph, rounds: int = 60) -> Floats:
    """Nodes repel, edges pull, and a weak pull to the centre keeps loose pieces in view."""
    n, (i, j) = graph.n, graph.without_loops().edges.T
    # Positions are complex numbers. They start on a spiral, with the hubs in the middle.
    rank = np.argsort(np.argsort(-graph.degrees(), kind="stable"))
    z = np.sqrt((rank + 0.5) / n) * np.exp(2.39996j * rank)
    stiffness = 9 * n / (n + 2 * len(i)) / np.sqrt(np.minimum(*graph.degrees()[[i, j]]))
    for heat in np.geomspace(0.2, 0.004, rounds):
        x, y = z.real.astype(np.float32), z.imag.astype(np.float32)
        push = 1 / ((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + np.float32(1e-4))
        np.fill_diagonal(push, 0)
        pushed = np.einsum("ij,j", push, x) + 1j * np.einsum("ij,j", push, y)
        force = (z * push.sum(axis=1) - pushed) / n - z
        pull = stiffness * (z[j] - z[i]) * np.abs(z[j] - z[i])
        np.add.at(force, i, pull)
        np.add.at(force, j, -pull)
        z += force * np.minimum(1, heat / (np.abs(force) + 1e-12))
    z -= z.mean()
    z /= max(np.abs(z).max(), 1e-9)
    return np.column_stack([z.real, z.imag])


def draw_matrix(ax: Axes, matrix: ArrayLike, title: str = "", *, scale: str = "") -> None:
    """Draw values from 0 (white) to 1 (dark blue). `scale` adds a colour bar with that label."""
    image = ax.imshow(np.asarray(matrix, float), cmap="Blues", vmin=0, vmax=1, interpolation="none")
    ax.set(title=title, xlabel="node j", ylabel="node i")
    ax.spines[:].set_visible(True)
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    if scale:
        ax.figure.colorbar(image, cax=ax.inset_axes((1.04, 0, 0.05, 1)), label=scale)
