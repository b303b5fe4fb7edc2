"""Run lessons from top to bottom and save their outputs: all of them, or those named."""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

LESSONS = Path(__file__).parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"


def saved(outputs: list[nbformat.NotebookNode]) -> list[nbformat.NotebookNode]:
    """Widgets are dead without their kernel. Drop progress bars, and put words for controls."""
    kept = []
    for output in outputs:
        if WIDGET in output.get("data", {}):
            if not output.data["text/plain"].startswith("VBox"):
                continue
            output.data = {"text/plain": "Run the lesson to get the controls for this picture."}
        kept.append(output)
    return kept


def refresh(path: Path) -> None:
    """A lesson that fails is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = saved(cell.outputs)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for lesson in map(Path, sys.argv[1:] or sorted(LESSONS.glob("[0-9]*.ipynb"))):
        start = time.perf_counter()
        refresh(lesson)
        print(f"{lesson.name}: {time.perf_counter() - start:.0f} s", flush=True)
