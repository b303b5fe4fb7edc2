"""The solutions and blanks are read from the lessons, so these are the ones that students see."""

import re
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest

import chunglu_lite as cl
from chunglu_lite.teaching import check
from chunglu_lite.teaching.exercises.checking import CHECKS
from tests.oracles import LESSONS


def find_exercises():
    for path in LESSONS:
        cells = nbformat.read(path, as_version=4).cells
        for cell, following in zip(cells, cells[1:], strict=False):
            if call := re.search(r'^check\("(\w+)", \w+\)', cell.source, re.M):
                (solution,) = re.findall(r"```python\n(.*?)```", following.source, re.S)
                assert following.source.startswith("<details")
                yield call[1], SimpleNamespace(stub=cell.source, solution=solution + call[0])


EXERCISES = dict(find_exercises())


@pytest.fixture
def run(capsys):
    def run(code):
        exec(code, {"np": np, "cl": cl, "check": check})
        return capsys.readouterr().out

    return run


def test_every_check_has_an_exercise_and_a_usual_mistake():
    assert set(EXERCISES) == set(CHECKS) == {name for name, *_ in MISTAKES}


@pytest.mark.parametrize("name", EXERCISES)
def test_the_solution_passes_and_the_blank_does_not(name, run):
    assert run(EXERCISES[name].solution) == "Correct.\n"
    assert run(EXERCISES[name].stub) == "Not attempted yet.\n"


@pytest.mark.parametrize("name", EXERCISES)
@pytest.mark.parametrize("junk", ["None", "'text'", "0", "[]", "[[1], [2, 3]]", "np.nan", "{1: 2}"])
def test_junk_gets_a_sentence(name, junk, run):
    assert run(f"check({name!r}, {junk})").startswith("Not yet. ")
    assert run(f"check({name!r}, lambda *_: {junk})").startswith("Not yet. ")


