"""Time write_edges and read_network: python -m benchmarks.reading [EDGES ...]"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import chunglu_lite as cl

from .measure import header, row


def seconds(function: Callable[..., object], *arguments: object) -> str:
    """Unlike `race`, this leaves garbage collection on: it is part of what reading costs."""
    start = time.perf_counter()
    function(*arguments)
    return f"{time.perf_counter() - start:.1f}"


def main(sizes: list[int]) -> None:
    header("Files", "Edges", "File", "MB", "Write, s", "Read, s")
    for m in sizes:
        n = m // 5
        graph = cl.Graph(n, np.random.default_rng(1).integers(n, size=(m, 2)))
        with tempfile.TemporaryDirectory() as folder:
            for name in "plain.txt", "graph.csv", "graph.mtx":
                path = Path(folder, name)
                if name == "plain.txt":
                    np.savetxt(path, graph.edges, fmt="%d")
                    write = ""
                else:
                    write = seconds(cl.write_edges, graph, path)
                read = seconds(cl.read_network, path)
                size = path.stat().st_size / 1e6
                row(f"{m:,}", name, f"{size:.0f}", write, read)


if __name__ == "__main__":
    main([int(float(size)) for size in sys.argv[1:] or ("1e6", "1e7")])
