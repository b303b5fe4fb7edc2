"""nbgrader's settings for the course. Run nbgrader in this folder; docs/teaching.md has how."""

import csv
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.plugins import ExportPlugin

COURSE = Path(__file__).resolve().parent


def grade_id(cell: NotebookNode) -> str | None:
    return cell.metadata.get("nbgrader", {}).get("grade_id")


class RestoreCells(preprocessors.NbGraderPreprocessor):
    """Put back the handout's cells that a student deleted, and the flags of those they kept."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        names = resources["nbgrader"]
        path = COURSE / "release" / names["assignment"] / f"{names['notebook']}.ipynb"
        handout = nbformat.read(path, as_version=4)
        place = len(nb.cells)
        # Backwards, so that a restored test comes after any cells that the student added.
        for original in filter(grade_id, reversed(handout.cells)):
            present = [grade_id(cell) for cell in nb.cells]
            if grade_id(original) in present:
                place = present.index(grade_id(original))
                # This also drops a skip-execution tag: a test that never ran would earn its points.
                nb.cells[place].metadata = original.metadata
            # A restored stub would overwrite an answer that was moved to another cell.
            elif original.cell_type != "code" or not original.metadata.nbgrader.solution:
                self.log.warning("Restoring the deleted cell %s", grade_id(original))
                nb.cells.insert(place, original)
        nb.nbformat_minor = max(nb.nbformat_minor, handout.nbformat_minor)
        return nb, resources


class UseRealId(preprocessors.NbGraderPreprocessor):
    """Take the parameters from the submission's folder name, whatever id was typed in it."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        source = (
            "# Added for marking.\n"
            "import os, random, numpy\n"
            f"os.environ['CHUNGLU_MARKED_ID'] = {resources['nbgrader']['student']!r}\n"
            "random.seed(0)\n"
            "numpy.random.seed(0)"
        )
        nb.cells.insert(0, nbformat.v4.new_code_cell(source))
        return nb, resources


def as_text(text: str | None) -> str:
    """An apostrophe stops a spreadsheet from running a name as a formula."""
    text = text or ""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


class Marks(ExportPlugin):
    """A row for each student and assignment. nbgrader's own CSV does not quote its fields."""

    def export(self, gradebook: Gradebook) -> None:
        header = "assignment student_id last_name first_name submitted code written unmarked"
        rows: list[list[object]] = [[*header.split(), "late_penalty", "score", "max_score"]]
        for assignment in gradebook.assignments:
            if self.assignment and assignment.name not in map(str, self.assignment):
                continue
            for student in sorted(gradebook.students, key=lambda student: student.id):
                if self.student and student.id not in map(str, self.student):
                    continue
                names = assignment.name, student.id, student.last_name, student.first_name
                marks = self.marks(gradebook, assignment.name, student.id)
                rows.append([*map(as_text, names), *marks, assignment.max_score])
        # The byte-order mark tells a spreadsheet that the names are in UTF-8.
        with Path(self.to or "marks.csv").open("w", newline="", encoding="utf-8-sig") as file:
            csv.writer(file).writerows(rows)

    def marks(self, gradebook: Gradebook, assignment: str, student: str) -> list[object]:
        """Blank, and so not 0, if nothing was graded."""
        try:
            work = gradebook.find_submission(assignment, student)
        except MissingEntry:
            return ["no", *[""] * 5]
        grades = [grade for notebook in work.notebooks for grade in notebook.grades]
        if not (COURSE / "autograded" / student / assignment).is_dir() or not grades:
            return ["failed", *[""] * 5]
        unmarked = sum(grade.auto_score is None and grade.manual_score is None for grade in grades)
        penalty = work.late_submission_penalty
        score = max(0.0, work.score - penalty)
        return ["yes", work.code_score, work.written_score, unmarked, penalty, score]


c = get_config()  # noqa: F821
c.CourseDirectory.root = str(COURSE)
c.CourseDirectory.course_id = "chunglu"
c.ExportApp.plugin_class = Marks
c.Autograde.sanitize_preprocessors = [
    preprocessors.ClearOutput,
    preprocessors.DeduplicateIds,
    RestoreCells,
    preprocessors.OverwriteKernelspec,
    preprocessors.OverwriteCells,
    UseRealId,
    preprocessors.CheckCellMetadata,
]
c.Execute.timeout = 30  # Seconds for each cell, as the handouts say.
# nbgrader fails a test that writes to stderr, even if that is a warning or a progress bar.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = r"[\s\S]"
