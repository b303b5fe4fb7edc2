"""The assignments' cells, and answers of several qualities to put into them."""

import copy
from functools import cache

import nbformat

from tests.oracles import ROOT

COURSE = ROOT / "notebooks" / "assignments"
NAMES = ["a1_model", "a2_design", "a3_giants"]


@cache
def _read(folder, name):
    return nbformat.read(COURSE / folder / name / f"{name}.ipynb", as_version=4)


def notebook(folder, name):
    return copy.deepcopy(_read(folder, name))


def role(cell):
    flags = cell.metadata.get("nbgrader", {})
    if flags.get("grade"):
        return "written" if flags["solution"] else "test"
    return "answer" if flags.get("solution") else "given" if flags else "free"


def cells(nb, *roles):
    return {cell.metadata.nbgrader.grade_id: cell for cell in nb.cells if role(cell) in roles}


def points(nb, *roles):
    return {key: cell.metadata.nbgrader.points for key, cell in cells(nb, *roles).items()}


def solution(name, key, old="", new=""):
    """An answer cell of the source, perhaps with one change."""
    source = cells(_read("source", name), "answer")[key].source
    assert not old or source.count(old) == 1, f"{old!r} must occur once in {key}"
    return source.replace(old, new)


def submission(name, student, answers=()):
    """The handout as a student would return it: the solutions, except for `answers`."""
    nb = notebook("release", name)
    for key, cell in cells(nb, "answer").items():
        cell.source = dict(answers).get(key) or solution(name, key)
    for cell in cells(nb, "written").values():
        cell.source = "Some words."
    next(cell for cell in nb.cells if cell.id == "student-id").source = f"STUDENT_ID = {student!r}"
    return nb


# (assignment, answer cell, right code, wrong code, the tests of that cell that must fail)
MISTAKES = {
    "no loops": (
        "a1_model", "sample_edges", ".tolist()]", ".tolist() if step]", {"loops"},
    ),
    "one number for two coins": (
        "a1_model", "sample_edges", "rng.random(len(w) - i)",
        "rng.random(len(w)).repeat(2)[: len(w) - i]", {"independent"},
    ),
    "a whole matrix": (
        "a1_model", "sample_edges", "w[i] * w[i:]", "np.outer(w, w)[i, i:]", {"memory"},
    ),
    "probabilities a fifth too low": (
        "a1_model", "sample_edges", "/ sigma", "/ sigma * 0.8", {"pairs", "loops"},
    ),
    "unseeded": (
        "a1_model", "sample_edges", "rng.random(", "np.random.default_rng().random(",
        {"pairs", "loops", "independent", "memory"},
    ),
    "each pair counted twice": (
        "a1_model", "edge_variance", "np.triu(", "(", {"values"},
    ),
    "two standard errors": (
        "a1_model", "looks_right", "error > 5.5", "error > 2", {"pairs", "certain", "tied"},
    ),
    "only too much scatter": (
        "a1_model", "looks_right", "abs(m.var()", "(m.var()", {"tied"},
    ),
    "hubs left out of the total": (
        "a1_model", "largest_hub", "(hubs + np.sqrt(hubs**2 +", "(np.sqrt(", {"values", "none"},
    ),
    "the crowd's own hub forgotten": (
        "a1_model", "largest_hub", "h >= crowd.max()", "True", {"none"},
    ),
    "capped only once": (
        "a1_model", "largest_cap", "while cap", "if cap", {"values"},
    ),
    "every node within reach": (
        "a1_model", "weight_to_ask", "np.minimum(crowd, 1).sum()", "len(crowd)", {"none"},
    ),
    "the boundary refused": (
        "a2_design", "meet", "n * d < M**2", "n * d <= M**2", {"refusals"},
    ),
    "a narrow bracket": (
        "a2_design", "meet", "-60, 60", "0, 10", {"awkward"},
    ),
    "s for i0": (
        "a2_design", "meet", ", s - 1", ", s", {"ordinary", "awkward", "refusals"},
    ),
    "the default M offered": (
        "a2_design", "offers", "mine.n * mine.d)", "mine.n * mine.d / 2)", {"M"},
    ),
    "one node too few": (
        "a2_design", "fewest_nodes", "return high", "return low", {"exact"},
    ),
    "the 2 of M forgotten": (
        "a2_design", "leading_term", "2 * d", "d", {"constant"},
    ),
    "a share of the survivors": (
        "a3_giants", "measured_share", "graph.n", "alive.sum()", {"values"},
    ),
    "attack treated as failure": (
        "a3_giants", "predicted_share", "survival * w /", "survival.mean() * w /", {"attack"},
    ),
    "weights taken as sorted": (
        "a3_giants", "breaking_points", "np.sort(w)", "w[::-1]", {"attack"},
    ),
    "scatter not looked at": (
        "a3_giants", "diagnose", "ratio < 1 -", "ratio < 0 -", {"steady"},
    ),
    "groups taken as equal": (
        "a3_giants", "block_probabilities", "(w.sum() - mu * (w.sum() - own)) / own", "2 - mu",
        {"unequal", "refusal"},
    ),
    "nodes for volume": (
        "a3_giants", "modularity", "- ends.mean() ** 2", "- group.mean() ** 2", {"values"},
    ),
}  # fmt: skip
