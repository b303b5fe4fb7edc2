"""Measure which modules of Python's standard library import which, for lesson 07.

    python tools/build_imports_network.py notebooks/data/stdlib_imports.csv

It reads the sources of the Python that runs it, and imports none of them. A row is an import
statement anywhere in a module, inside a function or not. Modules written in C can only be
imported. Test suites are left out, and so is anything installed beside the library.
"""

import ast
import csv
import importlib.util
import platform
import sys
import sysconfig
from collections.abc import Container, Iterator
from pathlib import Path

TEST_SUITES = {"test", "tests", "idle_test"}


def source_files(library: Path) -> dict[str, Path]:
    """The file of each module, by its dotted name."""
    files = {}
    for path in sorted(library.rglob("*.py")):
        parts = path.relative_to(library).with_suffix("").parts
        if parts[0] in sys.stdlib_module_names and TEST_SUITES.isdisjoint(parts):
            files[".".join(parts).removesuffix(".__init__")] = path
    return files


def imported_by(name: str, path: Path, known: Container[str]) -> Iterator[str]:
    """What one module imports. `from a import b` means a.b if that is a module, and else a."""
    package = name if path.stem == "__init__" else name.rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            targets = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            targets = [f"{base}.{alias.name}" for alias in node.names]
        else:
            continue
        for target in targets:
            while target and target not in known:
                target = target.rpartition(".")[0]
            if target and target != name:
                yield target


def imports(library: Path) -> list[tuple[str, str]]:
    """Every (importer, imported), once and in order."""
    files = source_files(library)
    known = files.keys() | sys.stdlib_module_names
    return sorted({(a, b) for a, path in files.items() for b in imported_by(a, path, known)})


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    rows = imports(Path(sysconfig.get_path("stdlib")))
    with Path(sys.argv[1]).open("w", encoding="utf-8", newline="") as file:
        file.write(f"# Imports within the standard library of Python {platform.python_version()}\n")
        csv.writer(file, lineterminator="\n").writerows([("Source", "Target"), *rows])
