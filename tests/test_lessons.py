"""The lessons' shape, and the claims in their folded solutions. nbval runs their cells."""

import re

import nbformat
import networkx as nx
import numpy as np
import pytest
from scipy.optimize import brentq

import chunglu_lite as cl
from chunglu_lite import teaching
from tests.oracles import LESSONS, ROOT
from tools.build_imports_network import imports


def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_saved_from_one_clean_run(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    outputs = [output for cell in code for output in cell.outputs]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    assert all(o.metadata["image/png"]["alt"] for o in outputs if "image/png" in o.get("data", {}))
    assert path.stat().st_size < 1.5e6


@pytest.mark.parametrize("path", LESSONS[1:], ids=lambda path: path.stem)
def test_an_explorer_four_figures_and_four_solved_exercises(path):
    code = cells(path, "code")
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    assert any(cell.source.startswith("explore(") for cell in code)
    assert sum("image/png" in o.get("data", {}) for cell in code for o in cell.outputs) >= 5
    numbers = re.findall(r"^### Exercise (\S+)", prose, re.M)
    assert numbers == [f"{int(path.name[:2])}.{k + 1}" for k in range(len(numbers))]
    assert prose.count("<b>Solution</b>") == len(numbers) >= 4


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_only_public_names_are_used(path):
    """Students keep their copies, so whatever a lesson calls must go on working."""
    code = "\n".join(cell.source for cell in cells(path, "code"))
    assert set(re.findall(r"\bcl\.(\w+)", code)) <= set(cl.__all__)
    for module, names in re.findall(r"^from (chunglu_lite\S*) import (\([^)]*\)|.*)", code, re.M):
        assert module == "chunglu_lite.teaching"
        assert set(re.findall(r"\w+", names)) <= set(teaching.__all__)


def test_numbers_that_no_cell_prints():
    assert [n for n in range(2, 99) if cl.c_sharp(n, 2) ** 2 > n] == [2, 3, 4, 5, 6]
    ask = brentq(lambda d: cl.PowerLaw.from_theorem(10_000, 2.3, d).mean - 10, 10, 20)
    assert round(ask, 2) == 13.58

    def share(d):
        return cl.predict_giant(cl.PowerLaw.calibrated(10_000, 2.5, d).weights).node_fraction

    assert round(brentq(lambda d: share(d) - 0.5, 0.5, 5), 2) == 1.42
    w = cl.PowerLaw.from_theorem(10_000, 2.3, 10).weights
    balls = np.ceil(w.sum() / 2 + cl.second_order_mean(w) ** 2 / 4)
    x = w / w.sum()
    rows = [np.sum(1 - (1 - xi * x * (2 - (x == xi))) ** balls) for xi in x]
    assert round(np.mean(rows), 4) == 7.4815


def test_lesson_07s_other_null_model_and_transitivity():
    graph = cl.read_network(ROOT / "notebooks/data/stdlib_imports.csv")
    real = graph.to_networkx()
    swapped = nx.double_edge_swap(real.copy(), nswap=30_000, max_tries=10**6, seed=1)
    # The swaps keep the number of paths, so this is also the ratio of the triangles.
    assert nx.transitivity(swapped) / nx.transitivity(real) == pytest.approx(0.75, abs=0.08)
    w = cl.fit_weights(graph.degrees(), loops=False)
    options = {"variant": "maxent", "loops": False, "rng": 1}
    chance = cl.ensemble(lambda g: nx.transitivity(g.to_networkx()), w, 10, **options)
    assert (round(nx.transitivity(real), 2), round(chance.mean(), 2)) == (0.10, 0.08)


def test_a_lone_hub_lifts_mean_2_without_making_a_giant():
    laws = [cl.PowerLaw.from_theorem(n, 5, 0.6).weights for n in (10**4, 10**6)]
    assert all(cl.second_order_mean(w) > 1.1 for w in laws)
    small, large = (cl.predict_giant(w).node_fraction for w in laws)
    assert large < small / 5


def test_the_network_is_the_one_that_lesson_07_describes():
    version = (ROOT / "notebooks/data/stdlib_imports.csv").read_text().splitlines()[0].split()[-1]
    assert f"Python {version}." in LESSONS[7].read_text(encoding="utf-8")


def test_imports_are_measured_as_by_hand(tmp_path):
    sources = {
        "os.py": "import sys, os, numpy\ndef f():\n    from json import decoder, dumps",
        "json/__init__.py": "from .decoder import Decoder\nimport os.path",
        "json/decoder.py": "from . import loads",
        "json/tests/test_it.py": "import re",
        "site-packages/other.py": "import re",
    }
    for name, text in sources.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert [" ".join(pair) for pair in imports(tmp_path)] == [
        "json json.decoder", "json os", "json.decoder json", "os json", "os json.decoder", "os sys",
    ]  # fmt: skip
