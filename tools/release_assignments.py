"""Generate the handouts from the assignments' sources, without touching a gradebook."""

import subprocess
import sys
import tempfile
from pathlib import Path

COURSE = Path(__file__).parents[1] / "notebooks" / "assignments"

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for source in sorted(COURSE.glob("source/[!.]*/")):
            command = ["generate_assignment", source.name, "--force", "--log-level=ERROR"]
            database = f"--CourseDirectory.db_url=sqlite:///{scratch}/gradebook.db"
            subprocess.run(
                [sys.executable, "-m", "nbgrader", *command, database], cwd=COURSE, check=True
            )
            print(f"release/{source.name}")
