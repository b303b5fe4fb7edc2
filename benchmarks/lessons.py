"""What each lesson costs to run, against Binder's budget."""

import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from .measure import PRINT_PEAK, header, row


def budgets() -> None:
    """Seconds from top to bottom, the kernel's start included, and the kernel's peak memory."""
    header("Lessons", "Lesson", "Seconds", "Peak MB")
    for path in sorted((Path(__file__).parents[1] / "notebooks").glob("[0-9]*.ipynb")):
        notebook = nbformat.read(path, as_version=4)
        notebook.cells.append(nbformat.v4.new_code_cell(PRINT_PEAK))
        start = time.perf_counter()
        NotebookClient(notebook, resources={"metadata": {"path": path.parent}}).execute()
        peak = float(notebook.cells[-1].outputs[0].text)
        row(path.stem, f"{time.perf_counter() - start:.0f}", f"{peak:.0f}")
