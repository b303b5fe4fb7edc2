"""From a file to its text, whatever its compression, encoding and line ends."""

import codecs
import gzip
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._limits import enforce, limit

FilePath = str | os.PathLike[str]

OTHER_FORMATS = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a workbook or a zip archive; save it as CSV, or unpack it",
    rb"BZh\d1AY|\xfd7zXZ|.{257}ustar *\0": "a bzip2, xz or tar archive; unpack it first",
    rb"\s*<(\?xml|graphml|gexf|!doctype|html)": "XML or HTML, such as GraphML, GEXF or a web page",
    rb"(\s*(#|creator|version)[^\n]*\n)*\s*graph\s*\[": "GML",
    rb"(\s*%[^\n]*\n)*\s*\*(vertices|network)\b": "a Pajek file",
    rb"\s*(strict )?(di)?graph\b[^\n]*\{\s*\n": "a Graphviz file",
    rb'\s*(\{\s*"|\[\s*[\[{"])': "JSON",
}


class LineError(ValueError):
    """A fault at one line. `naming` puts the file's name in front."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


def as_path(path: FilePath) -> Path:
    """A path, with ~ for the home folder."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a file's name or a Path; got {path!r}")
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path's own raises on a name like ~$a.csv)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name on every ValueError raised inside."""
    try:
        yield
    except ValueError as error:
        joint = "," if isinstance(error, LineError) else ":"
        raise ValueError(f"{path}{joint} {error}") from None


def line_at(text: bytes, position: int) -> int:
    """The number of the line that holds a byte, counted from 1 as in an editor."""
    return len((text[:position] + b".").splitlines())


def load(path: Path, encoding: str | None) -> bytes:
    """The text as UTF-8, each line ended by \\n. As a str, it could take four times the memory."""
    data = _unpacked(path)
    _refuse_other_formats(data)
    encoding = encoding or _guess_encoding(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff").encode()
    except (LookupError, TypeError):
        raise ValueError(f"encoding must be a name such as 'cp1250'; got {encoding!r}") from None
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace").encode()
        cause = f"this is not {encoding} text; name its encoding, as in encoding='cp1251'"
        raise LineError(line_at(before, len(before)), cause) from None
    text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    _refuse_other_formats(text)  # Again, now that no byte-order mark hides the start.
    if (position := text.find(b"\0")) >= 0:
        raise LineError(line_at(text, position), "a zero byte: the file is binary, or damaged")
    return text if text.endswith(b"\n") else text + b"\n"


def _unpacked(path: Path) -> bytes:
    enforce("CHUNGLU_MAX_FILE_BYTES", path.stat().st_size, "bytes")
    pieces, size = [], 0
    with path.open("rb") as file:
        stream = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
        try:
            while size <= limit("CHUNGLU_MAX_FILE_BYTES") and (piece := stream.read(2**20)):
                pieces.append(piece)
                size += len(piece)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise ValueError(f"the gzip data is cut short or damaged ({error})") from None
    enforce("CHUNGLU_MAX_FILE_BYTES", size, "bytes or more, once unpacked,")
    return b"".join(pieces)


def _refuse_other_formats(data: bytes) -> None:
    for start, name in OTHER_FORMATS.items():
        if re.match(start, data[:2000], re.IGNORECASE | re.DOTALL):
            raise LineError(1, f"expected a table of text or Matrix Market, but this is {name}")


def _guess_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if unmarked := re.match(rb"(\0?)(?:[\t-~]\0){3}", data):
        return "utf-16-be" if unmarked[1] else "utf-16-le"
    if data.isascii() or not data.decode("utf-8", "ignore").isascii():
        return "utf-8"
    # Western text has an accent here and there. A run of them is some other alphabet.
    if re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        return "utf-8"  # It will fail, with the line and a request for the encoding.
    return "cp1252"
