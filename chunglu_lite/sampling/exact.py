"""`sample`: check the request, then hand it to one of the three exact algorithms."""

from numpy.typing import ArrayLike

from .._arguments import Floats, Seed, as_choice, as_flag, as_generator, as_weights
from .._limits import enforce, limit
from ..degrees import clipped_row_sums
from ..graph import Graph, unchecked_graph
from ..model import probability_rule, scaled
from .pairwise import pairwise
from .skipping import skipping
from .tiles import tiles

METHODS = {"tiles": tiles, "pairwise": pairwise, "skipping": skipping}


def sample(
    w: ArrayLike,
    *,
    method: str = "tiles",
    variant: str = "original",
    loops: bool = True,
    rng: Seed = None,
) -> Graph:
    """Draw a graph from G(w): each pair i ≤ j is an edge, independently, with probability P_ij.

    Node i has weight `w[i]`, in any order. P_ij is w_i·w_j/Σw or a `variant` of it (see
    `edge_probabilities`). `rng` is a seed or a NumPy generator. Every `method` has exactly this
    law. For m edges, "tiles" costs O(n + m) in NumPy, "skipping" O(n log n + m) in plain Python,
    and "pairwise" O(n²).

    >>> sample([4, 4, 4, 4], rng=1)
    Graph(4 nodes, 10 edges, 4 loops among them)
    >>> sample([0, 3, 0, 3], variant="clipped", loops=False).edges
    array([[1, 3]])
    """
    algorithm = METHODS[as_choice(method, "method", METHODS)]
    w, loops, generator = as_weights(w), as_flag(loops, "loops"), as_generator(rng)
    probability = probability_rule(w, variant)
    if method == "pairwise":
        enforce("CHUNGLU_MAX_PAIRWISE_NODES", len(w), "nodes for method='pairwise'")
    enforce("CHUNGLU_MAX_EDGES", _edge_estimate(w, variant), "expected edges")
    return unchecked_graph(len(w), algorithm(scaled(w), probability, loops, generator))


def _edge_estimate(w: Floats, variant: str) -> float:
    """σ/2, unless that is past the limit only on account of probabilities above 1."""
    estimate = float(w.sum()) / 2
    if variant == "original" or estimate <= limit("CHUNGLU_MAX_EDGES"):
        return estimate
    x = scaled(w)
    x.sort()  # Sorted look-ups are many times faster.
    return float(clipped_row_sums(x).sum()) / 2  # No variant has more edges than "clipped".