# The exercise, a piece of its solution, what a student writes instead, and a part of the hint.
MISTAKES = [
    ("first_steps", "w.mean()", "w.sum()", "the total"),
    ("first_steps", "return ", "", "`return` missing"),
    ("first_steps", "w.mean()", "w.average()", "raised AttributeError"),
    ("fair_coins", "np.triu", "", "How many chances"),
    ("fair_coins", "(heads | heads.T)", "(1 * heads + heads.T)", "added twice"),
    ("fair_coins", "< P)", "< P, 1)", "never any loops"),
    ("fair_coins", " | heads.T", "", "symmetric"),
    ("fair_coins", "(P.shape)", "()", "not independent"),
    ("fair_coins", "< P)", "< 0.85 * P)", "of samples"),
    ("expected_edges", " + cl.second_order_mean(w)", "", "It adds 1"),
    ("expected_edges", " + cl", " - cl", "A loop is an edge"),
    ("expected_edges", "(w)) / 2", "(w) * 2) / 2", "half of each loop"),
    ("expected_isolated", "np.prod(1 - P, axis=1)", "np.exp(-w)", "Poisson"),
    ("expected_isolated", "1 - P", "1 - P + np.diag(P.diagonal())", "not isolated"),
    ("expected_isolated", "axis=1).sum()", "axis=1).mean()", "Give the number"),
    ("popular_friends", "[52, 2], [40, 960]", "[1003, 3], [1, 999]", "Not admissible"),
    ("popular_friends", "[52, 2]", "[4, 4]", "mean₂ is 4"),
    ("popular_friends", "[52, 2]", "[52, 4]", "should be 4"),
    ("offending_pairs", "np.triu", "", "twice"),
    ("offending_pairs", "q > 1", "q > 1, 1", "A loop is a pair"),
    ("offending_pairs", "q > 1", "q >= 1", "exactly 1"),
    ("largest_factor", "w.sum() / w.max() ** 2", "w.sum() ** 0.5 / w.max()", "scales σ"),
    ("largest_factor", "w.max()", "w[0]", "need not come first"),
    ("inadmissible_graph", "(0, leaf)", "(leaf - 1, leaf)", "Admissible"),
    ("inadmissible_graph", "range(1, 10)", "range(10)", "no loops"),
    ("hub_shortfall", "1 - np", "np", "keeps"),
    ("hub_shortfall", "q / (1 + q)", "np.minimum(q, 1)", "clipping"),
    ("naive_weights", "arange(1, n + 1)", "arange(n)", "counts from 0"),
    ("naive_weights", "** -p", "** -gamma", "not γ"),
    ("naive_weights", "alpha / (gamma - 1)", "(gamma - 1) / alpha", "upside down"),
    ("above_the_printed_limit", "1.2", "1.3", "not admissible"),
    ("above_the_printed_limit", "1.2", "0.9", "above the printed limit"),
    ("last_n", "n[best_mean > 1].max()", "n[best_mean < 1].min()", "first n that fails"),
    ("last_n", "n[best_mean > 1].max()", "np.flatnonzero(best_mean > 1)[-1]", "one too few"),
    ("theorem_constants", "(1 / p) - 1", "(1 / p)", "i₀ + 1"),
    ("theorem_constants", "(gamma - 1)", "gamma", "not 1/γ"),
    ("too_small_for_the_theorem", "2.05", "2.5", "Admissible"),
    ("too_small_for_the_theorem", "2.05", "1.9", "does not apply"),
    ("ask_for_more", "10, 20)", "10, 20) * 0 + 100 / 7.4814", "changes with d"),
    ("lambda_0", "1e-12", "0", "always a root"),
    ("lambda_0", "1e-12", "0.1", "how small"),
    ("lambda_0", "<= 1 + 1e-6", "< 0", "always a positive root"),
    ("thrifty_giant", "[5 / 3, 0], [3000, 7000]", "[2, 0], [2500, 7500]", "idea is right"),
    ("offending_pairs", "np.triu(q > 1).sum()", "(q > 1).sum() // 2", "undercounts"),
    ("naive_weights", "c * np", "alpha * np", "scales the counts"),
    ("heads", "return found", "return np.flatnonzero(rng.random(cells) < bound)", "every coin"),
    ("repaired_algorithm", "permutation(columns)", "permutation(rows)", "its own draw"),
    ("half_the_nodes", "node_fraction", "weight_fraction", "half of the weight"),
    ("thrifty_giant", "[5 / 3, 0]", "[0.5, 0.5]", "every node"),
    ("thrifty_giant", "5 / 3", "2", "0.5 at most"),
    ("heads", "-1 + ", "", "never picked"),
    ("heads", "+= rng.geometric(bound)", "+= rng.geometric(bound) + 1", "right length"),
    ("heads", "< cells", "<= cells", "cells − 1"),
    ("repaired_algorithm", "rng.permutation", "", "near the diagonal"),
    ("repaired_algorithm", "rng.permutation(columns)", "columns[::-1]", "whatever the other"),
    ("expected_loops", "(1 - (w", "(1 - 2 * (w", "only one"),
    ("share_at_least", ">=", ">", "itself counts"),
    ("share_at_least", "np.mean", "np.sum", "Give the share"),
    ("two_sided_p", "(1 + as_extreme) / (1 + ", "as_extreme / (", "one of the samples"),
    ("two_sided_p", "2 * ", "", "double it"),
    ("two_sided_p", "min(1, ", "(", "cannot pass 1"),
    ("transitivity", "3 * ", "", "three paths"),
    ("transitivity", "(k - 1) / 2", "(k - 1)", "its reverse"),
]


@pytest.mark.parametrize(("name", "right", "wrong", "hint"), MISTAKES)
def test_usual_mistakes_get_their_hint(name, right, wrong, hint, run):
    assert right in EXERCISES[name].solution
    said = run(EXERCISES[name].solution.replace(right, wrong))
    assert said.startswith("Not yet. ") and hint in said


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("fair_coins", "lambda P, r: (lambda B: (B | B.T).tolist())(np.tril(r.binomial(1, P)))"),
        (
            "heads",
            "lambda n, b, rng: np.sort(rng.choice(n, rng.binomial(n, b), False))",
        ),
        ("repaired_algorithm", "lambda w, b, rng: rng.choice(len(w), (b, 2), p=w / w.sum())"),
        ("expected_edges", "lambda w: np.triu(cl.edge_probabilities(w)).sum()"),
        ("inadmissible_graph", "{(1, 0), (2, 0), (3, 0)}"),
    ],
)
def test_other_right_methods_pass(name, answer, run):
    assert run(f"check({name!r}, {answer})") == "Correct.\n"
