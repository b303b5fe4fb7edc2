"""read_network: find a file's format, and hand it to the reader for that."""

import re
import unicodedata
import warnings
from collections.abc import Sequence

from .._arguments import as_flag
from ..graph import Graph
from .edge_list import read_edge_list
from .matrix_market import BANNER, read_matrix_market
from .node_list import CSV_START, read_own_csv
from .source import FilePath, as_path, load, naming


def read_network(
    path: FilePath,
    *,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    separator: str | None = None,
    comments: bool | None = None,
    two_mode: bool | None = None,
    encoding: str | None = None,
) -> Graph:
    """The graph in an edge list or a Matrix Market file, gzipped or not. Cost O(m log m).

    Directions and repeats are merged, loops are kept, and edge weights are ignored. Labels are
    text, so "007" and "7" are two nodes; nodes are numbered as they first appear. In a matrix,
    row 1 is node 0, and each entry that is not zero is an edge.

    The layout is worked out from the file. Where it cannot be, a ValueError names the line and
    the argument that settles it:

    - `header`: whether the first row names the columns.
    - `columns`: the two that hold an edge's ends, by name or by number from 0.
    - `separator`: one character; " " stands for any run of spaces and tabs.
    - `comments`: whether a line that starts with # or % is a comment.
    - `two_mode`: whether the two ends are different kinds of node, even when named alike.
    - `encoding`: a name such as "cp1251".

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "trees.csv")
    ...     _ = path.write_text("Source,Target\\nash,birch\\nbirch,ash\\nbirch,cedar\\n")
    ...     graph = read_network(path)
    >>> graph.labels, graph.edges.tolist()
    (('ash', 'birch', 'cedar'), [[0, 1], [1, 2]])
    """
    path = as_path(path)
    if columns is not None and not (isinstance(columns, tuple | list) and len(columns) == 2):
        raise TypeError(f"columns must be two names or numbers, such as (0, 1); got {columns!r}")
    two_mode = two_mode if two_mode is None else as_flag(two_mode, "two_mode")
    with naming(path):
        text = load(path, encoding)
        if BANNER.match(text) or path.name.lower().endswith((".mtx", ".mtx.gz")):
            return read_matrix_market(text, two_mode)
        if start := CSV_START.match(text):
            return read_own_csv(text, start)
        graph = read_edge_list(text, header, columns, separator, comments, two_mode)
    if alike := _look_alike(graph.labels or ()):
        message = f"{path}: {alike[0]!a} and {alike[1]!a} look alike, but are read as two nodes"
        warnings.warn(message, stacklevel=2)
    return graph


def _look_alike(labels: Sequence[str]) -> tuple[str, str] | None:
    """Two labels that differ only in case, Unicode form, a full stop or a number's spelling."""
    number = re.compile(r"\d{1,15}(\.\d*)?(e[-+]\d\d)?")
    seen: dict[str | float, str] = {}
    for label in labels:
        text = unicodedata.normalize("NFKC", label).casefold().removesuffix(".")
        key = float(text) if number.fullmatch(text) else text
        if seen.setdefault(key, label) != label:
            return seen[key], label
    return None
