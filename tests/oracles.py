"""Answers worked out apart from the package, for the tests to hold it against."""

import json
import math
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
REFERENCE = json.loads((ROOT / "tests/data/reference-values.json").read_text(encoding="utf-8"))
LESSONS = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))

RULES = {
    "original": lambda q: q,
    "clipped": lambda q: min(q, 1),
    "maxent": lambda q: 1 / (1 + 1 / q) if q else 0,
    "poisson": lambda q: -math.expm1(-q),
}
METHODS = ["tiles", "pairwise", "skipping"]


def probabilities(w, variant="original", loops=True):
    """The definition, one pair at a time."""
    w = [float(value) for value in w]
    sigma, rule = math.fsum(w) or 1, RULES[variant]
    return np.array(
        [
            [rule(max(a, b) / sigma * min(a, b)) if loops or i != j else 0 for j, b in enumerate(w)]
            for i, a in enumerate(w)
        ],
        dtype=float,
    )


def awkward_weights(seed):
    """A short unsorted vector with ties and zeros, anywhere from 1e-300 up."""
    rng = np.random.default_rng(seed)
    low, high = [(-1, 1), (-300, 2), (-300, -290), (-150, 150), (0, 3), (-300, 300)][seed % 6]
    pool = np.append(10 ** rng.uniform(low, high, size=rng.integers(1, 60)), 0)
    return rng.choice(pool, size=rng.integers(1, 80))
