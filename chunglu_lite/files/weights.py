"""read_weights: which cells hold the weights, and how their numbers are written."""

import math
import re
import reprlib
import warnings

import numpy as np

from .._arguments import Floats, as_choice, as_weights
from .edge_list import named_ends
from .matrix_market import BANNER
from .source import FilePath, LineError, as_path, load, naming
from .table import Row, Table, column_number, is_number, plain

WEIGHT = re.compile("w|(node)?weights?|(expected)?degrees?")
NOT_A_WEIGHT = re.compile("|i|id|index|name|label|(node|vertex)(id)?")
BROKEN_VALUE = re.compile(r"[-+−.,]?\d.*|#.*|[-+]?(nan?|n/a|inf(inity)?|null|none|\?|)", re.I)
TALLY = re.compile("counts?|freq(uency)?|nk?|pk|(num(ber)?(of)?)?(nodes|vertices)")
SUMMARY = re.compile("(grand)?total|sum|mean|average")
NUMBER = {
    point: re.compile(
        rf"[-+]?([1-9]\d{{0,2}}([{group}'’ ]\d{{3}})+|\d+|(?=[{point}]\d))"
        rf"([{point}]\d*)?([eE][-+]?\d+)?"
    )
    for point, group in (".,", ",.")
}


def read_weights(
    path: FilePath,
    *,
    header: bool | None = None,
    column: str | int | None = None,
    separator: str | None = None,
    comments: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Floats:
    """The weights in a column, a row or a table, in the file's order. Cost O(n).

    From a table it takes the column named weight, w or degree, or else the only one that holds
    numbers. A weight that is missing, negative or not finite is a ValueError that names its line.
    So is a number such as 1,234 when no other shows whether `decimal` is "." or ",".
    `column` is a name, or a number from 0. The other arguments are as in `read_network`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "weights.csv")
    ...     _ = path.write_text("node;weight\\na;1,5\\nb;3\\n")
    ...     read_weights(path)
    array([1.5, 3. ])
    """
    path = as_path(path)
    decimal = decimal if decimal is None else as_choice(decimal, "decimal", (".", ","))

    def is_header(cells: list[str]) -> bool:
        if isinstance(column, str):
            return column.casefold() in map(str.casefold, cells)
        named = any(WEIGHT.fullmatch(plain(cell)) for cell in cells)
        return named and not any(map(is_number, cells))

    def split_at(mark: str | None) -> tuple[Table, Row | None, list[Row]]:
        table = Table(text, is_header, mark, comments)
        return table, *table.start(True if isinstance(column, str) else header)

    with naming(path):
        text = load(path, encoding)
        if BANNER.match(text):
            raise LineError(1, "this is Matrix Market; read it with read_network")
        # A space that does not break is inside a number, never between two.
        text = re.sub(rb"(?<=\d)(\xc2\xa0|\xe2\x80\xaf)(?=\d{3}(?!\d))", b"", text)
        table, names, rows = split_at(separator)
        european = table.separator == ";"
        if separator is None and column is None and _one_column(table, names, rows, decimal):
            table, names, rows = split_at("\x1f")  # No text holds this separator.
        elif separator is None and decimal == table.separator == "," and _bare(table, names):
            table, names, rows = split_at(" ")
        if names is None and header is None and len(rows) > 1 and _is_heading(*rows[:2]):
            names, rows = rows[0], rows[1:]
        if names is None and header is None and rows[0].cells == ["0"] and len(rows) > 1:
            doubt = "taking 0 as a weight, though it may be the header that pandas writes"
            way_out = "pass header=True or header=False"
            warnings.warn(f"{path}, line {rows[0].line}: {doubt}; {way_out}", stacklevel=2)
        if not rows:
            raise LineError(table.head[-1].line, "there is a header, but no weights")
        return as_weights(
            _numbers(_cells(table, names, rows, column), decimal, european), "weights"
        )


def _one_column(table: Table, names: Row | None, rows: list[Row], decimal: str | None) -> bool:
    """Whether each line is one number, so that a comma or a space in it separates nothing."""
    lines = [table.separator.join(cells) for _, cells in rows]
    if table.separator == " ":
        return len(rows) > 1 and all(len(cells) == 1 for _, cells in rows[1:])
    if table.separator != "," or not lines or not all(map(is_number, lines)):
        return False
    if re.search(rb"\d, +\d+\s*\Z", table.text[-99:]):
        return False  # A decimal comma has no space after it.
    if names:
        return len(names.cells) == 1 and any(NUMBER[p].fullmatch(lines[0]) for p in ".,")
    points = [p for p in decimal or ".," if all(map(NUMBER[p].fullmatch, lines))]
    if points and not decimal:
        line, shown = next((row.line, x) for row, x in zip(rows, lines, strict=True) if "," in x)
        ways = f"pass decimal={points[-1]!r} for one, or separator=',' for several"
        raise LineError(line, f"{shown!r} may be one number or several; {ways}")
    return bool(points)


def _bare(table: Table, names: Row | None) -> bool:
    """Whether the commas are all between digits, with no header or quotes to show columns."""
    return not (names and names.cells[1:]) and not re.search(rb'"|\D,\d', table.text)


def _is_heading(row: Row, below: Row) -> bool:
    """Words above numbers. A failed value, such as n/a or 1.5x, is not a word."""
    if not row.cells[0] and below.cells[0]:
        return True  # pandas leaves its index without a name.
    above = [x for x, y in zip(row.cells, below.cells, strict=False) if is_number(y) and x]
    return bool(above) and not any(map(BROKEN_VALUE.fullmatch, above))


def _cells(
    table: Table, names: Row | None, rows: list[Row], column: str | int | None
) -> list[tuple[int, str]]:
    """The text of each weight, with its line."""
    line, first = rows[0]
    if names and len(names.cells) < len(first) and not any(names.cells[1:]):
        names = None  # It was a title.
    if names and column is None and (named_ends(names.cells) or names.cells[:2] == ["u", "v"]):
        cause = "this is an edge list, and not a weight for each node"
        raise LineError(names.line, f"{cause}; to read a column all the same, pass column=")
    named = names and any(names.cells[1:]) and table.is_header(names.cells)
    if names and is_number(first[0]) and NOT_A_WEIGHT.fullmatch(plain(names.cells[0])):
        named = True
    if len(rows) == 1 and column is None and named and table.separator == " ":
        if names and len(names.cells) == len(first):
            raise LineError(line, "this may be a row of weights; pass column=, or remove the title")
        named = False
    if len(rows) == 1 and column is None and not named:
        while not first[-1]:
            first = first[:-1]
        # A word may label the row. With a digit in it, it is more likely a mistyped weight.
        labelled = len(first) > 1 and not (
            BROKEN_VALUE.fullmatch(first[0]) or re.search(r"\d", first[0])
        )
        return [(line, cell) for cell in first[labelled:]]
    k = _find_column(names, rows) if column is None else column_number(column, names, rows[0])
    width = len((names or rows[0]).cells)
    cells = []
    for line, row in table.rows(after=rows[0].line - 1):
        if len(row) <= k or any(row[width:]) or (table.separator == " " and len(row) != width):
            cause = f"expected {width} cells like the first row; got {reprlib.repr(row)}"
            raise LineError(line, f"{cause}; check the quotes, or pass separator= or decimal=")
        cells.append((line, row[k]))
    if column is None and any(SUMMARY.fullmatch(plain(cell)) for cell in row):
        raise LineError(line, f"{row} may be a summary; delete it, or pass column={k} to keep it")
    return cells


def _find_column(names: Row | None, rows: list[Row]) -> int:
    line, first = names or rows[0]
    titles = [plain(cell) for cell in first] if names else ["?"] * len(first)
    found = [k for k, title in enumerate(titles) if WEIGHT.fullmatch(title)]
    if found and any(map(TALLY.fullmatch, titles)):
        cause = "this may be a histogram, and not one row for each node"
        raise LineError(line, f"{cause}; pass column={found[0]} to read it all the same")
    if not found:
        numeric = {k for _, row in rows for k, cell in enumerate(row) if is_number(cell)}
        found = [k for k, x in enumerate(titles) if k in numeric and not NOT_A_WEIGHT.fullmatch(x)]
    if len(found) != 1 and len(first) > 1:
        cause = f"cannot tell which of {reprlib.repr(first)} is the column of weights"
        raise LineError(line, f"{cause}; pass column=, with a name or a number from 0")
    return found[0] if found else 0


def _numbers(cells: list[tuple[int, str]], decimal: str | None, european: bool) -> Floats:
    """Read every cell with the one decimal mark that suits them all."""
    points = decimal or ".,"
    for line, text in cells:
        fitting = "".join(point for point in points if NUMBER[point].fullmatch(text))
        if not fitting:
            rule = f" with {points!r} as its decimal mark" if len(points) == 1 else ""
            hint = "; for decimal commas, pass decimal=','" * bool(re.fullmatch(r"\d+ \d+", text))
            raise LineError(line, f"expected a number{rule}; got {reprlib.repr(text)}{hint}")
        points = fitting
    as_python = str.maketrans(dict.fromkeys(".,'’ ") | {points[0]: "."})
    values = []
    for line, text in cells:
        if len(points) == 2 and ("," in text or (european and "." in text)):
            cause = f"the mark in {text!r} may be for decimals or for thousands"
            raise LineError(line, f"{cause}; pass decimal='.' or decimal=','")
        values.append(float(text.translate(as_python)))
        if not 0 <= values[-1] < math.inf:
            raise LineError(line, f"a weight must be finite and not negative; got {text}")
    return np.array(values)
