import numpy as np
import pytest

import chunglu_lite as cl
from chunglu_lite.model import VARIANTS, scaled
from chunglu_lite.sampling import tiles, tiling
from tests.oracles import METHODS, awkward_weights, probabilities


@pytest.mark.parametrize("method", METHODS)
def test_awkward_cases(method):
    def draw(w, **options):
        return cl.sample(w, method=method, rng=1, **options)

    assert draw([0, 3, 0, 3], variant="clipped", loops=False).edges.tolist() == [[1, 3]]
    assert (draw([0, 0]).n, draw([0, 0]).edges.shape) == (2, (0, 2))
    assert draw([1, 1, 1e-20]).degrees()[2] == draw([1, 1, 1e-20], loops=False).degrees()[2] == 0
    assert draw([4] * 4).degrees().tolist() == [4] * 4
    assert draw([1], loops=False).edges.shape == (0, 2)
    # Both tolerances are about four standard deviations.
    assert draw([2.9] * 10000).degrees().mean() == pytest.approx(2.9, abs=0.1)
    assert np.sum(draw([1] * 1000).degrees() == 0) == pytest.approx(368, abs=75)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(36))
def test_properties(method, seed, monkeypatch):
    monkeypatch.setattr(tiling, "WASTE", [5, 5000][seed // 18])
    w = awkward_weights(seed)
    w.flags.writeable = False
    variant = "original" if cl.is_admissible(w) else ["clipped", "maxent", "poisson"][seed // 6 % 3]
    options = {"method": method, "variant": variant, "loops": seed % 5 > 1}
    graph = cl.sample(w, rng=seed, **options)
    A, P = graph.adjacency().toarray(), probabilities(w, variant, options["loops"])
    assert len(np.unique(graph.edges, axis=0)) == len(graph.edges) == np.triu(A).sum()
    assert np.all(graph.edges[:, 0] <= graph.edges[:, 1])
    assert np.array_equal(A, A.T)
    assert np.all(A[P == 1] == 1) and np.all(A[P < 1e-12] == 0)
    again = cl.sample(w, rng=np.random.default_rng(seed), **options)
    assert np.array_equal(graph.edges, again.edges)


@pytest.mark.parametrize("seed", range(18))
def test_tiles_cover_each_pair_once_and_bound_it(seed, monkeypatch):
    monkeypatch.setattr(tiling, "WASTE", 3)
    w = np.sort(awkward_weights(seed))[::-1]
    P, covered = probabilities(w, "clipped"), np.zeros((len(w), len(w)))
    for rows, columns, bound in tiling.cut(scaled(w), VARIANTS["clipped"]):
        covered[np.ix_(rows, columns)] += 1
        assert P[np.ix_(rows, columns)].max() <= bound * (1 + 1e-12) + 1e-150
    assert covered.max() <= 1
    assert np.all(covered[np.triu(P) > 1e-150] == 1)


def test_tiles_stay_small_enough_for_floats_at_the_node_limit():
    plan = tiling.cut(np.broadcast_to(1e-8, 10**8), VARIANTS["original"])
    assert max(len(tile.rows) * len(tile.columns) for tile in plan) < 2**53


@pytest.mark.parametrize(("bound", "picks"), [(1, 40_000), (1e-300, 0), (5e-324, 0)])
def test_extreme_bounds(bound, picks):
    found = np.concatenate(list(tiles.candidates(40_000, bound, np.random.default_rng(0))))
    assert found.tolist() == list(range(picks))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "fast"}, "method must be one of 'tiles', .*got 'fast'"),
        ({"variant": None}, "variant must be one of 'original', .*got None"),
        ({"loops": "no"}, "loops must be True or False; got 'no'"),
        ({"rng": -1}, "rng must be .*got -1"),
        ({"rng": 1.5}, "rng must be .*got 1.5"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        cl.sample([1, 1], **options)


def test_ball_dropping_warns_once_and_handles_zeros():
    with pytest.warns(UserWarning, match="not admissible") as caught:
        assert cl.ball_dropping([9, 0, 1], rng=0).degrees()[1] == 0
    assert len(caught) == 1
    assert len(cl.ball_dropping([0, 0]).edges) == len(cl.ball_dropping([1], balls=0).edges) == 0


def test_more_edges_than_there_was_room_for(monkeypatch):
    def every_cell(cells, bound, rng):
        yield from np.array_split(np.arange(cells), 7)

    monkeypatch.setattr(tiles, "candidates", every_cell)
    found = cl.sample([0.01] * 30).edges  # Equal weights: every candidate is kept.
    assert found.tolist() == [[i, j] for i in range(30) for j in range(i, 30)]
