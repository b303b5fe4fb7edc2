"""Edge lists: which rows are edges, and which two columns hold their ends."""

import re
import reprlib
from array import array
from collections.abc import Sequence

import numpy as np

from ..graph import Graph
from .source import LineError
from .table import CELL_ERROR, Row, Table, column_number, is_number, plain

END_NAMES = [
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"),
    ("source", "destination"), ("origin", "destination"), ("sender", "receiver"),
    ("sender", "recipient"), ("head", "tail"), ("node1", "node2"), ("nodea", "nodeb"),
    ("vertex1", "vertex2"), ("id1", "id2"),
]  # fmt: skip
NOT_AN_END = re.compile("|id|index|key|type|label|weight|value|count|degree|year|date|time(stamp)?")
NETWORKX_DATA = re.compile(rb"[ ,;\t|]\{(?:'.*)?\}[ \t]*$", re.MULTILINE)
CHOOSE = "if it is an edge list, say where the ends are, as in columns=(0, 1)"


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns with names such as Source and Target, or FromNodeId and ToNodeId."""
    exact = [plain(cell) for cell in cells]
    for names in exact, [re.sub("(node|n)?(id|name)?$", "", name) for name in exact]:
        for one, other in END_NAMES:
            if one in names and other in names:
                return names.index(one), names.index(other)
    return None


def read_edge_list(
    text: bytes,
    header: bool | None,
    columns: Sequence[str | int] | None,
    separator: str | None,
    comments: bool | None,
    two_mode: bool | None,
) -> Graph:
    """The graph, with its nodes in the order in which they first appear."""
    wanted = {column.casefold() for column in columns or () if isinstance(column, str)}

    def is_header(cells: list[str]) -> object:
        return wanted <= {cell.casefold() for cell in cells} if wanted else named_ends(cells)

    if two_mode is None:
        two_mode = bool(re.match(rb"\s*%\s*bip\b", text, re.IGNORECASE))
    table = Table(
        NETWORKX_DATA.sub(b"", text) if b"}" in text else text, is_header, separator, comments
    )
    names, rows = table.start(True if wanted else header)
    if names is None and header is None:
        names, rows = _above_numbers(rows)
    if not rows:
        raise LineError(table.head[-1].line, "there is a header, but no edges")
    if columns:
        a, b = (column_number(column, names, rows[0]) for column in columns)
    else:
        a, b = _ends_by_name(names) if names else _first_two(rows)
    if a == b:
        raise ValueError(f"columns must be two different columns; got {columns!r}")

    width, spaced = len((names or rows[0]).cells), table.separator == " "
    guarded = spaced and not (names or columns) and width > 2
    nodes: dict[str, int] = {}
    ends = array("q")
    for line, cells in table.rows(after=rows[0].line - 1):
        if len(cells) <= a or len(cells) <= b or not (cells[a] and cells[b]):
            raise LineError(line, f"an edge needs two nodes; got {reprlib.repr(cells)}")
        if len(cells) != width and not columns:
            _check_width(Row(line, cells), width, bool(names) and not spaced)
        if guarded and len(cells) > 2 and not is_number(cells[2]):
            cause = f"{cells[2]!r} may be part of a label with spaces, which needs quotes"
            raise LineError(line, f"{cause}; if it is a further column, pass columns=(0, 1)")
        u, v = (f"left {cells[a]}", f"right {cells[b]}") if two_mode else (cells[a], cells[b])
        ends.append(nodes.setdefault(u, len(nodes)))
        ends.append(nodes.setdefault(v, len(nodes)))

    edges = np.frombuffer(ends, dtype=np.int64).reshape(-1, 2)
    if header is None and names is None and len(edges) > 1 and edges[1:].min() > edges[0].max():
        _check_first_edge(rows, a, b)
    if header is None and names and any(cell in nodes for cell in names.cells if cell):
        cause = f"{names.cells} looks like a header, but a node has such a name too"
        raise LineError(
            names.line, f"{cause}; remove repeated headers, or pass header=True or False"
        )
    if broken := next(filter(CELL_ERROR.fullmatch, nodes), None) if comments is not False else None:
        line = next(line for line, cells in table.rows() if broken in cells)
        raise LineError(line, f"{broken} is a spreadsheet's error; if a label, pass comments=False")
    return Graph(len(nodes), edges, list(nodes))


def _above_numbers(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """Words above numbers are no edge: they are titles, or a header."""
    for name, cell in zip(rows[0].cells, rows[-1].cells, strict=False):
        if plain(name) == "weight" and is_number(cell):
            return rows[0], rows[1:]
    numeric = [[bool(is_number(cell)) for cell in cells[:2]] for _, cells in rows]
    k = next((k for k, kinds in enumerate(numeric) if any(kinds)), 0)
    words = [cell for _, cells in rows[:k] for cell in cells[:2]]
    if not (0 < k <= 3 and len(set(words)) == len(words) and all(map(all, numeric[k:]))):
        return None, rows
    if any(map(is_number, rows[k - 1].cells)) and len(rows[k - 1].cells) == len(rows[k].cells):
        return None, rows  # An edge with a weight.
    spare = len(rows[k].cells) - len(rows[k - 1].cells)
    # R numbers its rows in a column that has no name. As a header, this fails the width check.
    counted = all(cells[0] == str(i) for i, (_, cells) in enumerate(rows[k:], 1))
    return rows[k - 1] if spare == 0 or (spare == 1 and counted) else None, rows[k:]


def _ends_by_name(names: Row) -> tuple[int, int]:
    if ends := named_ends(names.cells):
        return ends
    left = [k for k, name in enumerate(names.cells) if not NOT_AN_END.fullmatch(plain(name))]
    if len(left) != 2:
        cause = f"cannot tell which two of {reprlib.repr(names.cells)} hold an edge's ends"
        raise LineError(names.line, f"{cause} (an adjacency matrix is not read); {CHOOSE}")
    return left[0], left[1]


def _first_two(rows: list[Row]) -> tuple[int, int]:
    """Without a header the ends come first, unless the table looks like something else."""
    grid = [cells for _, cells in rows]
    width = len(grid[0])
    if width > 2 and all(len(cells) == width for cells in grid):
        values = {cell.removesuffix(".0") for cells in grid for cell in cells[1:]}
        square = len(grid) == width and (
            grid == [list(column) for column in zip(*grid, strict=True)]
            or all(re.fullmatch(r"[0.]*(e\+0+)?", grid[k][k]) for k in range(width))
        )
        wide = width > 4 and all(is_number(value) for value in values if value)
        if square or wide or not grid[0][0] or (len(grid) > 2 and values == {"0", "1"}):
            raise LineError(rows[0].line, f"this may be an adjacency matrix; {CHOOSE}")
        kinds = [{_kind(cells[k]) for cells in grid} for k in range(3)]
        if kinds[1] == kinds[2] and (
            "text" in kinds[1] - kinds[0] or "real" in kinds[0] - kinds[1]
        ):
            raise LineError(rows[0].line, f"the first column may not hold nodes; {CHOOSE}")
    return 0, 1


def _kind(cell: str) -> str:
    return "whole" if cell.isdecimal() else "real" if is_number(cell) else "text"


def _check_width(row: Row, width: int, may_stop_short: bool) -> None:
    if any(row.cells[width:]) or (len(row.cells) < width and not may_stop_short):
        cause = f"{len(row.cells)} cells where the first row has {width}"
        guess = "a label may hold the separator and need quotes, or this is an adjacency list"
        raise LineError(row.line, f"{cause}: {guess}; {CHOOSE}")


def _check_first_edge(rows: list[Row], a: int, b: int) -> None:
    """The first row shares no node with the rest, so only a number in it shows it to be data."""
    line, cells = rows[0]
    mixed = not (is_number(cells[a]) and is_number(cells[b]))
    numbers_below = all(is_number(cell) for _, below in rows[1:] for cell in below)
    if not any(map(is_number, cells)) or (mixed and numbers_below):
        cause = f"{reprlib.repr(cells)} may be a header or the first edge"
        raise LineError(line, f"{cause}; pass header=True or header=False")
