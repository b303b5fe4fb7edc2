"""Fair timing, and peak memory."""

import gc
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping

# In megabytes. getrusage would do, but on Linux a child starts with its parent's peak.
PRINT_PEAK = "print(int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) * 1.024e-3)"


def race(calls: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Median seconds for each call. They take turns in shuffled order, to share any slow spell."""
    times: dict[str, list[float]] = {name: [] for name in calls}
    shuffle = random.Random(0)
    for _ in range(rounds):
        for name in shuffle.sample(list(calls), len(calls)):
            gc.disable()  # One contestant's garbage is not charged to the next.
            start = time.perf_counter()
            result = calls[name]()
            times[name].append(time.perf_counter() - start)
            del result
            gc.enable()
    return {name: statistics.median(values) for name, values in times.items()}


def peak_megabytes(code: str) -> float:
    """The peak resident memory of a new Python process that runs `code`. Linux only."""
    return float(subprocess.check_output([sys.executable, "-c", f"{code}; {PRINT_PEAK}"]))


def row(*cells: object) -> None:
    """Print one row of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(title: str, *cells: str) -> None:
    """Print a title and the head of a Markdown table."""
    print(f"\n{title}\n")
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))
